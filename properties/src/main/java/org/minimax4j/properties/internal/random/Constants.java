package org.minimax4j.properties.internal.random;

import java.util.Arrays;

/** The constants of one operation: a number of its own, and a window on the program's data. */
final class Constants {
  final double number;
  private final double[] data;
  private final int offset;

  Constants(double number, double[] data, int offset) {
    this.number = number;
    this.data = data;
    this.offset = offset;
  }

  /** Returns a number that keeps a logarithm or a quotient away from 0. */
  double guard() {
    return 0.125 + Math.abs(number);
  }

  double[] vector(int length) {
    return matrix(1, length)[0];
  }

  double[][] matrix(int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      int first = offset + i * columns;
      Arrays.setAll(matrix[i], j -> data[(first + j) % data.length]);
    }
    return matrix;
  }
}
