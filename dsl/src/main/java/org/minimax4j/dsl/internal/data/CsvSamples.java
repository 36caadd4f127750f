package org.minimax4j.dsl.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Text;

/**
 * Reads samples from CSV: one per row, numeric features first and one of two labels last. Rows of
 * text above the data are headings, and a first column that they call an id or leave unnamed is
 * skipped. The label that sorts last becomes 1.
 */
public final class CsvSamples {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern ID = Pattern.compile("(?i)|id|index|unnamed: 0");
  private static final int SHOWN = 40;

  /** The file is held as text and as cells, which take about this many times its size. */
  private static final int MEMORY_PER_BYTE = 20;

  private final Table table;
  private boolean decimalComma;

  private CsvSamples(Table table) {
    this.table = table;
  }

  /**
   * Returns the samples in a file.
   *
   * @throws IllegalArgumentException with the file, the line and the cause, if it cannot be used
   */
  public static Samples read(Path file) {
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
      return new CsvSamples(Table.of(bytes)).samples();
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(file + " does not exist; pass a CSV file", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read: " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private Samples samples() {
    List<Table.Row> all = table.rows();
    int start = 0;
    while (start < all.size() && isHeading(all.get(start))) {
      start++;
    }
    if (start == all.size()) {
      throw new IllegalArgumentException(
          "no line holds numbers and then a label; separate them by commas, semicolons or tabs");
    }
    while (start > 1 && isUnreadableData(all, start - 1)) {
      start--;
    }
    List<Table.Row> rows = all.subList(start, all.size());
    int width = rows.get(0).cells().size();
    List<String> header = start == 0 ? List.of() : all.get(start - 1).cells();
    if (rows.size() > 2 && rows.get(1).cells().size() == rows.get(2).cells().size()) {
      width = rows.get(1).cells().size();
    }
    int first = width > 2 && header.size() == width && ID.matcher(header.get(0)).matches() ? 1 : 0;
    for (Table.Row row : rows) {
      if (row.cells().size() != width || width < 2) {
        throw row.refuse(
            Text.format(
                "the number of cells is %d, not %d; fill or remove the line",
                row.cells().size(), width));
      }
    }
    chooseDecimalMark(rows, first);
    double[][] features = new double[rows.size()][width - 1 - first];
    for (int i = 0; i < features.length; i++) {
      Table.Row row = rows.get(i);
      Arrays.setAll(features[i], j -> feature(row, first + j));
    }
    return new Samples(features, labels(rows));
  }

  /** A heading has no number before its last cell, or counts the columns from 0. */
  private static boolean isHeading(Table.Row row) {
    List<String> cells = row.cells();
    int from = cells.get(0).isEmpty() ? 1 : 0;
    boolean counts =
        cells.size() > 3
            && IntStream.range(from, cells.size() - 1)
                .allMatch(j -> cells.get(j).equals(Integer.toString(j - from)))
            && !cells.get(cells.size() - 1).matches("-?[01]");
    return counts
        || cells.subList(0, cells.size() - 1).stream()
            .noneMatch(cell -> NUMBER.matcher(plain(cell).replace(',', '.')).matches());
  }

  /** A row of text under a header is data all the same if it ends in a label. */
  private static boolean isUnreadableData(List<Table.Row> all, int index) {
    Table.Row row = all.get(index);
    return all.get(index - 1).cells().size() == row.cells().size()
        && all.stream().skip(index + 1L).anyMatch(other -> label(other).equals(label(row)));
  }

  private void chooseDecimalMark(List<Table.Row> rows, int first) {
    Table.Row doubtful = null;
    for (Table.Row row : rows) {
      for (String cell : row.cells().subList(first, row.cells().size() - 1)) {
        if (THOUSANDS.matcher(plain(cell)).matches()) {
          doubtful = doubtful == null ? row : doubtful;
        } else if (cell.contains(",") && NUMBER.matcher(plain(cell).replace(',', '.')).matches()) {
          decimalComma = true;
          return;
        }
      }
    }
    if (doubtful != null) {
      throw doubtful.refuse(
          "a comma before three digits may mark thousands or decimals; write 1234 or 1.234");
    }
  }

  private double feature(Table.Row row, int column) {
    String cell = row.cells().get(column);
    double value = number(cell);
    if (Double.isFinite(value)) {
      return value;
    }
    String where = "column " + (column + 1);
    if (cell.isEmpty()) {
      throw row.refuse(where + " is empty; fill it or remove the line");
    }
    String example = decimalComma ? "-1234,5, with a decimal comma like the others" : "-1234.5";
    throw row.refuse(
        where
            + " is "
            + quoted(cell)
            + "; before the label, which comes last, write numbers such as "
            + example);
  }

  /** Returns the number in a cell, or NaN. */
  private double number(String cell) {
    String text = decimalComma ? plain(cell).replace('.', '?').replace(',', '.') : plain(cell);
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  private static String plain(String cell) {
    return cell.replace('−', '-');
  }

  private double[] labels(List<Table.Row> rows) {
    Comparator<String> order =
        Comparator.<String>comparingDouble(label -> number(label) + 0.0)
            .thenComparing(
                label -> Double.isNaN(number(label)) ? label : "", String.CASE_INSENSITIVE_ORDER);
    TreeMap<String, Integer> counts = new TreeMap<>(order);
    for (Table.Row row : rows) {
      if (counts.size() == 2 && !counts.containsKey(label(row))) {
        throw row.refuse(
            Text.format(
                "%s is a third label after %s and %s; the last column must hold two classes",
                quoted(label(row)), quoted(counts.firstKey()), quoted(counts.lastKey())));
      }
      counts.merge(label(row), 1, Integer::sum);
    }
    if (counts.size() < 2 || Collections.min(counts.values()) < Samples.LEAST_PER_CLASS) {
      throw new IllegalArgumentException(
          Text.format(
              "the rows per label are %s; pass at least %d rows of each of two labels",
              counts, Samples.LEAST_PER_CLASS));
    }
    return rows.stream()
        .mapToDouble(row -> order.compare(label(row), counts.lastKey()) == 0 ? 1 : -1)
        .toArray();
  }

  private static String label(Table.Row row) {
    return row.cells().get(row.cells().size() - 1);
  }

  private static String quoted(String cell) {
    String shown = cell.length() > SHOWN ? cell.substring(0, SHOWN) + "..." : cell;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }
}
