package org.minimax4j.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.minimax4j.properties.internal.cases.LevelSet;
import org.minimax4j.properties.internal.cases.ProblemCase;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * An estimate of C and θ in Assumption 1(iii), from samples. It is no proof: Theorem 4 holds only
 * if it happens to be true, which {@link ProblemLaws#ofKl} can test further. Immutable.
 *
 * <pre>{@code
 * KlEstimate kl = KlEstimate.of(problem.oracle(), 0.01, 0.1);
 * InexactProximalGradient.builder().kl(kl.constant(), kl.theta()).levelSet(0.01, 0.1);
 * }</pre>
 */
public final class KlEstimate {
  private static final int PAIRS = 60;

  /** The least ratio over samples is above the least of all, so it is halved. */
  private static final double CAUTION = 0.5;

  private final double constant;
  private final double theta;
  private final int samples;

  private KlEstimate(double constant, double theta, int samples) {
    this.constant = constant;
    this.theta = theta;
    this.samples = samples;
  }

  /**
   * Samples the level set (7) of γ and σ, the same way each time. θ is the slope of the logarithm
   * of {@code dist(0, ∂ᵧF)} against that of the gap near the maximiser, and C is half the largest
   * that all samples allow. A C near 0 means that the level set holds another local maximum.
   *
   * @throws IllegalArgumentException if no sample lies in the level set
   */
  public static KlEstimate of(MinimaxOracle oracle, double gamma, double sigma) {
    LevelSet level = new LevelSet(Require.present("oracle", oracle), gamma, sigma);
    InputSpace space = ProblemCase.pairs(oracle);
    SplittableRandom random = new SplittableRandom(0);
    List<LevelSet.Survey> surveys = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      Inputs pair = space.inputs(RandomInputs.of(space.fields(), random));
      surveys.add(level.survey(pair.array("x"), pair.array("y")));
    }
    List<LevelSet.Sample> all =
        surveys.stream().flatMap(survey -> survey.samples().stream()).toList();
    if (all.isEmpty()) {
      throw Require.refuse(
          "gamma",
          gamma + ", and no sample lay in its level set",
          "a larger one, or a problem whose F varies with y");
    }
    double theta = LevelSet.exponent(surveys);
    double least =
        all.stream().mapToDouble(s -> s.residual() / Math.pow(s.gap(), theta)).min().orElseThrow();
    return new KlEstimate(CAUTION * least, theta, all.size());
  }

  /** Returns the estimate of C, which is positive. */
  public double constant() {
    return constant;
  }

  /** Returns the estimate of θ, from 1/2 to below 1. */
  public double theta() {
    return theta;
  }

  @Override
  public String toString() {
    return Text.format(
        "C = %.3g, theta = %.2f (an estimate from %,d samples, not a proof)",
        constant, theta, samples);
  }
}
