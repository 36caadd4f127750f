package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.EPSILON;
import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.SolverParameters;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.numeric.CountingOracle;
import org.minimax4j.properties.internal.numeric.Theorems;
import org.minimax4j.properties.internal.numeric.TrustBall;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.OuterBounds;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Step;

/**
 * Runs an implementation of Algorithm 2 on a known problem, under audit.
 *
 * <p>The paper proves (65), (66) and (73) until an (ε, r)-stationary point is reached, since (6)
 * may fail beyond it. In the known problems (6) holds up to the gap γε^σ at every x, so the same
 * proofs cover every iteration.
 */
public final class AlgorithmTwoCase implements Listener {
  static final InputSpace SPACE = SolverSettings.withOuter(Families.PAIRS);

  private static final String ACTIVE = "the trust ball was active";
  private static final String SLACK = "the trust ball was slack";
  private static final String ARRIVED = "an epsilon-stationary point was reached";
  private static final Law RADIUS = new Law("step within r", "(18)");
  private static final Law STEP = new Law("trust-ball step", "(21)");
  private static final Law GAP = new Law("inner gap", "(65)");
  private static final Law DISTANCE = new Law("distance to the maximiser", "(65)");
  private static final Law GRADIENT = new Law("inexact gradient", "(66)");
  private static final Law DESCENT = new Law("inexact descent", "(73)");
  private static final Law OUTPUT = new Law("output", "(32)");
  private static final Law ITERATIONS = new Law("iterations", "(31)");
  private static final Law COUNTS = new Law("oracle counts", "(34)");
  private static final Law INNER_COUNTS = new Law("proxes per inner solve", "(33)");
  private static final int LIMIT = 12;

  private final Family family;
  private final CountingOracle counted;
  private final SolverParameters p;
  private final Evidence evidence;
  private final double level;
  private final Theorems theory;
  private final OuterBounds bounds;
  private final double initialGap;
  private double[] x;
  private double[] y;
  private int k;
  private long proxesBefore;
  private boolean arrived;
  private @Nullable LineSearchAudit inner;

  private AlgorithmTwoCase(Inputs in, Evidence evidence) {
    this.evidence = evidence;
    family = Families.of(in);
    counted = new CountingOracle(family);
    p = SolverSettings.parameters(family, in, LIMIT);
    level = p.gamma() * Math.pow(p.epsilon(), p.sigma());
    theory = new Theorems(p.smoothness(), p.constant(), p.theta(), level, p.maxStep(), p.shrink());
    bounds = SolverSettings.algorithmTwo(p, step -> {}).bounds();
    ProblemInstance start = instance(in);
    x = start.x;
    y = start.y;
    // Ψ(x⁰) - Ψ* is at most the slope of Ψ times the diameter of X.
    initialGap = family.steepest() * 2 * Math.sqrt(x.length);
  }

  public static Claim claim(
      String name, BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    return Claim.of(name, SPACE, (in, evidence) -> new AlgorithmTwoCase(in, evidence).run(solver))
        .covering(Families.FLAT, Families.LOCAL, Families.NONZERO_Q)
        .covering(ACTIVE, SLACK, ARRIVED);
  }

  public static ProblemInstance instance(Inputs in) {
    Family family = Families.of(in);
    double level = Families.gamma(family, in) * Math.pow(in.number("epsilon"), in.number("sigma"));
    double[] x = Families.x(family, in, "x");
    // By (39), this gap also gives the distance that the algorithm asks of its start.
    return ProblemInstance.of(
        family, x, family.within(x, Families.y(family, in), Math.min(level / 2, 1)));
  }

  private void run(BiFunction<SolverParameters, Listener, MinimaxSolver> solver) {
    Families.cover(family, evidence);
    Result result = solver.apply(p, this).solve(counted, x.clone(), y.clone());
    evidence.isTrue(
        AlgorithmOneCase.REPORTED,
        k > 0 && Arrays.equals(result.x(), x) && Arrays.equals(result.y(), y));
    evidence.atMost(
        OUTPUT, family.gap(result.x(), result.y()), allowedGap(), 2 * family.noise(x, y));
  }

