package org.minimax4j.solver.internal.descent;

import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.metric.Metric;

/**
 * What was measured of the curvature of Ψ at x.
 *
 * @param metric the metric to go on in
 * @param direction one along which Ψ may fall although that metric's step does not show it, or null
 * @param slope the first derivative of Ψ along the direction
 * @param bend the second
 */
record MeasuredCurvature(Metric metric, double @Nullable [] direction, double slope, double bend) {}
