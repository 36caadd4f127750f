package org.minimax4j.solver.internal.method.responses;

import java.util.ArrayList;
import java.util.List;
import org.minimax4j.solver.internal.Vectors;

/** The inverse Hessian of limited-memory BFGS, applied by the two-loop recursion. */
final class CurvaturePairs {
  /** Each kink that holds x takes a pair or more, so the memory is far longer than is usual. */
  private static final int MOST_PAIRS = 100;

  private static final int LEAST_PAIRS = 5;

  /** The doubles that the pairs may hold, unless that leaves too few. */
  private static final long MEMORY = 1 << 24;

  /** A pair counts if the cosine between its move and its change is above this. */
  private static final double LEAST_COSINE = 1e-10;

  private record Pair(double[] move, double[] change, double product) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final int capacity;
  private final double[] shares;

  /** The initial matrix. The usual sᵀy / yᵀy collapses across a kink, where y is nearly normal. */
  private double scale;

  CurvaturePairs(int size) {
    capacity = (int) Math.max(LEAST_PAIRS, Math.min(MOST_PAIRS, MEMORY / (2L * size + 1)));
    shares = new double[capacity];
  }

  boolean isEmpty() {
    return pairs.isEmpty();
  }

  void clear() {
    pairs.clear();
  }

  /** Learns that the gradient changes so along a move, if it rises. Takes over both arrays. */
  void learn(double[] move, double[] change) {
    double product = Vectors.dot(move, change);
    if (!(product > LEAST_COSINE * Vectors.norm(move) * Vectors.norm(change))) {
      return;
    }
    if (pairs.size() == capacity) {
      pairs.remove(0);
    }
    pairs.add(new Pair(move, change, product));
    scale = Vectors.norm(move) / Vectors.norm(change);
  }

  /** Replaces a vector by its product with the inverse Hessian. There must be a pair. */
  void solve(double[] vector) {
    for (int k = pairs.size() - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      shares[k] = Vectors.dot(pair.move, vector) / pair.product;
      Vectors.addScaled(vector, -shares[k], pair.change, vector);
    }
    Vectors.scale(scale, vector, vector);
    for (int k = 0; k < pairs.size(); k++) {
      Pair pair = pairs.get(k);
      double back = Vectors.dot(pair.change, vector) / pair.product;
      Vectors.addScaled(vector, shares[k] - back, pair.move, vector);
    }
  }
}