  @Override
  public void onStep(Step step) {
    evidence.listener().onStep(step);
    evidence.iteration(k + 1L);
    if (step.kind() == Step.Kind.TRIAL) {
      if (inner == null) {
        inner = new LineSearchAudit(family, step.x(), y, theory, tau(), evidence);
      }
      inner.trial(step.y(), step.accepted());
    } else if (step.kind() == Step.Kind.OUTER && step.iteration() > 0) {
      double[] nextX = step.x();
      double[] nextY = step.y();
      outerStep(nextX, nextY);
      if (inner != null) {
        inner.stopped();
        inner = null;
      }
      work();
      x = nextX;
      y = nextY;
      k++;
      innerAccuracy();
    }
    evidence.iteration(k);
  }

  private void outerStep(double[] nextX, double[] nextY) {
    double radius = level / (4 * p.lipschitz());
    double eta = 1.0 / (k + 1);
    double nu = 1 / p.theta() - 1;
    double holder = Math.pow(p.smoothness() / p.constant(), 1 / p.theta()) / (1 - p.theta());
    double curvature =
        p.smoothness() + Math.pow(eta, (nu - 1) / (1 + nu)) * Math.pow(holder, 2 / (1 + nu));
    double moved = distance(nextX, x);
    double blur = 16 * EPSILON * (1 + norm(x) + family.steepest() / curvature);
    evidence.atMost(RADIUS, moved, radius, blur);
    double[] expected =
        TrustBall.step(family.p(), x, family.gradientX(x, y), 1 / curvature, radius);
    boolean active = distance(expected, x) > radius - blur;
    evidence.cover(active ? ACTIVE : SLACK, true);
    // An error e in the radius can slide a point along the sphere by sqrt(2 r e).
    evidence.atMost(
        STEP, distance(nextX, expected), 0, blur + (active ? Math.sqrt(2 * radius * blur) : 0));
    double rise =
        (family.payoff(nextX, nextY) + family.p().value(nextX))
            - (family.payoff(x, y) + family.p().value(x));
    double slack = (1.5 + Math.pow(conditioning(), 2) / curvature) * eta;
    evidence.atMost(
        DESCENT,
        rise + curvature / 4 * moved * moved,
        slack,
        family.noise(x, y) + family.noise(nextX, nextY));
  }

  private void innerAccuracy() {
    double noise = 2 * family.noise(x, y);
    double near = Math.min(Math.pow(level / 2, 1 - p.theta()), 1 / Math.sqrt(k + 1));
    evidence.atMost(GAP, family.gap(x, y), allowedGap(), noise);
    evidence.atMost(
        DISTANCE, distance(y, family.maximizer(x)), near / (p.constant() * (1 - p.theta())), noise);
    evidence.atMost(
        GRADIENT,
        distance(family.maximumGradient(x), family.gradientX(x, y)),
        conditioning() * near,
        noise);
  }

  /** K̂ and N̂ are too large for any run to pass, so each inner solve is held to its share too. */
  private void work() {
    Theorems doubled =
        new Theorems(2 * p.smoothness(), p.constant(), p.theta(), level, p.maxStep(), p.shrink());
    double proxes = (double) counted.proxesQ();
    evidence.atMost(
        INNER_COUNTS,
        proxes - (double) proxesBefore,
        doubled.trials() * theory.iterations(tau()),
        0);
    proxesBefore = counted.proxesQ();
    arrived |= family.stationarity(x) <= p.epsilon();
    evidence.cover(ARRIVED, arrived && k > 0);
    if (!arrived) {
      double most = bounds.iterations(initialGap).doubleValue();
      evidence.atMost(ITERATIONS, k + 1, most, 0);
      evidence.atMost(COUNTS, (double) counted.gradientsX(), most, 0);
      evidence.atMost(COUNTS, proxes, bounds.proxesQ(initialGap).doubleValue(), 0);
      double gradients = (double) (counted.gradientsX() + counted.gradientsY());
      evidence.atMost(COUNTS, gradients, bounds.gradients(initialGap).doubleValue(), 0);
    }
  }

  private double tau() {
    double eta = 1.0 / (k + 2);
    return p.constant()
        / (p.smoothness() + 1 / theory.minStep())
        * Math.min(
            Math.pow(level / 2, p.theta()), Math.pow(eta, p.theta() / (2 * (1 - p.theta()))));
  }

  private double allowedGap() {
    return Math.min(level / 2, 1.0 / (k + 1));
  }

  private double conditioning() {
    return p.smoothness() / (p.constant() * (1 - p.theta()));
  }
}
