package org.minimax4j.solver.internal.rowwise;

import java.util.Arrays;
import java.util.function.Supplier;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.BlockProximable;
import org.minimax4j.solver.internal.structure.RowSplit;

/**
 * A local search of every row, in passes over all rows together.
 *
 * <p>Each row remembers its best few points that lie apart, and follows them as x moves. So when
 * another hill becomes the highest, the row is already on it. A restart draws a point for every
 * row, and each row keeps it or not by its own payoff. Nothing here is a proof.
 */
public final class RowSearch {
  /** The points that a row remembers. */
  private static final int POINTS = 3;

  /** Points that are nearer than this share of the row's extent count as one hill. */
  private static final double SAME_HILL = 0.4;

  /** The pairs of random points whose largest distance is a row's extent. */
  private static final int EXTENT_SAMPLES = 8;

  /** A restart on the boundary is thrown this many times the distance between two samples. */
  private static final double THROW = 100;

  private final RowIndex index;
  private final RowSplit.Evaluator evaluator;
  private final Proximable q;
  private final RowAscent ascent;
  private final double[] extent;

  /** In every row, the first holds the best point. */
  private final Climbers[] points = new Climbers[POINTS];

  private final Climbers[] saved = new Climbers[POINTS];
  private final Climbers newcomer;
  private final Climbers spare;

  /**
   * Begins with one feasible y.
   *
   * @param samples draws random feasible points
   * @param onPass is run before each evaluation, and may throw to end the work
   */
  public RowSearch(
      RowSplit split, Proximable q, double[] y, Supplier<double[]> samples, Runnable onPass) {
    this.q = q;
    index = new RowIndex(split);
    evaluator = split.newEvaluator();
    extent = extents(samples);
    ascent = new RowAscent(index, evaluator, BlockProximable.of(q), extent, onPass);
    Arrays.setAll(points, k -> new Climbers(index));
    Arrays.setAll(saved, k -> new Climbers(index));
    Arrays.stream(points).forEach(point -> Vectors.copy(y, point.y));
    newcomer = new Climbers(index);
    spare = new Climbers(index);
  }

  private double[] extents(Supplier<double[]> samples) {
    double[] largest = new double[index.rows];
    double[] previous = samples.get();
    for (int k = 0; k < EXTENT_SAMPLES; k++) {
      double[] next = samples.get();
      for (int row = 0; row < largest.length; row++) {
        largest[row] = Math.max(largest[row], Math.sqrt(index.squares(previous, next, row)));
      }
      previous = next;
    }
    return largest;
  }

  /** Returns the number of rows. */
  public int rows() {
    return index.rows;
  }

  /** Returns the best point of every row, for reading. */
  public double[] best() {
    return points[0].y;
  }

  /** Evaluates the remembered points at an x. */
  public void moveTo(double[] x) {
    evaluator.moveTo(x);
    for (Climbers point : points) {
      ascent.arrive(point);
    }
    rank();
  }

  /** Climbs from each row's best point; returns whether it came within the gain of the top. */
  public boolean climb(int mostPasses, double gain) {
    return ascent.climb(points[0], mostPasses, gain);
  }

  /** Climbs from each row's other points. */
  public void climbOthers(int mostPasses, double gain) {
    for (int k = 1; k < POINTS; k++) {
      ascent.climb(points[k], mostPasses, gain);
    }
    rank();
  }

  /** Climbs from a feasible y, and lets each row keep its part of the result if that is of use. */
  public void offer(double[] y, int mostPasses, double gain) {
    Vectors.copy(y, newcomer.y);
    Arrays.fill(newcomer.step, 0);
    ascent.arrive(newcomer);
    ascent.climb(newcomer, mostPasses, gain);
    for (int row = 0; row < index.rows; row++) {
      admit(row);
    }
    rank();
  }

  /** Offers a random point, as drawn or thrown to the boundary, where most attacks end. */
  public void restart(Supplier<double[]> samples, boolean onBoundary, int mostPasses, double gain) {
    double[] y = samples.get();
    if (onBoundary) {
      double[] other = samples.get();
      for (int i = 0; i < y.length; i++) {
        y[i] += THROW * (y[i] - other[i]);
      }
      q.prox(y, Vectors.PROJECTION_STEP, y);
    }
    offer(y, mostPasses, gain);
  }

  /**
   * The newcomer competes for its own hill, or replaces a duplicate, or competes with the worst.
   */
  private void admit(int row) {
    double near = SAME_HILL * extent[row] * SAME_HILL * extent[row];
    int rival = -1;
    double nearest = near;
    for (int k = 0; k < POINTS; k++) {
      double squares = index.squares(points[k].y, newcomer.y, row);
      if (squares < nearest) {
        nearest = squares;
        rival = k;
      }
    }
    if (rival < 0) {
      rival = POINTS - 1;
      for (int k = POINTS - 1; k > 0; k--) {
        for (int better = 0; better < k; better++) {
          if (index.squares(points[k].y, points[better].y, row) < near) {
            points[k].take(newcomer, row);
            return;
          }
        }
      }
    }
    if (newcomer.payoff[row] > points[rival].payoff[row]) {
      points[rival].take(newcomer, row);
    }
  }

  /** Sorts each row's points, best first. */
  private void rank() {
    for (int row = 0; row < index.rows; row++) {
      for (int k = 1; k < POINTS; k++) {
        for (int j = k; j > 0 && points[j].payoff[row] > points[j - 1].payoff[row]; j--) {
          spare.take(points[j], row);
          points[j].take(points[j - 1], row);
          points[j - 1].take(spare, row);
        }
      }
    }
  }

  /** Notes the remembered points, before a trial of x that may lead them astray. */
  public void save() {
    for (int k = 0; k < POINTS; k++) {
      saved[k].placeAs(points[k]);
    }
  }

  /** Goes back to the noted points. {@link #moveTo} must follow. */
  public void restore() {
    for (int k = 0; k < POINTS; k++) {
      points[k].placeAs(saved[k]);
    }
  }
}
