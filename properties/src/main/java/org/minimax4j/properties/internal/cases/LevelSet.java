package org.minimax4j.properties.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Descent;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.LineSearch;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Residual;

/** Samples the level set (7) of any problem, with the two sides of (6) at each sample. */
public final class LevelSet {
  private static final Law KL = new Law("KL inequality", "(6)");
  private static final int STEPS = 60;
  private static final int HALVINGS = 40;

  /** A gap below this, relative to F, has too few digits for a slope or a verdict. */
  private static final double LEAST_GAP = 1e-11;

  /** A slope is measured over this many halvings of the distance to the maximiser. */
  private static final int SLOPE_SPAN = 3;

  /** A few rays cross a kink of q and bend; this share of the steepest slopes is set aside. */
  private static final double OUTLIERS = 0.15;

  private static final double LARGEST_THETA = 0.99;

  /** A y, at most its gap, and at least its {@code dist(0, ∂ᵧF)}. */
  public record Sample(double[] y, double gap, double residual) {}

  /**
   * The samples at one x, and the slope of log residual against log gap at the least gaps, or NaN.
   */
  public record Survey(List<Sample> samples, double slope, double noise) {}

  private final MinimaxOracle oracle;
  private final double gamma;
  private final double sigma;

  public LevelSet(MinimaxOracle oracle, double gamma, double sigma) {
    this.oracle = oracle;
    this.gamma = Require.positive("gamma", gamma);
    this.sigma = Require.positive("sigma", sigma);
    Require.atLeast("the dimension of y", oracle.q().dimension(), 1);
    Optional<String> outside = ProblemInstance.outsideConstraint(oracle);
    if (outside.isPresent()) {
      throw Require.refuse(
          "a constraint", outside.get(), "only sets with an exact prox, as Assumption 1 asks");
    }
  }

  /** Samples the ascent from y, and the ray from y to the maximiser. */
  public Survey survey(double[] x, double[] y) {
    Descent inner = Descent.inY(oracle, x);
    Enclosure enclosure = Enclosure.of(oracle, x);
    if (!Double.isFinite(enclosure.lowerBound()) || !Double.isFinite(inner.height(y))) {
      return new Survey(List.of(), Double.NaN, 0);
    }
    List<double[]> ascent = new ArrayList<>(List.of(y));
    for (int i = 0; i < STEPS; i++) {
      ascent.add(inner.lower(ascent.get(i)));
    }
    double[] peak = ascent.get(STEPS);
    double[] best =
        inner.from(inner.height(peak) < inner.height(enclosure.y()) ? peak : enclosure.y(), STEPS);
    double least = inner.height(best);
    double noise = LEAST_GAP * inner.size(best);
    double slack =
        enclosure.isProven()
            ? Math.max(0, enclosure.upperBound() - oracle.p().value(x) + least)
            : 0;
    double level =
        gamma
                * Math.pow(
                    stationarity(x, best, inner.height(peak) - least <= noise ? peak : best), sigma)
            - slack;
    Function<Stream<double[]>, List<Sample>> inside =
        points ->
            points
                .map(inner::probe)
                .map(at -> new Sample(at.point(), inner.height(at.point()) - least, at.residual()))
                .filter(s -> s.gap > noise && s.gap <= level && Double.isFinite(s.residual))
                .toList();
    List<Sample> ray =
        inside.apply(
            IntStream.range(0, HALVINGS)
                .mapToObj(k -> Points.between(best, y, Math.scalb(1.0, -k))));
    List<Sample> all = new ArrayList<>(inside.apply(ascent.stream().distinct()));
    all.addAll(ray);
    return new Survey(all, slope(ray), noise);
  }

  /** Returns {@code dist(0, ∂Ψ)}, where two maximisers that tie give a segment of gradients. */
  private double stationarity(double[] x, double[] best, double[] tied) {
    Formula f = Formula.of(oracle.newSlice());
    double[] one = f.gradientX(x, best);
    double[] other = f.gradientX(x, tied);
    DoubleUnaryOperator residual =
        share -> Residual.of(oracle.p(), x, Points.between(one, other, share), 1);
    return residual.applyAsDouble(
        Arrays.equals(one, other) ? 0 : LineSearch.minimize(residual, 0, 1));
  }

  private static double slope(List<Sample> ray) {
    if (ray.size() <= SLOPE_SPAN) {
      return Double.NaN;
    }
    Sample near = ray.get(ray.size() - 1);
    Sample far = ray.get(ray.size() - 1 - SLOPE_SPAN);
    return Math.log(far.residual / near.residual) / Math.log(far.gap / near.gap);
  }

  public static double exponent(List<Survey> surveys) {
    double[] slopes =
        surveys.stream().mapToDouble(Survey::slope).filter(Double::isFinite).sorted().toArray();
    double steep = slopes.length == 0 ? 0 : slopes[(int) ((1 - OUTLIERS) * (slopes.length - 1))];
    return Math.max(0.5, Math.min(LARGEST_THETA, steep));
  }

  /** The law is solved for the gap, whose rounding is known. */
  public void check(double[] x, double[] y, double constant, double theta, Evidence evidence) {
    Survey survey = survey(x, y);
    worst(survey, constant, theta)
        .ifPresent(
            s -> {
              evidence.context(
                  () ->
                      Text.format(
                          "y = %s is in the level set, %.3g below the maximum, with a slope of only %.3g",
                          Text.numbers(s.y), s.gap, s.residual));
              evidence.atMost(KL, s.gap, Math.pow(s.residual / constant, 1 / theta), survey.noise);
            });
  }

  /** Returns the y that {@link #check} judges. */
  public double[] hardest(double[] x, double[] y, double constant, double theta) {
    return worst(survey(x, y), constant, theta).map(Sample::y).orElse(y);
  }

  private static Optional<Sample> worst(Survey survey, double constant, double theta) {
    return survey.samples.stream()
        .max(
            Comparator.comparingDouble(
                s -> s.gap / (Math.pow(s.residual / constant, 1 / theta) + survey.noise)));
  }
}
