package org.minimax4j.dsl.internal.reduce;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.driver.WeightedPoint;

/**
 * Where a solve left the lifted problem.
 *
 * @param at the pair, hidden variables included
 * @param worstCases the inner points of the lifted problem that hold it in place
 * @param feasibility null if the solve was stopped before it could be checked
 */
record HiddenState(
    Reduction.Lifting lifting,
    List<RobustConstraint.Cut> cuts,
    Pair at,
    List<WeightedPoint> worstCases,
    @Nullable Feasibility feasibility) {}
