package org.minimax4j.solver.internal;

/**
 * Allocation-free loops over {@code double[]}. The JIT may not reorder a floating-point sum, so the
 * reductions keep four partial sums to hide the latency of each addition.
 */
public final class Vectors {
  /** The gap between 1 and the next double. */
  public static final double EPSILON = 0x1p-52;

  /** A prox step so small that the prox is the projection on the domain. */
  public static final double PROJECTION_STEP = 0x1p-100;

  /** Below this, a sum of squares may have lost terms to underflow. */
  private static final double SAFE_SQUARES = 0x1p-900;

  private Vectors() {}

  /** Copies all of {@code from}. */
  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  /** Sets {@code out = a + scale * b}; {@code out} may be either input. */
  public static void addScaled(double[] a, double scale, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + scale * b[i];
    }
  }

  /** Sets {@code out = scale * a}; {@code out} may be the input. */
  public static void scale(double scale, double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = scale * a[i];
    }
  }

  /** Sets {@code out = a * b}, entry by entry; {@code out} may be either input. */
  public static void multiply(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Returns the sum of the entries. */
  public static double sum(double[] a) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i];
      s1 += a[i + 1];
      s2 += a[i + 2];
      s3 += a[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the inner product. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Returns the inner product over the entries from one index to just before another. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns {@code <g - h, a - b>}. */
  public static double dotOfDifferences(double[] g, double[] h, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (g[i] - h[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** Returns the Euclidean norm, without overflow or underflow in between. */
  public static double norm(double[] a) {
    double squares = dot(a, a);
    return isSafe(squares) ? Math.sqrt(squares) : scaledNorm(a, 0, a);
  }

  /** Returns the Euclidean distance, without overflow or underflow in between. */
  public static double distance(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += square(a[i] - b[i]);
      s1 += square(a[i + 1] - b[i + 1]);
      s2 += square(a[i + 2] - b[i + 2]);
      s3 += square(a[i + 3] - b[i + 3]);
    }
    for (; i < a.length; i++) {
      s0 += square(a[i] - b[i]);
    }
    double squares = (s0 + s1) + (s2 + s3);
    return isSafe(squares) ? Math.sqrt(squares) : scaledNorm(a, 1, b);
  }

  /** Returns whether no entry is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  private static double square(double a) {
    return a * a;
  }

  private static boolean isSafe(double squares) {
    return squares > SAFE_SQUARES && squares < Double.POSITIVE_INFINITY;
  }

  /** Returns {@code ||a - weight b||} for a weight of 0 or 1, scaling by the largest entry. */
  private static double scaledNorm(double[] a, double weight, double[] b) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(weight == 0 ? a[i] : a[i] - b[i]));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += square((a[i] - weight * b[i]) / largest);
    }
    return largest * Math.sqrt(squares);
  }
}
