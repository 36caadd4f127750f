package org.minimax4j.properties.internal.random;

import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Penalty;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;

/**
 * One term of the catalog under the calculus, spelled by numbers: weighted, shifted, scaled, sliced
 * or row-wise, and perhaps cut by a ball, half-space or hyperplane.
 *
 * <p>The cut passes through a point well inside the term's domain, and normals have small whole
 * entries. So the sum is never empty, and no two sets meet at a grazing angle, where no prox could
 * be accurate.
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

  private static final int NUCLEAR_NORM = Catalog.names().indexOf("nuclearNorm");

  private final Function<String, double[]> inputs;
  private final Form form;
  private final Cut cut;
  private final int size;
  private final int rows;
  private final int first;
  private final int width;
  private final boolean isMatrix;
  private final double scale;
  private final double[] shift;
  private final Catalog.Entry entry;
  private final Proximable function;
  private double[] anchor = {};

  /** Takes the named inputs of a case, and compiles the sum. */
  public TermSum(Function<String, double[]> inputs) {
    this.inputs = inputs;
    int term = (int) number("term");
    Form asked = Form.values()[(int) number("form")];
    form = term == NUCLEAR_NORM && asked.compareTo(Form.SLICED) >= 0 ? Form.PLAIN : asked;
    cut = Cut.values()[(int) number("cut")];
    size = (int) number("n");
    isMatrix = term == NUCLEAR_NORM || form == Form.ROW_WISE;
    rows = !isMatrix ? 1 : size % 3 == 0 && size > 3 ? 3 : size % 2 == 0 ? 2 : 1;
    first = form == Form.SLICED ? size / 3 : 0;
    width = form == Form.ROW_WISE ? size / rows : size - first;
    scale = form == Form.SCALED ? Math.copySign(number("scale"), inputs.apply("a")[0]) : 1;
    shift = form == Form.PLAIN ? new double[size] : inputs.apply("shift");
    double[] a = Arrays.copyOf(inputs.apply("a"), width);
    entry = Catalog.of(number("r"), a, normal("normal", width), rows).get(term);
    function = compile();
  }

  /** Returns the sum as the DSL compiles it. */
  public Proximable function() {
    return function;
  }

  /** Returns the term's name, its form and its cut. */
  public List<String> features() {
    return List.of(entry.name(), form.name(), cut.name());
  }

  /** Returns the size of the slope that a cut may have to balance, or 0 if there is no cut. */
  public double pullAgainstCut() {
    double slope = Math.max(Math.max(1, number("r")), Vectors.norm(inputs.apply("a")));
    boolean pulls = cut != Cut.NONE && entry instanceof Catalog.Cost;
    return pulls ? number("weight") * Math.abs(scale) * slope : 0;
  }

  /** Returns the value by the term's formula, whatever the domain. */
  public double value(double[] z) {
    return number("weight") * Arrays.stream(arguments(z)).mapToDouble(entry::value).sum();
  }

  /** Returns how far z is outside the domain; below 0 if it is strictly inside. */
  public double excess(double[] z) {
    double own = Arrays.stream(arguments(z)).mapToDouble(entry::excess).max().orElseThrow();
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

  private Proximable compile() {
    Variable z = isMatrix ? Variable.matrix("z", rows, size / rows) : Variable.vector("z", size);
    Expression u = form == Form.SCALED ? z.times(scale) : z;
    if (form != Form.PLAIN) {
      u = isMatrix ? u.plus(Points.rows(shift, size / rows)) : u.plus(shift).slice(first, size);
    }
    Minimax alone = add(Minimax.minimize(z), u);
    Proximable term = alone.compile().oracle().p();
    if (cut == Cut.NONE) {
      return term;
    }
    anchor = inside(term);
    Constraint set =
        switch (cut) {
          case HALF_SPACE -> halfSpace(z, cutNormal(), offset());
          case HYPERPLANE -> hyperplane(z, cutNormal(), offset());
          default -> ball(z, center(), number("cutRadius"));
        };
    return alone.subjectTo(set).compile().oracle().p();
  }

  private Minimax add(Minimax problem, Expression u) {
    if (entry instanceof Catalog.Cost cost) {
      Penalty penalty = cost.term().apply(u);
      return problem.plus(number("weight"), form == Form.ROW_WISE ? penalty.rowWise() : penalty);
    }
    Constraint set = ((Catalog.Region) entry).term().apply(u);
    return problem.subjectTo(form == Form.ROW_WISE ? set.rowWise() : set);
  }

  /** Averages the projections of points on every side of the domain. */
  private double[] inside(Proximable term) {
    double[] middle = Points.project(term, new double[size]);
    double[] sum = new double[size];
    for (int i = 0; i < 2 * size; i++) {
      double[] far = Points.with(middle, i / 2, middle[i / 2] + (i % 2 == 0 ? 8 : -8));
      sum = Points.plus(sum, 0.5 / size, Points.project(term, far));
    }
    return sum;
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
