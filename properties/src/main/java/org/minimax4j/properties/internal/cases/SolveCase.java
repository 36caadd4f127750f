package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.dot;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.family.Hadamard;
import org.minimax4j.properties.internal.family.SolvedProblem;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.numeric.WatchedOracle;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.Step;

/** One solve by any solver, judged by a Ψ that is known independently. */
public final class SolveCase {
  public static final String STATIONARY = "the status was STATIONARY";
  public static final String DESCENDED = "a step was accepted";
  public static final String KINK = "two inner maxima tied at the end";
  public static final String HADAMARD = "the problem was (35)";

  /** A known problem, or if "hadamard" is 1, an instance of (35), which has kinks. */
  public static final InputSpace SPACE =
      Families.PAIRS
          .integer("hadamard", 0, 1)
          .size("m", 1, 4)
          .real("A", -4, 4, "m", "n")
          .real("B", -4, 4, "m", "n");

  static final Law UNCHANGED = Law.named("arguments unchanged");
  static final Law FEASIBLE = Law.named("feasible result");
  static final Law VALUE = Law.named("value is the objective");
  static final Law ENCLOSED = Law.named("enclosure holds the true value");
  static final Law BEST_RESPONSE = Law.named("y is a best response");
  static final Law NO_DESCENT = Law.named("no direction descends");
  private static final Law DESCENT = Law.named("accepted steps descend");

  /** The twin and the compiled oracle add up their terms in different orders. */
  private static final double ROUNDING = 1e-12;

  public final ProblemInstance start;
  private final SolvedProblem truth;

  public SolveCase(Inputs in) {
    if (in.integer("hadamard") == 1) {
      truth = Families.hadamard(in);
      double[] x = Families.hadamardX(in);
      double[] y = new double[in.integer("m")];
      start =
          new ProblemInstance(
              HadamardCase.compile(in).oracle(), x, y, () -> HadamardCase.shown(in, x, y));
    } else {
      Family family = Families.of(in);
      truth = family;
      start = Families.instance(in);
    }
  }

  /** Checks that the result is what it says, and if it is or must be stationary, that too. */
  public void solve(
      MinimaxSolver solver, double tolerance, boolean mustConverge, Evidence evidence) {
    evidence.cover(HADAMARD, truth instanceof Hadamard);
    // A compiled oracle has structure that a wrapper would hide, so only the others are watched.
    WatchedOracle watched = new WatchedOracle(start.oracle, null);
    Result result = start.solve(solver, truth instanceof Family ? watched : start.oracle, evidence);
    double[] x = result.x();
    double[] y = result.y();
    if (!evidence.isTrue(
        FEASIBLE,
        Points.isFeasible(start.oracle.p(), x) && Points.isFeasible(start.oracle.q(), y))) {
      return;
    }
    double psi = truth.psi(x);
    double objective = truth.payoff(x, y) + truth.p().value(x);
    double noise = ROUNDING * (size(psi) + Math.abs(objective));
    evidence.atMost(VALUE, Math.abs(result.value() - objective), 0, noise);
    evidence.atMost(ENCLOSED, result.enclosure().lowerBound(), psi, noise);
    evidence.atMost(ENCLOSED, psi, result.upperBound(), noise);
    evidence.cover(STATIONARY, result.status() == Status.STATIONARY);
    if (mustConverge || result.status() == Status.STATIONARY) {
      evidence.cover(KINK, truth instanceof Hadamard problem && problem.hasTie(x, 1e-6));
      evidence.atMost(BEST_RESPONSE, psi - objective, tolerance * size(psi), noise);
      noDescent(x, psi, tolerance, evidence);
    }
    if (truth instanceof Family family) {
      ReportedWork.residual(family, result, tolerance * size(psi), evidence);
      ReportedWork.counts(watched, result.counts(), evidence);
    }
  }

  /**
   * F* is L_∇f-weakly convex, so at a stationary point Ψ(z) is at least {@code Ψ(x) - L_∇f ||z -
   * x||²/2}, at a kink too.
   */
  private void noDescent(double[] x, double psi, double tolerance, Evidence evidence) {
    double smoothness = truth.smoothness().value();
    for (double[] z : neighbours(x, tolerance)) {
      double curved = smoothness / 2 * Math.pow(distance(z, x), 2);
      evidence.context(
          () -> "the value falls from x = " + Points.show(x) + " to " + Points.show(z));
      evidence.atMost(
          NO_DESCENT, psi - truth.psi(z) - curved, tolerance * size(psi), ROUNDING * size(psi));
    }
  }

  /** Steps along the axes, the gradient, and its shortest blend with the gradient across a kink. */
  private List<double[]> neighbours(double[] x, double leastGradient) {
    List<double[]> found = new ArrayList<>();
    double[] gradient = gradient(x);
    for (double reach = 1; reach > 1e-7; reach /= 8) {
      double step = reach / Math.max(norm(gradient), leastGradient);
      double[] ahead = move(x, gradient, step);
      found.add(ahead);
      double[] change = Points.minus(gradient(ahead), gradient);
      double share = -dot(gradient, change) / dot(change, change);
      if (share > 0 && share < 1) {
        found.add(move(x, Points.plus(gradient, share, change), step));
      }
      for (int i = 0; i < 2 * x.length; i++) {
        found.add(move(x, Points.with(new double[x.length], i / 2, i % 2 == 0 ? 1 : -1), reach));
      }
    }
    return found;
  }

  private double[] move(double[] x, double[] direction, double step) {
    return Points.prox(truth.p(), Points.plus(x, -step, direction), step);
  }

  /** Returns a listener that checks the true Ψ along the accepted outer steps of each start. */
  public Listener descent(double tolerance, Evidence evidence) {
    Map<Integer, Double> latest = new HashMap<>();
    return step -> {
      evidence.listener().onStep(step);
      if (step.kind() == Step.Kind.OUTER && step.accepted()) {
        double psi = truth.psi(step.x());
        Double before = latest.put(step.start(), psi);
        if (before != null) {
          evidence.cover(DESCENDED, psi < before);
          evidence.iteration(step.iteration());
          evidence.atMost(DESCENT, psi - before, tolerance * size(psi), ROUNDING * size(psi));
        }
      }
    };
  }

  private double[] gradient(double[] x) {
    return truth.gradientX(x, truth.maximizer(x));
  }

  private static double size(double psi) {
    return 1 + Math.abs(psi);
  }
}
