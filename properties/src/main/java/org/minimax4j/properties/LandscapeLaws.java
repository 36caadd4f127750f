package org.minimax4j.properties;

import static org.minimax4j.solver.internal.Vectors.EPSILON;
import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.norm;

import org.minimax4j.properties.internal.cases.Families;
import org.minimax4j.properties.internal.cases.HadamardCase;
import org.minimax4j.properties.internal.cases.OracleCase;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.family.Hadamard;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Text;

/** Claims about the shape of F and F*, with no solver involved. */
public final class LandscapeLaws {
  private static final Law KL = new Law("KL inequality", "(6)");
  private static final Law GROWTH = new Law("growth", "(39)");
  private static final Law ERROR_BOUND = new Law("error bound", "(45)");
  private static final Law DANSKIN = new Law("gradient of the maximum", "(9)");
  private static final Law HOLDER = new Law("Holder smoothness", "(10)");
  private static final Law MAXIMUM = new Law("closed-form maximum", "(4)");

  /** C, γ and σ of the paper's Section 5, where θ is 1/2. */
  private static final double PAPER_CONSTANT = 0.2;

  private static final double PAPER_GAMMA = 0.01;
  private static final double PAPER_SIGMA = 0.1;

  private LandscapeLaws() {}

  /**
   * Returns (6), (39), (45) and Theorem 1's (9) and (10) on the known problems, where they hold.
   */
  public static Claim ofKnownProblems() {
    InputSpace space =
        Families.PAIRS.real("x2", -1, 1, "n").scale("gamma", 0.01, 100).scale("sigma", 0.1, 2);
    return Claim.of("landscape of the known problems", space, LandscapeLaws::known)
        .covering(Families.FLAT, Families.LOCAL, Families.NONZERO_Q)
        .showing(Families::instance)
        .writtenAs("LandscapeLaws.ofKnownProblems()");
  }

  /**
   * Returns the claim that problem (35) meets (6) at the constants of the paper's Section 5. It is
   * false. The input y stands for the local maximum nearest it, where (6) is hardest to meet.
   */
  public static Claim ofHadamard() {
    return Claim.of(
            "KL inequality of problem (35)", Families.HADAMARD_PAIRS, LandscapeLaws::hadamard)
        .showing(LandscapeLaws::hadamardInstance)
        .writtenAs("LandscapeLaws.ofHadamard()");
  }

  private static void known(Inputs in, Evidence evidence) {
    Family family = Families.of(in);
    double[] x = Families.x(family, in, "x");
    double[] y = Families.y(family, in);
    evidence.atMost(MAXIMUM, family.payoff(x, y), family.maximum(x), 2 * family.noise(x, y));
    double gamma = Families.gamma(family, in);
    double level = gamma * Math.pow(family.stationarity(x), in.number("sigma"));
    if (level > 0) {
      Families.cover(family, evidence);
      inLevelSet(family, x, family.within(x, y, level), evidence);
      theoremOne(family, x, Families.x(family, in, "x2"), gamma, in.number("sigma"), evidence);
    }
  }

  /** Each law is solved for the gap or the distance, whose rounding is known. */
  private static void inLevelSet(Family family, double[] x, double[] y, Evidence evidence) {
    double gap = family.gap(x, y);
    if (gap > 0) {
      double c = family.inner().constant();
      double theta = family.inner().theta();
      double noise = 2 * family.noise(x, y);
      double residual = family.innerResidual(x, y);
      double away = distance(y, family.maximizer(x));
      evidence.atMost(KL, gap, Math.pow(residual / c, 1 / theta), noise);
      evidence.atMost(GROWTH, Math.pow(c * (1 - theta) * away, 1 / (1 - theta)), gap, noise);
      double bound = Math.pow(residual, 1 / theta - 1) / ((1 - theta) * Math.pow(c, 1 / theta));
      evidence.atMost(ERROR_BOUND, away, bound, 16 * EPSILON * (1 + norm(y) + bound));
    }
  }

  private static void theoremOne(
      Family family, double[] x, double[] toward, double gamma, double sigma, Evidence evidence) {
    double[] gradient = family.gradientX(x, family.maximizer(x));
    for (int i = 0; i < x.length; i++) {
      int at = i;
      OracleCase.compare(
          DANSKIN, gradient[i], t -> family.maximum(Points.with(x, at, t)), x[i], evidence);
    }
    double epsilon = family.stationarity(x) / 2;
    double reach = gamma * Math.pow(epsilon, sigma) / (2 * family.lipschitz().value());
    double[] other =
        family.p().clamp(Points.between(x, toward, Math.min(1, reach / distance(x, toward))));
    if (family.stationarity(other) > epsilon) {
      double theta = family.inner().theta();
      double smoothness = family.smoothness().value();
      double holder = Math.pow(smoothness / family.inner().constant(), 1 / theta) / (1 - theta);
      double step = distance(x, other);
      evidence.atMost(
          HOLDER,
          distance(family.maximumGradient(x), family.maximumGradient(other)),
          smoothness * step + holder * Math.pow(step, 1 / theta - 1),
          family.noise(x, other));
    }
  }

  private static ProblemInstance hadamardInstance(Inputs in) {
    Hadamard problem = Families.hadamard(in);
    double[] x = Families.hadamardX(in);
    double[] y = problem.nearestPeak(x, in.array("y"));
    return new ProblemInstance(problem, x, y, () -> HadamardCase.shown(in, x, y));
  }

  private static void hadamard(Inputs in, Evidence evidence) {
    Hadamard problem = Families.hadamard(in);
    double[] x = Families.hadamardX(in);
    double[] y = problem.nearestPeak(x, in.array("y"));
    double[] best = problem.maximizer(x);
    // Inside the ball, and unless two maxima tie, ∂Ψ is one gradient plus that of the l1 norm.
    BoxedL1 l1 = new BoxedL1(x.length, Hadamard.OUTER_WEIGHT, -2, 2);
    double stationarity = l1.residual(x, problem.gradientX(x, best));
    double level = PAPER_GAMMA * Math.pow(stationarity, PAPER_SIGMA);
    double gap = problem.gap(x, y);
    double noise = 1e-12 * (1 + Math.abs(problem.maximum(x)));
    if (gap <= level && norm(x) < 0.999 && !problem.hasTie(x, noise)) {
      double residual = problem.q().residual(y, Points.times(-1, problem.gradientY(x, y)));
      evidence.context(
          () ->
              "y = "
                  + Text.numbers(y)
                  + " is a local maximum in the level set, below the one at "
                  + Text.numbers(best));
      evidence.atMost(KL, gap, Math.pow(residual / PAPER_CONSTANT, 2), noise);
    }
  }
}
