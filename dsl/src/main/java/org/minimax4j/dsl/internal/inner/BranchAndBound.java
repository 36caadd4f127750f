package org.minimax4j.dsl.internal.inner;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.taylor.AffineMinorant;
import org.minimax4j.solver.internal.Vectors;

/**
 * The global maximum of one block, by splitting the cell with the highest bound.
 *
 * <p>On a cell, f is at most its value at the centre plus an interval gradient times the offset.
 * {@link AffineMajorant} maximises that minus q, which subsumes the monotonicity test and handles
 * kinks and curved constraints alike. The bound is off by the square of the cell's width.
 *
 * <p>This is the mean-value form: see Hansen and Walster, "Global Optimization Using Interval
 * Analysis" (2004). Where it leaves a cell open, a Taylor model gives a second affine bound. That
 * one sees terms cancel, as a fit and its target do, and follows a ridge of maxima.
 */
final class BranchAndBound {
  /** A cell within this of the best value, relatively, is not split further. */
  private static final double TOLERANCE = 1e-11;

  /** A ridge of maxima takes cells all along it, so the tolerance eases to this as they pile up. */
  private static final double LOOSEST = 1e-7;

  /**
   * Nor is one this narrow, which ends the search for a maximum of 0. It is measured against the
   * whole box, or 1 if that is less, as a huge box often stands for no bound at all.
   */
  private static final double NARROWEST = 0x1p-60;

  private static final int MOST_PROBES = 12;

  private static final class Cell {
    final double[] low;
    final double[] high;
    final double[] center;
    double bound = Double.POSITIVE_INFINITY;
    double noise;
    double radius;
    int widest;

    Cell(double[] low, double[] high) {
      this.low = low;
      this.high = high;
      center = new double[low.length];
      Arrays.setAll(center, k -> low[k] / 2 + high[k] / 2);
    }

    /** Returns a bound on the distance from the centre along one axis. */
    double reach(int k) {
      return Math.nextUp(Math.max(center[k] - low[k], high[k] - center[k]));
    }
  }

  private final IntervalEvaluator evaluator;
  private final BlockExpansion expansion;
  private final AffineMinorant minorant;
  private final Blocks.Block block;
  private final ConvexSum q;
  private final AffineMajorant majorant;
  private final double[] point;
  private double best = Double.NEGATIVE_INFINITY;
  private int splits;

  BranchAndBound(
      IntervalEvaluator evaluator, BlockExpansion expansion, Blocks.Block block, ConvexSum whole) {
    this.evaluator = evaluator;
    this.expansion = expansion;
    minorant = new AffineMinorant(block.coordinates.length);
    this.block = block;
    q = whole.restrict(block.coordinates);
    majorant = new AffineMajorant(q);
    point = new double[block.coordinates.length];
  }

