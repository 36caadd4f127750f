package org.minimax4j.properties.internal.random;

import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Penalty;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.Reducible;

/**
 * One term of the catalog under the calculus, spelled by numbers: weighted, shifted, scaled, sliced
 * or row-wise, perhaps cut by a ball, half-space or hyperplane, and perhaps with a third term.
 *
 * <p>The cut passes through a point well inside the term's domain, and normals have small whole
 * entries. A plane along which the domain is flat becomes a ball. So the sum is never empty, and no
 * two sets meet at a grazing angle, where no prox could be accurate.
 */
public final class TermSum {
  /** How the term is applied to the variable. */
  public enum Form {
    PLAIN,
    SHIFTED,
    SCALED,
    SLICED,
    ROW_WISE
  }

  /** The set that is added. */
  public enum Cut {
    NONE,
    BALL,
    HALF_SPACE,
    HYPERPLANE
  }

  /**
   * A further term on the whole variable. It is left out where the DSL has no exact prox for it.
   */
  public enum Addend {
    NOTHING,
    L1,
    RIDGE,
    BOX
  }

  /** Any sum of these has an exact prox, so a refusal is an error. */
  private static final Set<String> ALWAYS_EXACT = Set.of("l1", "box", "ball");

  private static final int NUCLEAR_NORM = Catalog.names().indexOf("nuclearNorm");
  private static final Set<Integer> OF_A_SQUARE =
      Set.of(Catalog.names().indexOf("lambdaMax"), Catalog.names().indexOf("positiveSemidefinite"));

  /** A domain no deeper than this along a normal could miss the plane by rounding alone. */
  private static final double FLAT = 1e-6;

  private final Function<String, double[]> inputs;
  private final Form form;
  private final Cut cut;
  private final Addend addend;
  private final int size;
  private final int rows;
  private final int first;
  private final int width;
  private final boolean isMatrix;
  private final double scale;
  private final double[] shift;
  private final Catalog.Entry entry;
  private final Proximable function;
  private final double[] anchor;
  private final Variable variable;
  private final Minimax two;

  /** Takes the named inputs of a case, and compiles the sum. */
  public TermSum(Function<String, double[]> inputs) {
    this.inputs = inputs;
    int term = (int) number("term");
    Form asked = Form.values()[(int) number("form")];
    boolean misfit =
        (term == NUCLEAR_NORM && asked.compareTo(Form.SLICED) >= 0)
            || (OF_A_SQUARE.contains(term) && asked == Form.ROW_WISE);
    form = misfit ? Form.PLAIN : asked;

    size = (int) number("n");
    isMatrix = term == NUCLEAR_NORM || form == Form.ROW_WISE;
    rows = !isMatrix ? 1 : size % 3 == 0 && size > 3 ? 3 : size % 2 == 0 ? 2 : 1;
    first = form == Form.SLICED ? size / 3 : 0;
    width = form == Form.ROW_WISE ? size / rows : size - first;
    scale = form == Form.SCALED ? Math.copySign(number("scale"), inputs.apply("a")[0]) : 1;
    shift = form == Form.PLAIN ? new double[size] : inputs.apply("shift");
    double[] a = Arrays.copyOf(inputs.apply("a"), width);
    entry = Catalog.of(number("r"), a, normal("normal", width), rows).get(term);
    Variable z = isMatrix ? Variable.matrix("z", rows, size / rows) : Variable.vector("z", size);
    variable = z;
    Minimax alone = add(Minimax.minimize(z), argument(z));
    Proximable own = alone.compile().oracle().p();
    Cut wanted = Cut.values()[(int) number("cut")];
    List<double[]> rim = rim(own);
    anchor =
        rim.stream()
            .reduce(new double[size], (sum, point) -> Points.plus(sum, 1.0 / rim.size(), point));
    boolean flat =
        rim.stream().allMatch(point -> Math.abs(Vectors.dot(cutNormal(), point) - offset()) < FLAT);
    cut = wanted != Cut.NONE && flat ? Cut.BALL : wanted;
    two = cut == Cut.NONE ? alone : alone.subjectTo(set(z));
    Addend third = Addend.values()[(int) number("addend")];
    Proximable three = exactly(two, third, z);
    addend = three == null ? Addend.NOTHING : third;
    function = three == null ? two.compile().oracle().p() : three;
  }

  /** Returns the sum as the DSL compiles it. */
  public Proximable function() {
    return function;
  }

  /** Returns the problem of minimising the term and its cut, plus a function of the variable. */
  public Minimax plus(UnaryOperator<Expression> other) {
    return two.plus(other.apply(variable));
  }

  /** Returns the term's name, its form, its cut and its addend. */
  public List<String> features() {
    return List.of(entry.name(), form.name(), cut.name(), addend.name());
  }

