package org.minimax4j.dsl.internal.data;

import java.nio.file.Path;

/** The entry point that copies of the examples of release 0.1.0 import, so it has to stay. */
public final class CsvSamples {
  private CsvSamples() {}

  /** Returns the samples in a file whose last column holds two classes. */
  public static Samples read(Path file) {
    CsvOptions options = CsvOptions.none(CsvOptions.Caller.WITHOUT_OPTIONS);
    return CsvContent.read(file, options, CsvContent.LabelType.TWO_CLASSES).samples();
  }
}
