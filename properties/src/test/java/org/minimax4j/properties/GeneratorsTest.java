package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.FalsifiedSample;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Proximable;

/** The generators inside jqwik's own engine, as users run them. */
@StatisticsReport(onFailureOnly = true)
class GeneratorsTest implements ProxContract {
  @Override
  public Proximable proximable() {
    return TextbookProxes.all(3).get("huber");
  }

  @Provide
  Arbitrary<double[]> vectors() {
    return Generators.vectors(1, 8);
  }

  @Provide
  Arbitrary<Proximable> terms() {
    return Generators.terms();
  }

  @Provide
  Arbitrary<Problem> problems() {
    return Generators.problems();
  }

  @Provide
  Arbitrary<Problem> hadamards() {
    return Generators.hadamardProblems();
  }

  @Provide
  Arbitrary<Tuple.Tuple2<KnownProblem, SolverParameters>> tuned() {
    return Generators.knownProblems()
        .flatMap(known -> Generators.solverParameters(known).map(p -> Tuple.of(known, p)));
  }

  @Property(seed = "1")
  void vectorsHaveZerosTiesAndManyMagnitudes(@ForAll("vectors") double[] v) {
    assertThat(v).hasSizeBetween(1, 8);
    double largest = Arrays.stream(v).map(Math::abs).max().orElseThrow();
    often("zero", Arrays.stream(v).anyMatch(e -> e == 0));
    often(
        "tie",
        Arrays.stream(v).filter(e -> e != 0).distinct().count()
            < Arrays.stream(v).filter(e -> e != 0).count());
    often("huge", largest > 1e6);
    often("tiny", largest > 0 && largest < 1e-2);
    often("boundary", largest == 1e9);
  }

  private static void often(String label, boolean seen) {
    Statistics.label(label).collect(seen).coverage(c -> c.check(true).count(count -> count >= 5));
  }

  @Property(seed = "1")
  @PerProperty(ShrinksToFour.class)
  boolean jqwikShrinksAVectorToOneRoundNumber(@ForAll("vectors") double[] v) {
    return Arrays.stream(v).allMatch(e -> e < Math.PI);
  }

  /** Passes only if the property failed, and was shrunk to the vector (4). */
  static final class ShrinksToFour implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      throw new AssertionError("the property should have been falsified");
    }

    @Override
    public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
      Optional<FalsifiedSample> sample = result.shrunkSample().map(shrunk -> shrunk);
      assertThat((double[]) sample.orElseThrow().parameters().get(0)).containsExactly(4);
      return result.mapToSuccessful();
    }
  }

  @Property(seed = "1", tries = 100)
  void termsHaveADomain(@ForAll("terms") Proximable term) {
    assertThat(term.value(Points.project(term, new double[term.dimension()]))).isFinite();
  }

  @Property(seed = "1", tries = 100)
  void problemsAreWellTyped(@ForAll("problems") Problem problem) {
    assertThat(problem.oracle().q().dimension()).isBetween(1, 4);
    assertThat(problem.range()[0]).isLessThanOrEqualTo(problem.range()[1]);
  }

  /** At x = 0 the best y is 0, which leaves only 0.01 ||c||², with ||c|| at most 8. */
  @Property(seed = "1", tries = 30)
  void instancesOfProblem35StartJustAboveZero(@ForAll("hadamards") Problem problem) {
    assertThat(problem.initialValue()).isBetween(0.0, 0.6401);
  }

  @Property(seed = "1", tries = 100)
  void knownProblemsComeWithTrueParameters(
      @ForAll("tuned") Tuple.Tuple2<KnownProblem, SolverParameters> tuned) {
    KnownProblem known = tuned.get1();
    SolverParameters p = tuned.get2();
    double[] x = Points.filled(known.oracle().p().dimension(), 1);
    Enclosure searched = Enclosure.of(known.oracle(), x);

    assertThat(searched.lowerBound()).isCloseTo(known.psi(x), within(1e-6));
    assertThat(searched.y()).containsExactly(known.maximizer(x), within(0.1));
    assertThat(p.gamma() * Math.pow(known.stationarity(x), p.sigma()))
        .isLessThanOrEqualTo(known.level());
    assertThat(p.theta()).isEqualTo(known.theta());
    assertThat(p.constant()).isEqualTo(known.constant());
    assertThatThrownBy(() -> known.psi(Points.times(3, x))).hasMessageContaining("domain of p");
  }

  @Example
  void badLengthsAreRefused() {
    assertThatThrownBy(() -> Generators.vectors(3, 2)).hasMessageContaining("mostLength is 2");
  }
}
