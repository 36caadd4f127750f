package org.minimax4j.dsl.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.minimax4j.solver.internal.Text;

/**
 * What was read from a CSV file. Reading goes from bytes to a {@link CellTable}, to a {@link
 * Sheet}, to {@link ColumnRoles}, to numbers.
 *
 * @param samples the numbers
 * @param label the name of the label's column
 * @param classes the classes in the order of their codes; none if the label is a number
 * @param features the names of the features
 * @param dropped the names of the columns left out
 */
public record CsvContent(
    Samples samples,
    String label,
    List<String> classes,
    List<String> features,
    List<String> dropped) {
  /** The file is held as text and as cells, which take about this many times its size. */
  private static final int MEMORY_PER_BYTE = 20;

  /** What the label's column holds. */
  public enum LabelType {
    NUMBERS,
    CLASSES,
    TWO_CLASSES
  }

  /**
   * Reads a file.
   *
   * @throws IllegalArgumentException with the file, the cause and the remedy, if it cannot be used
   */
  public static CsvContent read(Path file, CsvOptions options, LabelType type) {
    try {
      long most = Math.min(Runtime.getRuntime().maxMemory() / MEMORY_PER_BYTE, 1 << 30);
      byte[] bytes;
      try (InputStream in = Files.newInputStream(file)) {
        bytes = in.readNBytes((int) most + 1);
      }
      if (bytes.length > most) {
        throw new IllegalArgumentException(
            "more than " + (most >> 20) + " MB do not fit; pass fewer rows, or raise -Xmx");
      }
      return of(
          Sheet.of(CellTable.of(bytes).rows(), options, type != LabelType.NUMBERS), options, type);
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(file + " does not exist; pass a CSV file", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read: " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static CsvContent of(Sheet sheet, CsvOptions options, LabelType type) {
    ColumnRoles roles = ColumnRoles.of(sheet, options, type != LabelType.NUMBERS);
    List<Integer> numeric = new ArrayList<>(roles.features());
    if (type == LabelType.NUMBERS) {
      numeric.add(roles.label());
    }
    if (options.canAsk()) {
      numeric.forEach(column -> requireNotText(sheet, column, column == roles.label(), options));
    }
    NumberCells numbers = NumberCells.of(sheet.rows(), numeric);
    double[][] features =
        sheet.rows().stream()
            .map(
                row ->
                    roles.features().stream().mapToDouble(j -> numbers.require(row, j)).toArray())
            .toArray(double[][]::new);
    double[] labels;
    List<String> classes = List.of();
    if (type == LabelType.NUMBERS) {
      labels =
          sheet.rows().stream().mapToDouble(row -> numbers.require(row, roles.label())).toArray();
    } else {
      ClassLabels found = new ClassLabels(sheet, roles.label(), numbers, options);
      labels = type == LabelType.CLASSES ? found.indices() : found.signs();
      classes = type == LabelType.CLASSES ? found.names() : found.twoNames();
    }
    return new CsvContent(
        new Samples(features, labels),
        name(sheet, roles.label()),
        classes,
        roles.features().stream().map(j -> name(sheet, j)).toList(),
        roles.dropped().stream().map(j -> name(sheet, j)).toList());
  }

  private static String name(Sheet sheet, int column) {
    String name = sheet.names().get(column);
    return name.isEmpty() ? "column " + (column + 1) : name;
  }

  private static void requireNotText(Sheet sheet, int column, boolean isLabel, CsvOptions options) {
    List<String> cells = sheet.column(column);
    if (cells.stream().noneMatch(NumberCells::isNumber)) {
      String content =
          cells.stream()
              .filter(cell -> !cell.isEmpty())
              .findFirst()
              .map(
                  cell ->
                      "holds no numbers, but text such as "
                          + CellTable.quoted(cell)
                          + "; write plain numbers such as -1234.5")
              .orElse("is empty; fill it");
      throw new IllegalArgumentException(
          Text.format(
              "%s %s, or pass %s or %s",
              sheet.describe(column),
              content,
              options.spell("drop", sheet.name(column)),
              options.spell("label", isLabel ? "COLUMN" : sheet.name(column))));
    }
  }
}