  /** Returns the size of the slopes that may have to balance each other; 0 for a lone term. */
  public double pull() {
    double slope = Math.max(Math.max(1, number("r")), Vectors.norm(inputs.apply("a")));
    double own = entry instanceof Catalog.Cost ? number("weight") * Math.abs(scale) * slope : 0;
    boolean alone = cut == Cut.NONE && addend == Addend.NOTHING;
    return alone ? 0 : own + number("addendWeight");
  }

  /** Returns the value by the term's formula, whatever the domain. */
  public double value(double[] z) {
    double added =
        switch (addend) {
          case L1 -> Arrays.stream(z).map(Math::abs).sum();
          case RIDGE -> Vectors.dot(z, z);
          default -> 0;
        };
    return number("weight") * Arrays.stream(arguments(z)).mapToDouble(entry::value).sum()
        + number("addendWeight") * added;
  }

  /** Returns how far z is outside the domain; below 0 if it is strictly inside. */
  public double excess(double[] z) {
    double own = Arrays.stream(arguments(z)).mapToDouble(entry::excess).max().orElseThrow();
    if (addend == Addend.BOX) {
      double furthest = Arrays.stream(Points.minus(z, anchor)).map(Math::abs).max().orElseThrow();
      own = Math.max(own, furthest - number("addendWeight"));
    }
    return Math.max(
        own,
        switch (cut) {
          case NONE -> own;
          case BALL -> Vectors.distance(z, center()) - number("cutRadius");
          case HALF_SPACE -> Vectors.dot(cutNormal(), z) - offset();
          case HYPERPLANE -> Math.abs(Vectors.dot(cutNormal(), z) - offset());
        });
  }

  private double[][] arguments(double[] z) {
    return Points.rows(Arrays.copyOfRange(Points.plus(shift, scale, z), first, size), width);
  }

  private Expression argument(Variable z) {
    if (form == Form.PLAIN) {
      return z;
    }
    Expression u = form == Form.SCALED ? z.times(scale) : z;
    return isMatrix ? u.plus(Points.rows(shift, size / rows)) : u.plus(shift).slice(first, size);
  }

  private @Nullable Proximable exactly(Minimax sum, Addend third, Variable z) {
    double weight = number("addendWeight");
    double[] ones = Points.filled(size, 1);
    Minimax longer =
        switch (third) {
          case NOTHING -> sum;
          case L1 -> sum.plus(weight, l1(z));
          case RIDGE -> sum.plus(weight, ridge(z));
          case BOX ->
              sum.subjectTo(
                  box(z, Points.plus(anchor, -weight, ones), Points.plus(anchor, weight, ones)));
        };
    MinimaxOracle oracle = longer.compile().oracle();
    if (oracle instanceof Reducible && ALWAYS_EXACT.contains(entry.name())) {
      throw new IllegalArgumentException(entry.name() + " has no exact prox beside " + third);
    }
    return oracle instanceof Reducible ? null : oracle.p();
  }

  private Constraint set(Variable z) {
    return switch (cut) {
      case HALF_SPACE -> halfSpace(z, cutNormal(), offset());
      case HYPERPLANE -> hyperplane(z, cutNormal(), offset());
      default -> ball(z, center(), number("cutRadius"));
    };
  }

  private Minimax add(Minimax problem, Expression u) {
    if (entry instanceof Catalog.Cost cost) {
      Penalty penalty = cost.term().apply(u);
      return problem.plus(number("weight"), form == Form.ROW_WISE ? penalty.rowWise() : penalty);
    }
    Constraint set = ((Catalog.Region) entry).term().apply(u);
    return problem.subjectTo(form == Form.ROW_WISE ? set.rowWise() : set);
  }

  /** Returns the projections of points on every side of the domain. Their mean is well inside. */
  private List<double[]> rim(Proximable term) {
    double[] middle = Points.project(term, new double[size]);
    return IntStream.range(0, 2 * size)
        .mapToObj(i -> Points.with(middle, i / 2, middle[i / 2] + (i % 2 == 0 ? 8 : -8)))
        .map(far -> Points.project(term, far))
        .toList();
  }

  private double[] center() {
    return Points.plus(anchor, 0.75 * number("cutRadius") / Vectors.norm(cutNormal()), cutNormal());
  }

  private double offset() {
    return Vectors.dot(cutNormal(), anchor);
  }

  private double[] cutNormal() {
    return normal("cutNormal", size);
  }

  /** Reads the codes 0, 1, 2, ... as 0, 1, -1, 2, -2. */
  private double[] normal(String name, int length) {
    double[] normal =
        Arrays.stream(inputs.apply(name), 0, length)
            .map(c -> c % 2 == 1 ? (c + 1) / 2 : 0 - c / 2)
            .toArray();
    return Vectors.norm(normal) == 0 ? Points.with(normal, 0, 1) : normal;
  }

  private double number(String name) {
    return inputs.apply(name)[0];
  }
}
