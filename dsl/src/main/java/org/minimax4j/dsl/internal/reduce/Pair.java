package org.minimax4j.dsl.internal.reduce;

import java.util.Arrays;
import java.util.Optional;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.tape.Tape;

/** A value for each variable of both players. Nothing changes its arrays. */
record Pair(Layout ofX, Layout ofY, double[] x, double[] y) {
  static final Pair EMPTY = new Pair(Nodes.NOBODY, Nodes.NOBODY, new double[0], new double[0]);

  double[] of(PlayerRole player) {
    return player == PlayerRole.X ? x : y;
  }

  double[] of(Leaf.Input variable) {
    return ofX.has(variable) ? Nodes.entries(ofX, variable, x) : Nodes.entries(ofY, variable, y);
  }

  /** Returns the entries of an expression. */
  double[] evaluate(ExpressionNode node) {
    Graph graph = new Graph(Formulas.evaluable(node), ofX, ofY);
    Tape tape = new Tape(graph, unused -> Optional.empty());
    tape.moveTo(x);
    tape.value(y);
    return tape.entries(graph.root().index()).clone();
  }

  /** Returns the most by which rounding, of the variables too, can change each entry. */
  double[] rounding(ExpressionNode node) {
    Graph graph = new Graph(Formulas.evaluable(node), ofX, ofY);
    IntervalVector range = IntervalSweep.at(graph, nudged(x), nudged(y)).of(graph.root().index());
    double[] errors = evaluate(node);
    Arrays.setAll(errors, i -> range.get(i).minus(Interval.of(errors[i])).magnitude());
    return errors;
  }

  private static double[] nudged(double[] point) {
    return Arrays.stream(point).map(Math::nextUp).toArray();
  }
}
