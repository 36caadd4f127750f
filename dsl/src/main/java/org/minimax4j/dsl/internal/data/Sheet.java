package org.minimax4j.dsl.internal.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.data.CellTable.CsvLine;
import org.minimax4j.solver.internal.Text;

/**
 * The rectangle of data in a file, told apart from its titles and its header.
 *
 * @param names one for each column, empty where there is none
 * @param rows the lines of data, each with a cell for every column
 * @param headed whether the names come from a header
 */
record Sheet(List<String> names, List<CsvLine> rows, boolean headed) {
  static Sheet of(List<CsvLine> all, CsvOptions options, boolean classes) {
    int start = firstData(all, options);
    int width = usualWidth(all.subList(start, all.size()));
    if (Boolean.FALSE.equals(options.header())) {
      while (start > 0 && all.get(start - 1).cells().size() == width) {
        start--;
      }
    } else if (!isHeaded(all, start, width)
        && isHeaderOfNumbers(all.subList(start, all.size()), options, classes)) {
      start++;
    }
    if (start == all.size()) {
      throw noData();
    }
    List<CsvLine> rows = all.subList(start, all.size());
    List<String> names = new ArrayList<>();
    boolean headed = !Boolean.FALSE.equals(options.header()) && isHeaded(all, start, width);
    if (headed) {
      CsvLine header = all.get(start - 1);
      names.addAll(header.cells());
      if (header.written() == width - 1 && startWithRowNames(rows)) {
        names.add(0, ""); // R's write.table gives the row names no heading.
      }
      if (options.canAsk() && rows.stream().allMatch(row -> row.written() >= names.size())) {
        width = Math.max(width, names.size());
      }
    }
    return new Sheet(padded(names, width), rectangle(rows, width), headed);
  }

  int width() {
    return names.size();
  }

  List<String> column(int index) {
    return rows.stream().map(row -> row.cells().get(index)).toList();
  }

  /** Returns what an option would call a column: its heading, or else its number from 1. */
  String name(int index) {
    String name = names.get(index);
    return name.isEmpty() || Collections.frequency(names, name) > 1
        ? Integer.toString(index + 1)
        : name;
  }

  /** Returns a column's number and heading, for a message. */
  String describe(int index) {
    return "column "
        + (index + 1)
        + (names.get(index).isEmpty() ? "" : " (" + CellTable.quoted(names.get(index)) + ")");
  }

  /** Returns the first line with a number where a feature could be. */
  private static int firstData(List<CsvLine> all, CsvOptions options) {
    int start = firstWithNumber(all, 1);
    if (start == all.size() && options.canAsk()) {
      start = firstWithNumber(all, 0);
    }
    if (start == all.size()) {
      throw noData();
    }
    while (start > 1 && isUnreadableData(all, start - 1)) {
      start--;
    }
    return start;
  }

  private static int firstWithNumber(List<CsvLine> all, int ignoredAtEnd) {
    return IntStream.range(0, all.size())
        .filter(
            i ->
                all.get(i).cells().stream()
                    .limit(all.get(i).cells().size() - ignoredAtEnd)
                    .anyMatch(NumberCells::isNumber))
        .findFirst()
        .orElse(all.size());
  }

  private static IllegalArgumentException noData() {
    return new IllegalArgumentException(
        "no line holds numbers and a label; separate them by commas, semicolons or tabs");
  }

  /** A line of text under a header is data all the same if it starts or ends as another does. */
  private static boolean isUnreadableData(List<CsvLine> all, int index) {
    CsvLine line = all.get(index);
    String first = line.cells().get(0);
    return all.get(index - 1).cells().size() == line.cells().size()
        && all.stream()
            .skip(index + 1L)
            .anyMatch(
                other ->
                    other.last().equals(line.last())
                        || (!first.isEmpty() && other.cells().get(0).equals(first)));
  }

  private static int usualWidth(List<CsvLine> rows) {
    Map<Integer, Integer> counts = new TreeMap<>(Collections.reverseOrder());
    rows.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** A line above the data with far fewer cells is a title. */
  private static boolean isHeaded(List<CsvLine> all, int start, int width) {
    return start > 0 && all.get(start - 1).cells().size() >= Math.max(2, width - 1);
  }

  /** Decides on a first line that holds numbers, such as the 0,1,2 that pandas writes. */
  private static boolean isHeaderOfNumbers(
      List<CsvLine> rows, CsvOptions options, boolean classes) {
    if (options.header() != null) {
      return options.header();
    }
    CsvLine line = rows.get(0);
    List<String> cells =
        line.cells().subList(line.cells().get(0).isEmpty() ? 1 : 0, line.cells().size());
    List<String> features = cells.subList(0, cells.size() - 1);
    boolean fromZero = cells.get(0).equals("0");
    boolean lastIsNoLabel = rows.stream().skip(1).noneMatch(row -> row.last().equals(line.last()));
    if (fromZero && counts(features)) {
      boolean wide = line.cells().size() > 3 && !line.last().matches("-?[01]");
      boolean named = !NumberCells.isNumber(line.last()) || (classes && counts(cells));
      if ((wide && !classes) || ((wide || named) && lastIsNoLabel)) {
        return true;
      }
    }
    if (options.canAsk() && counts(cells) && (fromZero || cells.size() > 2)) {
      throw line.refuse(
          Text.format(
              "the cells count upward, so they may be a header or data; pass %s or %s",
              options.spell("header", true), options.spell("header", false)));
    }
    return false;
  }

  private static boolean counts(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        && IntStream.range(1, cells.size())
            .allMatch(
                j -> Integer.parseInt(cells.get(j)) == Integer.parseInt(cells.get(j - 1)) + 1);
  }

  private static boolean startWithRowNames(List<CsvLine> rows) {
    return rows.stream()
            .map(row -> row.cells().get(0))
            .filter(cell -> cell.matches("\\d+") || !NumberCells.isNumber(cell))
            .distinct()
            .count()
        == rows.size();
  }

  private static List<CsvLine> rectangle(List<CsvLine> rows, int width) {
    for (CsvLine row : rows) {
      if (row.written() < width || row.cells().size() > width) {
        throw row.refuse(
            Text.format(
                "the number of cells is %d, not %d; correct or remove the line",
                row.written(), width));
      }
    }
    return rows.stream()
        .map(row -> new CsvLine(row.number(), padded(row.cells(), width), row.written()))
        .toList();
  }

  private static List<String> padded(List<String> cells, int width) {
    return cells.size() == width
        ? cells
        : IntStream.range(0, width).mapToObj(j -> j < cells.size() ? cells.get(j) : "").toList();
  }
}