  /** Improves the block's coordinates of y. Returns a bound, which holds even if splits ran out. */
  double search(double[] y, int mostSplits, Runnable checkpoint) {
    Arrays.setAll(point, k -> y[block.coordinates[k]]);
    offer(point, evaluator.enclose(block, point, point), q.value(point));
    Queue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.bound));
    Cell whole =
        measure(
            IntStream.range(0, point.length).mapToDouble(q::low).toArray(),
            IntStream.range(0, point.length).mapToDouble(q::high).toArray());
    open.add(whole);
    double settled = Double.NEGATIVE_INFINITY;
    while (!open.isEmpty()) {
      Cell cell = open.remove();
      int k = cell.widest;
      double tolerance = Math.min(LOOSEST, TOLERANCE * Math.pow(1 + splits / 500.0, 3));
      if (cell.bound <= best + tolerance * Math.abs(best) + cell.noise
          || cell.radius <= NARROWEST * Math.min(1, whole.radius)
          || !(cell.low[k] < cell.center[k] && cell.center[k] < cell.high[k])
          || splits >= mostSplits) {
        settled = Math.max(settled, cell.bound);
      } else {
        checkpoint.run();
        splits++;
        open.add(measure(cell.low, replaced(cell.high, k, cell.center[k])));
        open.add(measure(replaced(cell.low, k, cell.center[k]), cell.high));
      }
    }
    for (int k = 0; k < point.length; k++) {
      y[block.coordinates[k]] = point[k];
    }
    return settled;
  }

  /** Returns the splits made so far. */
  int splits() {
    return splits;
  }

  private static double[] replaced(double[] corner, int k, double value) {
    double[] copy = corner.clone();
    copy[k] = value;
    return copy;
  }

  private void offer(double[] at, Interval value, double penalty) {
    if (value.isBounded() && value.middle() - penalty > best) {
      best = value.middle() - penalty;
      Vectors.copy(at, point);
    }
  }

  private Cell measure(double[] low, double[] high) {
    Cell cell = new Cell(low, high);
    Interval atCenter = evaluator.enclose(block, cell.center, cell.center);
    offer(cell.center, atCenter, q.value(cell.center));
    Interval range = evaluator.enclose(block, low, high);
    Interval[] slopes = evaluator.gradient(block);
    double[] gradient = new double[low.length];
    double level = atCenter.high();
    for (int k = 0; k < low.length; k++) {
      gradient[k] = slopes[k].middle();
      level = sumUp(level, productUp(slopes[k].radius(), cell.reach(k)));
      cell.radius += cell.reach(k);
      cell.widest = cell.reach(k) > cell.reach(cell.widest) ? k : cell.widest;
    }
    if (Double.isFinite(level) && range.isBounded()) {
      tighten(cell, level, gradient);
      cell.noise = 4 * (cell.noise + atCenter.high() - atCenter.low());
    }
    if (!(level < range.high() && range.isBounded())) {
      tighten(cell, range.high(), new double[low.length]);
    }
    cell.noise = Double.isFinite(cell.noise) ? cell.noise : 0;
    if (cell.bound > best + TOLERANCE * Math.abs(best) + cell.noise && range.isBounded()) {
      double noise = cell.noise;
      expand(cell);
      cell.noise = noise;
    }
    return cell;
  }

  private void expand(Cell cell) {
    minorant.atLowest(expansion.over(block, cell.low, cell.high), -1);
    double level = -minorant.level();
    double[] gradient = new double[point.length];
    for (int k = 0; k < gradient.length; k++) {
      Interval side = new Interval(cell.low[k], cell.high[k]);
      gradient[k] = side.radius() == 0 ? 0 : -minorant.slopes()[k] / side.radius();
      level = sumUp(level, Math.ulp(minorant.slopes()[k]));
    }
    if (Double.isFinite(level) && Vectors.isFinite(gradient)) {
      tighten(cell, level, gradient);
    }
  }

  /**
   * Lowers a cell's bound, given that f is at most {@code level + <gradient, y - center>} on it.
   * Every step size gives a bound; the best moves the centre about as far as the cell is wide.
   */
  private void tighten(Cell cell, double level, double[] gradient) {
    double crossing = 2 * cell.radius / Vectors.norm(gradient);
    double step = crossing < 1e100 ? crossing : cell.radius;
    double factor = 0;
    for (int probe = 0; probe < MOST_PROBES && cell.bound > best; probe++) {
      majorant.take(cell.center, gradient, Math.max(step, Double.MIN_NORMAL));
      double bound = sumUp(level, overCell(cell, Math.max(step, Double.MIN_NORMAL)));
      boolean improved = bound < cell.bound;
      if (improved) {
        cell.bound = bound;
        cell.noise = majorant.peakError() + majorant.slopeError() * cell.radius;
      }
      if (probe == 0 && cell.bound > best) {
        double[] z = majorant.point();
        offer(z, evaluator.enclose(block, z, z), majorant.penalty());
      }
      double wanted =
          majorant.moved() > 3 * cell.radius ? 1.0 / 64 : majorant.moved() < cell.radius ? 16 : 0;
      if (wanted == 0 || (probe > 0 && (wanted != factor || (factor > 1 && !improved)))) {
        return;
      }
      factor = wanted;
      step *= factor;
    }
  }

  /** Returns the highest value of the support over a cell. */
  private double overCell(Cell cell, double step) {
    double[] z = majorant.point();
    double rise = majorant.slopeError() * (cell.radius + majorant.moved());
    for (int k = 0; k < z.length; k++) {
      double tilt = (z[k] - cell.center[k]) / step;
      rise += tilt * ((tilt > 0 ? cell.high[k] : cell.low[k]) - z[k]);
    }
    return sumUp(majorant.peak(), rise);
  }
}
