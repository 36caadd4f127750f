package org.minimax4j.dsl.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.minimax4j.solver.internal.Vectors;

/**
 * Rows of features with labels. Copies of the examples of release 0.1.0 use this record, so its
 * name and members have to stay.
 *
 * @param features one row per sample
 * @param labels one for each row
 */
public record Samples(double[][] features, double[] labels) {
  /** Every third row of each class is held out, so a class needs this many. */
  static final int LEAST_PER_CLASS = 3;

  /** Rows to learn from, and others to judge the result by. */
  public record Split(Samples training, Samples heldOut) {}

  /** Returns the number of rows. */
  public int size() {
    return labels.length;
  }

  /** Returns the number of features. */
  public int width() {
    return features[0].length;
  }

  /**
   * Holds out every third row of each class, and scales both parts so that each feature has mean 0
   * and variance 1 in the training rows. A feature that is constant there becomes 0.
   */
  public Split split() {
    return split(labels);
  }

  /** Splits in the same way, with rows of equal {@code groups} in place of classes. */
  public Split split(double[] groups) {
    List<Integer> training = new ArrayList<>();
    List<Integer> heldOut = new ArrayList<>();
    Map<Double, Integer> seen = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      (seen.merge(groups[i] + 0.0, 1, Integer::sum) % LEAST_PER_CLASS == 0 ? heldOut : training)
          .add(i);
    }
    double[][] scaled = new double[size()][width()];
    for (int j = 0; j < width(); j++) {
      int feature = j;
      double[] column = training.stream().mapToDouble(i -> features[i][feature]).toArray();
      if (Arrays.stream(column).anyMatch(entry -> entry != column[0])) {
        double mean = Arrays.stream(column).map(entry -> entry / column.length).sum();
        double deviation =
            Vectors.norm(Arrays.stream(column).map(entry -> entry - mean).toArray())
                / Math.sqrt(column.length);
        for (int i = 0; i < size(); i++) {
          scaled[i][j] = (features[i][j] - mean) / deviation;
        }
      }
    }
    return new Split(select(scaled, training), select(scaled, heldOut));
  }

  private Samples select(double[][] scaled, List<Integer> rows) {
    return new Samples(
        rows.stream().map(i -> scaled[i]).toArray(double[][]::new),
        rows.stream().mapToDouble(i -> labels[i]).toArray());
  }
}
