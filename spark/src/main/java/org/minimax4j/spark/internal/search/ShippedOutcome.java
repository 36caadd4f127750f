package org.minimax4j.spark.internal.search;

import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.IntStream;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Optimality;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.driver.WeightedPoint;

/** How one start ended, in a form that can be serialised. */
record ShippedOutcome(
    int start,
    double[] x,
    double[] y,
    double value,
    Status status,
    String message,
    double stationarity,
    double lower,
    double upper,
    double[] response,
    InnerStructure structure,
    long[] counts,
    String method,
    double[][] worstCases,
    double[] weights,
    double optimum,
    double allowedGap)
    implements Serializable {
  static ShippedOutcome of(int start, Outcome outcome) {
    Enclosure enclosure = outcome.enclosure();
    Counts work = outcome.counts();
    Optimality proof = outcome.optimality();
    long[] counts = {
      work.iterations(), work.innerSolves(), work.innerSteps(), work.values(),
      work.gradientsX(), work.gradientsY(), work.proxesP(), work.proxesQ()
    };
    return new ShippedOutcome(
        start,
        outcome.x(),
        outcome.y(),
        outcome.value(),
        outcome.stop().status(),
        outcome.stop().message(),
        outcome.stationarity(),
        enclosure.lowerBound(),
        enclosure.upperBound(),
        enclosure.y(),
        enclosure.structure(),
        counts,
        proof.method(),
        proof.worstCases().stream().map(WeightedPoint::y).toArray(double[][]::new),
        proof.worstCases().stream().mapToDouble(WeightedPoint::weight).toArray(),
        proof.lowerBound(),
        proof.allowedGap());
  }

  /** Returns the outcome, as audited on the driver's copy of the oracle. */
  Outcome on(MinimaxOracle oracle) {
    List<WeightedPoint> points =
        IntStream.range(0, weights.length)
            .mapToObj(j -> new WeightedPoint(worstCases[j], weights[j]))
            .toList();
    return new Outcome(
        x,
        y,
        value,
        new Stop(status, message),
        stationarity,
        Api.ACCESS.enclosure(lower, upper, response, structure),
        new Counts(
            counts[0], counts[1], counts[2], counts[3], counts[4], counts[5], counts[6], counts[7]),
        new Optimality(method, points, optimum, allowedGap),
        new WeakReference<>(oracle));
  }
}
