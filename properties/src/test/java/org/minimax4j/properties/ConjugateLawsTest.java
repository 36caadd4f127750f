package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.dsl.internal.prox.calculus.Composer;
import org.minimax4j.dsl.internal.prox.conjugates.Conjugates;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.Cvar;
import org.minimax4j.dsl.internal.prox.functions.ElasticNet;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.Huber;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LambdaMax;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.functions.SumLargest;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.SemidefiniteCone;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.properties.internal.cases.ProxCase;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Vectors;

/** The prox laws on each conjugate, and the two identities that tie it to its term. */
class ConjugateLawsTest {
  private static final Law MOREAU = Law.named("Moreau's identity");
  private static final Law FENCHEL_YOUNG = Law.named("Fenchel-Young equality");
  private static final Law BOUNDS = Law.named("within the domain's bounds");
  private static final double ACCURACY = 1e-11;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The terms of a square matrix. */
  private static final Set<String> SQUARE = Set.of("lambdaMax", "semidefinite");

  private static final InputSpace SPACE =
      ProxCase.withPoints(
          InputSpace.empty()
              .size("n", 1, 9)
              .scale("r", 0.01, 100)
              .real("a", -10, 10, "n")
              .scale("weight", 0.01, 100));

  private static Map<String, ConvexTerm> terms(double r, double[] a) {
    int n = a.length;
    double[] normal = Points.with(Arrays.stream(a).map(Math::rint).toArray(), 0, 1);
    double[] high = Arrays.stream(a).map(low -> low > 5 ? INFINITY : low + r).toArray();
    Map<String, ConvexTerm> all = new TreeMap<>();
    all.put("l1", new L1Norm());
    all.put("l2Norm", new L2Norm());
    all.put("lInfNorm", new MaxNorm());
    all.put("groupNorm", new GroupNorm(new int[][] {IntStream.range(n / 3, n).toArray()}));
    all.put("ridge", new SumOfSquares());
    all.put("elasticNet", new ElasticNet(r, Math.abs(Math.rint(a[0]))));
    all.put("huber", new Huber(r));
    all.put("hinge", new Hinge());
    all.put("positiveParts", new PositiveParts());
    all.put("max", new MaxEntry());
    all.put("linear", new LinearFunction(a));
    all.put("logBarrier", new LogBarrier());
    all.put("negativeEntropy", new NegativeEntropy());
    all.put("totalVariation", new TotalVariation());
    all.put("nuclearNorm", new NuclearNorm());
    all.put("sumLargest", new SumLargest(Math.ceil(n / 2.0)));
    all.put("cvar", new Cvar(r / (1 + r)));
    all.put("lambdaMax", new LambdaMax());
    all.put("semidefinite", new SemidefiniteCone());
    all.put(
        "box",
        new Box(Arrays.stream(a).map(low -> Math.abs(low) > 7 ? -INFINITY : low).toArray(), high));
    all.put("ball", new ShiftedBall(a, r));
    all.put("l1Ball", new L1Ball(r));
    all.put("simplex", new Simplex(r));
    all.put("cappedSimplex", new CappedSimplex(r, r * (1 + Math.abs(a[0])) / n));
    all.put("halfSpace", Plane.halfSpace(normal, a[0]));
    all.put("hyperplane", Plane.hyperplane(normal, a[0]));
    all.put("secondOrderCone", new SecondOrderCone());
    all.put("user's hinge", new UserTerm(place("", new Hinge(), n, 1)));
    all.put("user's huber", new UserTerm(place("", new Huber(r), n, 1)));
    all.put("user's orthant", new UserTerm(place("", Box.NONNEGATIVE, n, 1)));
    return all;
  }

  static Set<String> names() {
    return terms(1, new double[1]).keySet();
  }

  /** Places a term on n coordinates, or a term of a square on as many as fill one. */
  private static ConvexSum place(String name, ConvexTerm term, int n, double weight) {
    int rows =
        SQUARE.contains(name)
            ? (int) Math.sqrt(n)
            : name.equals("nuclearNorm") && n % 2 == 0 ? 2 : 1;
    int size = SQUARE.contains(name) ? rows * rows : n;
    return Composer.compose(
        n,
        List.of(
            new Placement(
                () -> name,
                term,
                rows,
                size / rows,
                IntStream.range(0, size).toArray(),
                Points.filled(size, 1),
                new double[size],
                weight)));
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachConjugateObeysTheLaws(String name) {
    Claim claim =
        Claim.of("conjugate of " + name, SPACE, (in, evidence) -> check(name, in, evidence));
    assertThat(Effort.verify(claim, 60).laws()).hasSizeGreaterThanOrEqualTo(3);
  }

  private static void check(String name, Inputs in, Evidence evidence) {
    int n = in.integer("n");
    ConvexTerm term = terms(in.number("r"), in.array("a")).get(name);
    ProxCase.check(
        place(name, Conjugates.of(term), n, in.number("weight")), in, ACCURACY, evidence);

    int order = (int) Math.sqrt(n);
    int size = SQUARE.contains(name) ? order * order : n;
    ConvexSum h = place(name, term, size, 1);
    ConvexSum conjugate = place(name, Conjugates.of(term), size, 1);
    double[] v = Arrays.copyOf(in.array("v"), size);
    double step = in.number("step");
    double[] z = Points.prox(h, v, step);
    double[] u = Points.prox(conjugate, Points.times(1 / step, v), 1 / step);
    double error = ACCURACY * (1 + Vectors.norm(v) + Vectors.norm(z));
    evidence.context(() -> "z = " + Points.show(z) + ", u = " + Points.show(u));
    evidence.atMost(MOREAU, Vectors.distance(Points.plus(z, step, u), v), 0, error);
    double gap = h.value(z) + conjugate.value(u) - Vectors.dot(z, u);
    // The gap has the slope u in z, and z in u. Moreau's difference rounds u at the size of v/step.
    double rounding = name.startsWith("user's") ? 4 * Vectors.EPSILON * Vectors.norm(v) / step : 0;
    evidence.atMost(
        FENCHEL_YOUNG,
        Math.abs(gap),
        0,
        error * (1 + Vectors.norm(u)) + rounding * Vectors.norm(z));
    for (int i = 0; i < size; i++) {
      evidence.atMost(
          BOUNDS, Math.max(conjugate.low(i) - u[i], u[i] - conjugate.high(i)), 0, ACCURACY);
    }
    evidence.atMost(BOUNDS, Vectors.norm(u), conjugate.radius(0, size), ACCURACY);
  }

  @ParameterizedTest
  @MethodSource("names")
  void extremeStepsAndFarPointsEndInTheDomain(String name) {
    double[] direction = {3, -1, 0.5, 2.9};
    ConvexSum conjugate =
        place(name, Conjugates.of(terms(2, new double[] {1, -8, 6, 0}).get(name)), 4, 1);
    for (double step : new double[] {1e-30, 1e-12, 1, 1e12, 1e30}) {
      for (double size : new double[] {1e-12, 1, 100, step}) {
        double[] u = Points.prox(conjugate, Points.times(size, direction), step);
        assertThat(conjugate.value(u)).as("step %s, size %s", step, size).isFinite();
      }
    }
  }
}
