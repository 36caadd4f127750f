package org.minimax4j.dsl.internal.compile;

import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;

/**
 * A problem as the user declared it.
 *
 * @param objective a scalar
 * @param x the minimised variables
 * @param y the maximised variables
 * @param starts in the order given; the last one for a variable counts
 */
public record Model(
    ExpressionNode objective,
    List<ExpressionNode> constraints,
    Layout x,
    Layout y,
    List<Map.Entry<Leaf.Input, double[]>> starts) {}
