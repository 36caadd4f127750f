package org.minimax4j.properties.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.minimax4j.solver.internal.Vectors;

/**
 * A derivative by finite differences, with an estimate of its error.
 *
 * <p>No one step suits every function: cancellation inside f spoils short steps, and a sharp bend
 * spoils long ones. So central differences are taken down a ladder of steps and extrapolated
 * (Richardson), and there are two answers: the most self-consistent of all, and that of the short
 * steps alone.
 *
 * <p>Whatever a parabola does not explain on the short rungs counts as noise. A bend too narrow to
 * resolve can hide a change in slope of about √(noise × curvature), which is added to the error.
 */
public record Derivative(double value, double error) {
  private static final double LONGEST = 0x1p-6;
  private static final int RUNGS = 26;

  /** From this rung on, a cubic term of ordinary size is below rounding. */
  private static final int FIRST_SHORT = 13;

  /** Relative noise above this means a pole or a jump nearby, where differences say nothing. */
  private static final double UNRESOLVED = 1e-6;

  private static final double SAFETY = 8;

  /** The central slope and the second difference at one step. */
  private record Rung(double step, double slope, double secondDifference) {}

  /** Returns the two estimates at t, or none if f is not finite and resolved on both sides. */
  public static List<Derivative> of(DoubleUnaryOperator f, double t) {
    double size = Math.max(1, Math.abs(t));
    double centre = f.applyAsDouble(t);
    double noise = 4 * Vectors.EPSILON * (1 + Math.abs(centre));
    double curvature = 0;
    Rung[] rungs = new Rung[RUNGS];
    for (int k = 0; k < RUNGS; k++) {
      double step = Math.scalb(LONGEST * size, -k);
      double up = f.applyAsDouble(t + step) - centre;
      double down = f.applyAsDouble(t - step) - centre;
      rungs[k] = new Rung(step, (up - down) / ((t + step) - (t - step)), up + down);
      if (k < FIRST_SHORT) {
        curvature = larger(curvature, Math.abs(up + down) / (step * step));
      } else {
        noise = larger(noise, Math.abs(rungs[k].slope - rungs[k - 1].slope) * step);
        noise =
            larger(noise, Math.abs(rungs[k].secondDifference - rungs[k - 1].secondDifference / 4));
      }
    }
    noise = larger(noise, quantum(rungs));
    List<Derivative> near = estimates(rungs, FIRST_SHORT, noise, size);
    if (near.isEmpty() || noise > UNRESOLVED * (1 + Math.abs(centre))) {
      return List.of();
    }
    double hidden = 2 * Math.sqrt(SAFETY * noise) * Math.sqrt(curvature);
    return List.of(tightest(estimates(rungs, 3, noise, size), hidden), tightest(near, hidden));
  }

  private static List<Derivative> estimates(Rung[] rungs, int first, double noise, double size) {
    List<Derivative> ladder = new ArrayList<>();
    for (int k = first; k < RUNGS; k++) {
      double value = extrapolated(rungs, k);
      double before = extrapolated(rungs, k - 1);
      double drift = Math.abs(value - before) + Math.abs(before - extrapolated(rungs, k - 2));
      double rounding = (noise + Vectors.EPSILON * size * Math.abs(value)) / rungs[k].step;
      if (Double.isFinite(SAFETY * (drift + rounding))) {
        ladder.add(new Derivative(value, SAFETY * (drift + rounding)));
      }
    }
    return ladder;
  }

  private static double extrapolated(Rung[] rungs, int k) {
    return rungs[k].slope + (rungs[k].slope - rungs[k - 1].slope) / 3;
  }

  /** Returns the least change of an f that looks flat up close, as a coarsely rounded one does. */
  private static double quantum(Rung[] rungs) {
    double[] changes =
        Arrays.stream(rungs)
            .mapToDouble(r -> Math.abs(r.slope) * r.step + Math.abs(r.secondDifference))
            .toArray();
    boolean flat = Arrays.stream(changes).anyMatch(change -> change == 0);
    return flat ? Arrays.stream(changes).filter(change -> change > 0).min().orElse(0) : 0;
  }

  private static Derivative tightest(List<Derivative> estimates, double hidden) {
    Derivative best =
        estimates.stream().min(Comparator.comparingDouble(Derivative::error)).orElseThrow();
    return new Derivative(best.value, best.error + hidden);
  }

  private static double larger(double known, double measured) {
    return Double.isFinite(measured) ? Math.max(known, measured) : known;
  }
}
