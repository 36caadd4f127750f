package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.distance;
import static org.minimax4j.solver.internal.Vectors.norm;

import java.util.Arrays;
import java.util.Set;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.search.Thrown;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/** The prox laws at one point and step. docs/laws.md justifies the allowances. */
public final class ProxCase {
  /** The inputs that only lead to the call, which a failure shows in their place. */
  public static final Set<String> POINTS = Set.of("step", "v", "w", "place");

  /** Lets pass a root found to 1e-9, or a set tested to 1e-9, and catches an error of 1e-6. */
  public static final double ACCURACY = 2e-9;

  private static final double LARGEST = 1e3;
  static final String MOVED = "the prox moved the point";
  public static final String ZERO = "an entry was 0";

  /** How far outside its set an indicator may still say 0, relative to the point's size. */
  static final double DOMAIN_SLACK = 1e-7;

  private static final Law UNCHANGED = Law.named("arguments unchanged");
  private static final Law FEASIBLE = Law.named("feasibility");
  private static final Law IN_PLACE = Law.named("in-place use");
  private static final Law NONEXPANSIVE = Law.named("firm nonexpansiveness");
  private static final Law IDEMPOTENT = Law.named("idempotent projection");
  private static final Law RESOLVENT = Law.named("resolvent identity");

  final Proximable h;
  final double[] v;
  final double step;
  final double[] z;
  final Evidence evidence;
  private final double accuracy;

  ProxCase(Proximable h, double[] v, double step, double accuracy, Evidence evidence) {
    this.h = h;
    this.v = v;
    this.step = step;
    this.accuracy = accuracy;
    this.evidence = evidence;
    z = Points.filled(v.length, Double.NaN);
  }

  /** Checks every law, with {@code other} as the second point of those that need two. */
  void check(double[] other) {
    evidence.context(this::describe);
    double[] given = v.clone();
    h.prox(given, step, z);
    double[] result = z.clone();
    double value = h.value(result);
    evidence.isTrue(UNCHANGED, Arrays.equals(given, v) && Arrays.equals(result, z));
    if (!evidence.isTrue(FEASIBLE, Vectors.isFinite(z) && Double.isFinite(value))) {
      return;
    }
    evidence.cover(MOVED, distance(z, v) > 0);
    evidence.cover(ZERO, Arrays.stream(v).anyMatch(entry -> entry == 0));
    evidence.cover("entries tied", Arrays.stream(v).map(Math::abs).distinct().count() < v.length);
    inPlace();
    new ProxOptimality(this).check(other);
    nonexpansive(other);
    nonexpansive(Points.between(v, other, 0x1p-12));
    resolvent(step / 2);
    resolvent(step * 4);
    idempotent();
  }

  /** Returns how far the prox at {@code point} may be from the exact one. */
  double error(double[] point) {
    return accuracy * Math.max(1, Math.max(norm(point), norm(z)));
  }

  String describe() {
    return "prox(" + Points.show(v) + ", step " + step + ") = " + Points.show(z);
  }

  private void inPlace() {
    double[] both = v.clone();
    h.prox(both, step, both);
    evidence.context(() -> describe() + ", but in place " + Points.show(both));
    evidence.atMost(IN_PLACE, distance(both, z), 0, 2 * error(v));
  }

  /** A prox is firmly nonexpansive exactly when its reflection is nonexpansive. */
  private void nonexpansive(double[] w) {
    double[] image = Points.prox(h, w, step);
    evidence.context(() -> describe() + also(w, step, image));
    evidence.atMost(
        NONEXPANSIVE,
        distance(Points.between(v, z, 2), Points.between(w, image, 2)),
        distance(v, w),
        2 * (error(v) + Math.max(error(w), error(image))));
  }

  /** (v - z)/step is a subgradient at z, so any step from along it comes back to z. */
  private void resolvent(double otherStep) {
    double[] along = Points.between(z, v, otherStep / step);
    double[] back = Points.prox(h, along, otherStep);
    evidence.context(() -> describe() + also(along, otherStep, back));
    evidence.atMost(RESOLVENT, distance(back, z), 0, 4 * error(v) + error(along));
  }

  /** With a tiny step the prox is the projection on the domain, so it keeps what value() admits. */
  private void idempotent() {
    fixes(z, 2 * error(v));
    double length = distance(v, z);
    for (double reach = 0x1p-6; reach > DOMAIN_SLACK && length > error(v); reach /= 4) {
      double[] outward = Points.between(z, v, reach * Math.max(1, norm(z)) / length);
      if (Points.isFeasible(h, outward)) {
        fixes(outward, DOMAIN_SLACK * Math.max(1, norm(outward)) + error(outward));
        return;
      }
    }
  }

  private void fixes(double[] point, double allowance) {
    double[] image = Points.project(h, point);
    evidence.context(
        () -> describe() + also(point, Points.TINY_STEP, image) + " moves a feasible point");
    evidence.atMost(IDEMPOTENT, distance(image, point), 0, allowance);
  }

  private static String also(double[] point, double step, double[] image) {
    return " and prox(" + Points.show(point) + ", step " + step + ") = " + Points.show(image);
  }

  public static InputSpace withPoints(InputSpace parameters) {
    return parameters
        .scale("step", 1e-4, LARGEST)
        .real("v", -LARGEST, LARGEST, "n")
        .real("w", -LARGEST, LARGEST, "n")
        .integer("place", 0, 5);
  }

  /** Names the call, if the function throws. */
  private record Named(Proximable h) implements Proximable {
    @Override
    public int dimension() {
      return h.dimension();
    }

    @Override
    public double value(double[] z) {
      try {
        return h.value(z);
      } catch (RuntimeException thrown) {
        throw new Thrown.FailedCall("value(" + Points.show(z) + ")", thrown);
      }
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      double[] given = v.clone();
      try {
        h.prox(v, step, out);
      } catch (RuntimeException thrown) {
        throw new Thrown.FailedCall("prox(" + Points.show(given) + ", step " + step + ")", thrown);
      }
    }
  }

  public static void check(Proximable function, Inputs inputs, double accuracy, Evidence evidence) {
    Proximable h = new Named(function);
    double step = inputs.number("step");
    double[] v = Require.length("v", inputs.array("v"), h.dimension());
    // No generator knows where a user's function has its kinks and thresholds, but its prox does.
    double[] placed =
        switch (inputs.integer("place")) {
          case 4 -> Points.prox(h, v, step);
          case 5 -> Points.minus(v, Points.prox(h, v, step));
          default -> v;
        };
    double[] point = Vectors.isFinite(placed) ? placed : v;
    new ProxCase(h, point, step, accuracy, evidence).check(inputs.array("w"));
  }
}
