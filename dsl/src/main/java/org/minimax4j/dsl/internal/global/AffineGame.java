package org.minimax4j.dsl.internal.global;

import java.util.Arrays;
import java.util.List;

/**
 * The least value of the highest of a few affine functions on {@code [-1, 1]^d}, by the simplex
 * method on a condensed tableau. No proof rests on it: any weights give a true bound, and these are
 * the best ones.
 */
final class AffineGame {
  private static final double NEGLIGIBLE = 1e-11;

  /** Where the least value is. */
  final double[] point;

  /** The functions' weights there, which are not negative. */
  final double[] weights;

  private final double[][] tableau;

  /** What each row and each column stands for: t + 1, then the depth, then the slacks. */
  private final int[] basic;

  private final int[] free;

  /** Takes each function as its value at 0 and then its slopes, of which zeros may be left off. */
  AffineGame(List<double[]> functions, int dimension) {
    int count = functions.size();
    int rows = count + dimension;
    int last = dimension + 1;
    tableau = new double[rows + 1][dimension + 2];
    double top = Double.NEGATIVE_INFINITY;
    for (int r = 0; r < count; r++) {
      double[] function = functions.get(r);
      System.arraycopy(function, 1, tableau[r], 0, function.length - 1);
      double atCorner = 2 * function[0] - Arrays.stream(function).sum();
      tableau[r][dimension] = 1;
      tableau[r][last] = -atCorner;
      top = Math.max(top, atCorner);
    }
    for (int r = 0; r < rows; r++) {
      if (r < count) {
        tableau[r][last] += top;
      } else {
        tableau[r][r - count] = 1;
        tableau[r][last] = 2;
      }
    }
    tableau[rows][dimension] = -1;
    basic = new int[rows];
    free = new int[last];
    Arrays.setAll(basic, r -> last + r);
    Arrays.setAll(free, c -> c);
    int pivots = 0;
    while (pivots < 4 * rows && improve()) {
      pivots++;
    }
    point = new double[dimension];
    weights = new double[count];
    Arrays.fill(point, -1);
    for (int r = 0; r < rows; r++) {
      if (basic[r] < dimension && tableau[r][last] > 0) {
        point[basic[r]] = Math.min(1, tableau[r][last] - 1);
      }
    }
    for (int c = 0; c < last; c++) {
      if (free[c] >= last && free[c] - last < count && tableau[rows][c] > 0) {
        weights[free[c] - last] = tableau[rows][c];
      }
    }
  }

  private boolean improve() {
    double[] costs = tableau[basic.length];
    int column = 0;
    for (int c = 1; c < free.length; c++) {
      column = costs[c] < costs[column] ? c : column;
    }
    int row = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int r = 0; r < basic.length && costs[column] < -NEGLIGIBLE; r++) {
      double ratio = Math.max(0, tableau[r][free.length]) / tableau[r][column];
      if (tableau[r][column] > NEGLIGIBLE && ratio < least) {
        least = ratio;
        row = r;
      }
    }
    if (row >= 0) {
      pivot(row, column);
    }
    return row >= 0;
  }

  private void pivot(int row, int column) {
    double[] own = tableau[row];
    double inverse = 1 / own[column];
    own[column] = 1;
    for (int c = 0; c < own.length; c++) {
      own[c] *= inverse;
    }
    for (int r = 0; r < tableau.length; r++) {
      double[] other = tableau[r];
      double factor = other[column];
      if (r != row && factor != 0) {
        other[column] = 0;
        for (int c = 0; c < own.length; c++) {
          other[c] -= factor * own[c];
        }
      }
    }
    int entering = free[column];
    free[column] = basic[row];
    basic[row] = entering;
  }
}
