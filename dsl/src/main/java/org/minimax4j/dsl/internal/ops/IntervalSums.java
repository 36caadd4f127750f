package org.minimax4j.dsl.internal.ops;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;

import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.linear.LinearMap;
import org.minimax4j.solver.internal.Vectors;

/**
 * Encloses a matrix times an interval vector. It sums in plain floating point and widens once at
 * the end, by the classical bound of n roundings on the sum of the terms' sizes.
 *
 * <p>See Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 3.1.
 */
final class IntervalSums implements LinearMap.Entry {
  private final IntervalVector in;
  private final WorkMeter meter = new WorkMeter();
  private final double[] low;
  private final double[] high;
  private final double[] lowSize;
  private final double[] highSize;
  private final double[] squares;
  private final int[] terms;

  /** Plain arrays for whole rows, whose loops the JVM can vectorise. */
  private double[] inLow = {};

  private double[] inHigh = {};
  private double[] least = {};
  private double[] most = {};

  IntervalSums(IntervalVector in, int outputs) {
    this.in = in;
    low = new double[outputs];
    high = new double[outputs];
    lowSize = new double[outputs];
    highSize = new double[outputs];
    squares = new double[outputs];
    terms = new int[outputs];
  }

  @Override
  public void accept(int output, int input, double coefficient) {
    meter.add(1);
    double a = coefficient * in.low(input);
    double b = coefficient * in.high(input);
    double lower = Math.min(a, b);
    double upper = Math.max(a, b);
    low[output] += lower;
    high[output] += upper;
    // A product that underflows loses as much as one of the least normal size does.
    boolean vanishes = coefficient == 0 || (coefficient > 0 ? in.low(input) : in.high(input)) == 0;
    lowSize[output] += vanishes ? 0 : Math.max(Math.abs(lower), Double.MIN_NORMAL);
    vanishes = coefficient == 0 || (coefficient > 0 ? in.high(input) : in.low(input)) == 0;
    highSize[output] += vanishes ? 0 : Math.max(Math.abs(upper), Double.MIN_NORMAL);
    squares[output] += coefficient * coefficient;
    terms[output]++;
  }

  @Override
  public void acceptRow(int output, double[] row) {
    if (least.length == 0) {
      least = new double[row.length];
      most = new double[row.length];
      inLow = IntStream.range(0, row.length).mapToDouble(in::low).toArray();
      inHigh = IntStream.range(0, row.length).mapToDouble(in::high).toArray();
    }
    for (int j = 0; j < row.length; j++) {
      least[j] = Math.min(row[j] * inLow[j], row[j] * inHigh[j]);
    }
    for (int j = 0; j < row.length; j++) {
      most[j] = Math.max(row[j] * inLow[j], row[j] * inHigh[j]);
    }
    double below = 0;
    double above = 0;
    double belowSize = 0;
    double aboveSize = 0;
    for (int j = 0; j < row.length; j++) {
      below += least[j];
      above += most[j];
      belowSize += Math.abs(least[j]);
      aboveSize += Math.abs(most[j]);
    }
    // An end that is exactly 0 has to stay so, and only the entries can tell that from underflow.
    if (belowSize == 0 || aboveSize == 0) {
      LinearMap.Entry.super.acceptRow(output, row);
      return;
    }
    meter.add(row.length);
    low[output] = below;
    high[output] = above;
    lowSize[output] = belowSize + row.length * Double.MIN_NORMAL;
    highSize[output] = aboveSize + row.length * Double.MIN_NORMAL;
    squares[output] = Vectors.dot(row, row);
    terms[output] = row.length;
  }

  /** Returns a visitor that takes the entries of the transpose. */
  LinearMap.Entry transposed() {
    return new LinearMap.Entry() {
      @Override
      public void accept(int row, int column, double coefficient) {
        IntervalSums.this.accept(column, row, coefficient);
      }

      @Override
      public void acceptRow(int row, double[] coefficients) {
        if ((in.low(row) == 0) != (in.high(row) == 0)) {
          LinearMap.Entry.super.acceptRow(row, coefficients);
        } else {
          addColumn(coefficients, in.low(row), in.high(row));
        }
      }
    };
  }

  /** Adds a full column times an interval, of whose ends both are 0 or neither is. */
  private void addColumn(double[] column, double from, double to) {
    meter.add(column.length);
    for (int j = 0; j < column.length; j++) {
      squares[j] += column[j] * column[j];
    }
    for (int j = 0; j < column.length; j++) {
      terms[j]++;
    }
    if (from == 0) {
      return;
    }
    for (int j = 0; j < column.length; j++) {
      double product = Math.min(column[j] * from, column[j] * to);
      low[j] += product;
      lowSize[j] += Math.abs(product) + Double.MIN_NORMAL;
    }
    for (int j = 0; j < column.length; j++) {
      double product = Math.max(column[j] * from, column[j] * to);
      high[j] += product;
      highSize[j] += Math.abs(product) + Double.MIN_NORMAL;
    }
  }

  /** Returns one output, cut down by Cauchy–Schwarz with a bound on the input's norm. */
  Interval get(int i, double norm) {
    double rounding = (terms[i] + 1.0) * Vectors.EPSILON;
    double row = Math.sqrt(squares[i] + terms[i] * Double.MIN_NORMAL) * (1 + rounding);
    return new Interval(low[i] - rounding * lowSize[i], high[i] + rounding * highSize[i])
        .meet(Interval.around(productUp(row, norm)));
  }
}
