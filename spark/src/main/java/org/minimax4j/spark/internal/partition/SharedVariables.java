package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.reduce.CompiledModel;

/**
 * What the partitions know of the shared problem. A <em>point</em> is its x followed by its y.
 *
 * @param low with {@code high}, a box around the feasible points
 * @param start the point at which the shared problem starts
 */
public record SharedVariables(
    Map<String, Slot> slots, int sizeOfX, double[] low, double[] high, double[] start)
    implements Serializable {
  /** Where a variable lies in a point. */
  public record Slot(int offset, int rank, int rows, int columns) implements Serializable {
    Shape shape() {
      return new Shape(rank, rows, columns);
    }
  }

  /** Describes a compiled shared problem. */
  public static SharedVariables of(CompiledModel shared) {
    Map<String, Slot> slots = new LinkedHashMap<>();
    int offset = 0;
    for (Layout player : List.of(shared.model().x(), shared.model().y())) {
      for (Leaf.Input variable : player.variables()) {
        Shape shape = variable.shape();
        slots.put(variable.name(), new Slot(offset, shape.rank(), shape.rows(), shape.columns()));
        offset += shape.size();
      }
    }
    ConvexSum p = shared.plain().p();
    ConvexSum q = shared.plain().q();
    int n = p.dimension();
    double[] low = new double[offset];
    double[] high = new double[offset];
    Arrays.setAll(low, i -> i < n ? p.low(i) : q.low(i - n));
    Arrays.setAll(high, i -> i < n ? p.high(i) : q.high(i - n));
    double[] start = Arrays.copyOf(shared.startX(), offset);
    System.arraycopy(shared.startY(), 0, start, n, offset - n);
    return new SharedVariables(slots, n, low, high, start);
  }

  /** Returns the length of a point. */
  public int size() {
    return start.length;
  }

  /** Returns the length of y. */
  public int sizeOfY() {
    return size() - sizeOfX;
  }

  /** Returns a seeded point in the box, about this share of each coordinate's size from another. */
  double[] near(double[] point, double share) {
    SplittableRandom random = new SplittableRandom(0);
    double[] near = point.clone();
    for (int i = 0; i < near.length; i++) {
      double move = share * Math.max(1, Math.abs(point[i])) * random.nextGaussian();
      double inward = point[i] + move < low[i] || point[i] + move > high[i] ? -move : move;
      near[i] = Math.max(low[i], Math.min(high[i], point[i] + inward));
    }
    return near;
  }
}
