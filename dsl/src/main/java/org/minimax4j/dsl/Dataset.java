package org.minimax4j.dsl;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.data.CsvContent;
import org.minimax4j.dsl.internal.data.Samples;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/**
 * Rows of numeric features, each with a label, usually from a {@link CsvReader}. Its arrays are
 * handed out without a copy; threads may share it as long as none writes to them.
 */
public final class Dataset {
  private final CsvContent content;

  Dataset(CsvContent content) {
    this.content = content;
  }

  /** Returns a copy of finite features and labels, in which each distinct label is a class. */
  public static Dataset ofClasses(double[][] features, double[] labels) {
    int width = Data.columns("features", features);
    double[][] rows = new double[features.length][];
    Arrays.setAll(rows, i -> Require.finite("features[" + i + "]", features[i]));
    double[] codes = Require.finite("labels", Require.length("labels", labels, rows.length));
    List<String> classes =
        Arrays.stream(codes)
            .map(code -> code + 0.0)
            .distinct()
            .sorted()
            .mapToObj(Double::toString)
            .toList();
    List<String> names = IntStream.rangeClosed(1, width).mapToObj(j -> "column " + j).toList();
    return new Dataset(
        new CsvContent(new Samples(rows, codes), "labels", classes, names, List.of()));
  }

  /** Returns the number of rows. */
  public int size() {
    return content.samples().size();
  }

  /** Returns the number of features. */
  public int width() {
    return content.features().size();
  }

  /** Returns the features, one row per sample. */
  public double[][] features() {
    return content.samples().features();
  }

  /** Returns each row's label: a number, or the code of its class. */
  public double[] labels() {
    return content.samples().labels();
  }

  /** Returns the heading of each feature, or a name such as "column 3" where there is none. */
  public List<String> featureNames() {
    return content.features();
  }

  /** Returns the classes in the order of their codes, or none if the labels are numbers. */
  public List<String> classes() {
    return content.classes();
  }

  /**
   * Returns the rows that are not {@link #heldOut}, with each feature scaled to mean 0 and variance
   * 1. A constant feature becomes 0.
   */
  public Dataset training() {
    return with(split().training());
  }

  /**
   * Returns every third row of each class, or of all rows if the labels are numbers, shifted and
   * scaled as the {@link #training} rows are.
   */
  public Dataset heldOut() {
    return with(split().heldOut());
  }

  private Samples.Split split() {
    return content.samples().split(classes().isEmpty() ? new double[size()] : labels());
  }

  private Dataset with(Samples rows) {
    return new Dataset(
        new CsvContent(rows, content.label(), classes(), featureNames(), content.dropped()));
  }

  /** Returns a line each on the label, the features and any dropped columns. */
  @Override
  public String toString() {
    return Text.format(
        "label: %s (%s)\nfeatures: %s%s",
        content.label(),
        classes().isEmpty() ? "a number" : "classes " + String.join(" < ", classes()),
        String.join(", ", featureNames()),
        content.dropped().isEmpty() ? "" : "\ndropped: " + String.join(", ", content.dropped()));
  }
}
