package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.internal.Vectors;

/**
 * A block of any size that is a monotone or convex function of one affine form, on a bounded set.
 * It peaks where the form is least or greatest, which is at a support point of the set.
 */
final class AffineForm {
  /** A step this many times the set's diameter projects to a support point, to many digits. */
  private static final double FAR = 1e9;

  private final int[] coordinates;
  private final ConvexSum set;
  private final double diameter;

  /** The lines up to the form, and the function of it, whose one coordinate is the form. */
  private final Blocks.Block below;

  private final Blocks.Block above;

  /** The signs of the form in which the function may peak. */
  private final int[] sides;

  private AffineForm(Blocks.Block block, Blocks.Block above, ConvexSum set, int[] sides) {
    coordinates = block.coordinates;
    this.above = above;
    this.set = set;
    this.sides = sides;
    int form = above.coordinates[0];
    below =
        new Blocks.Block(coordinates, Arrays.stream(block.lines).filter(i -> i <= form).toArray());
    double[] widths = new double[coordinates.length];
    Arrays.setAll(widths, k -> set.high(k) - set.low(k));
    diameter = Math.min(Vectors.norm(widths), 2 * set.radius(0, widths.length)) * (1 + 0x1p-20);
  }

  /**
   * Returns null unless the block has this form.
   *
   * @param ranges holds the range of every line over the feasible set
   */
  static @Nullable AffineForm of(
      Blocks blocks,
      Blocks.Block block,
      ConvexSum q,
      IntervalEvaluator ranges,
      CompositionRules rules) {
    Blocks.Block above = function(blocks, block);
    ConvexSum set = q.restrict(block.coordinates);
    if (above == null || !set.isIndicator()) {
      return null;
    }
    Interval slope = ranges.gradient(above)[0];
    if (slope.low() >= 0 || slope.high() <= 0) {
      return new AffineForm(block, above, set, new int[] {slope.low() >= 0 ? 1 : -1});
    }
    return rules.isConvex(block) ? new AffineForm(block, above, set, new int[] {-1, 1}) : null;
  }

  /** Walks down from all that is not affine, until every path has met in one affine line. */
  private static Blocks.@Nullable Block function(Blocks blocks, Blocks.Block block) {
    NavigableSet<Integer> open = new TreeSet<>();
    NavigableSet<Integer> lines = new TreeSet<>();
    Arrays.stream(block.lines)
        .filter(i -> blocks.isAddend(i) || blocks.program.line(i).degree() > 1)
        .forEach(open::add);
    while (open.size() > 1 || (!open.isEmpty() && blocks.program.line(open.last()).degree() > 1)) {
      int last = open.last();
      ScalarProgram.Line line = blocks.program.line(last);
      if (!line.hasOperands()) {
        return null;
      }
      open.remove(last);
      lines.add(last);
      for (int operand : new int[] {line.left(), line.right()}) {
        if (blocks.program.line(operand).onY()) {
          open.add(operand);
        }
      }
    }
    lines.addAll(open);
    return open.isEmpty()
        ? null
        : new Blocks.Block(new int[] {open.last()}, lines.stream().mapToInt(i -> i).toArray());
  }

  /** Moves the block's coordinates of y to the peak. Returns a bound on it, or +∞ if not asked. */
  double search(IntervalEvaluator evaluator, double[] y, boolean prove) {
    Interval[] slopes = evaluator.slopesOfLast(below);
    double[] direction = new double[slopes.length];
    Arrays.setAll(direction, k -> slopes[k].middle());
    double best = Double.NEGATIVE_INFINITY;
    double bound = prove ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int side : sides) {
      double[] point = support(y, direction, side);
      if (!Vectors.isFinite(point)) {
        return Double.POSITIVE_INFINITY;
      }
      double value = 0;
      if (prove || sides.length > 1) {
        evaluator.enclose(below, point, point);
        Interval form = evaluator.values.get(above.coordinates[0]);
        if (prove) {
          form = form.plus(Interval.around(beyond(point, direction, slopes, side)));
        }
        Interval peak =
            evaluator.enclose(above, new double[] {form.low()}, new double[] {form.high()});
        bound = Math.max(bound, peak.high());
        value = peak.middle();
      }
      if (value > best) {
        best = value;
        for (int k = 0; k < point.length; k++) {
          y[coordinates[k]] = point[k];
        }
      }
    }
    return bound;
  }

  private double[] support(double[] y, double[] direction, int side) {
    double[] point = new double[coordinates.length];
    Arrays.setAll(point, k -> y[coordinates[k]]);
    double step = side * FAR * diameter / Vectors.norm(direction);
    // The second step starts at the answer of the first, which removes the pull of the start.
    for (int pass = 0; pass < 2 && Double.isFinite(step); pass++) {
      Vectors.addScaled(point, pass == 0 ? step : step / Math.sqrt(FAR), direction, point);
      set.prox(point, 1, point);
    }
    return point;
  }

  /** Bounds how much further than at a point the form can go to one side. */
  private double beyond(double[] point, double[] direction, Interval[] slopes, int side) {
    double uncertainty =
        Vectors.norm(Arrays.stream(slopes).mapToDouble(Interval::radius).toArray());
    double step = diameter / Vectors.norm(direction);
    if (!(step > 0 && Double.isFinite(step))) {
      return productUp(2 * (uncertainty + Vectors.norm(direction)), diameter);
    }
    double[] outward = new double[direction.length];
    Vectors.scale(side, direction, outward);
    AffineMajorant majorant = new AffineMajorant(set);
    majorant.take(point, outward, step);
    double tilt = majorant.moved() / step + majorant.slopeError() + uncertainty;
    return Math.max(0, sumUp(majorant.peak(), productUp(2 * tilt, diameter)));
  }
}
