package org.minimax4j.dsl.internal.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.minimax4j.solver.internal.Text;

/** Which column of a sheet is the label, which are features, and which are left out. */
record ColumnRoles(int label, List<Integer> features, List<Integer> dropped) {
  /** Headings that mark the first column as row names, whatever it holds. */
  private static final Pattern INDEX = Pattern.compile("(?i)|id|index|unnamed: 0");

  /** Headings that mark any column as row names, if no two of its cells are equal. */
  private static final Pattern IDENTIFIER =
      Pattern.compile("(?i:#|row[ _.]?(names?|num(ber)?|id)|(.*[ _.-])?id)|.*[a-z]I[Dd]");

  private static final Pattern LABEL = Pattern.compile("(?i)label|class|target|outcome|response");
  private static final int NAMES_SHOWN = 12;

  static ColumnRoles of(Sheet sheet, CsvOptions options, boolean classes) {
    int chosen = options.label() == null ? -1 : find(sheet, "label", options.label());
    Set<Integer> unwanted = findAll(sheet, "drop", options.dropped());
    Set<Integer> kept = findAll(sheet, "keep", options.kept());
    List<Integer> used = new ArrayList<>();
    List<Integer> dropped = new ArrayList<>();
    for (int j = 0; j < sheet.width(); j++) {
      boolean wanted =
          j == chosen || kept.contains(j) || (!options.canAsk() && j == sheet.width() - 1);
      if (wanted && unwanted.contains(j)) {
        throw new IllegalArgumentException(
            sheet.describe(j) + " is both dropped and used; pass it to one option only");
      }
      (unwanted.contains(j) || (!wanted && holdsNoData(sheet, j)) ? dropped : used).add(j);
    }
    if (used.size() < 2) {
      throw new IllegalArgumentException(
          "a label and a feature take two columns, but "
              + used.size()
              + " is left; drop fewer, or separate them by commas, semicolons or tabs");
    }
    int label = chosen >= 0 ? chosen : used.get(used.size() - 1);
    List<Integer> features = used.stream().filter(j -> j != label).toList();
    if (options.canAsk()) {
      if (chosen < 0) {
        requireNoRival(sheet, label, features, options, classes);
      }
      for (int j : features) {
        if (features.size() > 1 && !kept.contains(j) && numbersTheRows(sheet.column(j))) {
          throw new IllegalArgumentException(
              Text.format(
                  "%s counts the rows, so it may be no feature; pass %s or %s",
                  sheet.describe(j),
                  options.spell("drop", sheet.name(j)),
                  options.spell("keep", sheet.name(j))));
        }
      }
    }
    return new ColumnRoles(label, features, dropped);
  }

  private static Set<Integer> findAll(Sheet sheet, String option, List<String> columns) {
    return columns.stream().map(column -> find(sheet, option, column)).collect(Collectors.toSet());
  }

  /** Looks for the heading, then for it in another case, then for a number from 1. */
  private static int find(Sheet sheet, String option, String column) {
    List<String> names = sheet.names();
    int[] found =
        IntStream.range(0, names.size())
            .filter(
                j ->
                    names.contains(column)
                        ? names.get(j).equals(column)
                        : names.get(j).equalsIgnoreCase(column))
            .toArray();
    if (found.length == 1) {
      return found[0];
    }
    int number = column.matches("\\d{1,9}") ? Integer.parseInt(column) : 0;
    if (found.length == 0 && number >= 1 && number <= names.size()) {
      return number - 1;
    }
    String headings =
        names.stream()
            .limit(NAMES_SHOWN)
            .map(CellTable::quoted)
            .collect(
                Collectors.joining(", ", " or one of ", names.size() > NAMES_SHOWN ? ", ..." : ""));
    throw new IllegalArgumentException(
        Text.format(
            "%s is %s, which heads %d columns; pass a number from 1 to %d%s",
            option,
            CellTable.quoted(column),
            found.length,
            names.size(),
            sheet.headed() && found.length == 0 ? headings : ""));
  }

  private static boolean holdsNoData(Sheet sheet, int column) {
    String name = sheet.names().get(column);
    if (name.isEmpty() && sheet.column(column).stream().allMatch(String::isEmpty)) {
      return true;
    }
    return sheet.headed()
        && sheet.width() > 2
        && ((column == 0 && INDEX.matcher(name).matches())
            || (IDENTIFIER.matcher(name).matches()
                && distinct(sheet, column) == sheet.rows().size()));
  }

  /** The last column is the label only if no other has as good a claim. */
  private static void requireNoRival(
      Sheet sheet, int last, List<Integer> others, CsvOptions options, boolean classes) {
    if (LABEL.matcher(sheet.names().get(last)).matches()) {
      return;
    }
    for (int j : others) {
      boolean named = LABEL.matcher(sheet.names().get(j)).matches();
      if (named || (classes && j == others.get(0) && looksLikeClasses(sheet, j, last))) {
        throw new IllegalArgumentException(
            Text.format(
                "the label may be %s, which %s, or the last, %s; pass %s or %s",
                sheet.describe(j),
                named ? "is named like one" : "has only " + distinct(sheet, j) + " values",
                sheet.describe(last),
                options.spell("label", sheet.name(j)),
                options.spell("label", sheet.name(last))));
      }
    }
  }

  /** Classes are few, repeat, and are words or whole numbers. */
  private static boolean looksLikeClasses(Sheet sheet, int column, int last) {
    int count = distinct(sheet, column);
    return count >= 2
        && count <= Math.max(3, distinct(sheet, last))
        && count * Samples.LEAST_PER_CLASS <= sheet.rows().size()
        && sheet.column(column).stream()
            .allMatch(cell -> cell.matches("[-+]?\\d+([.,]0*)?") || !NumberCells.isNumber(cell));
  }

  private static int distinct(Sheet sheet, int column) {
    return new HashSet<>(sheet.column(column)).size();
  }

  /** Returns whether the cells are 0 to n - 1 or 1 to n, in any order. */
  private static boolean numbersTheRows(List<String> cells) {
    Set<String> values = new HashSet<>(cells);
    int first = values.contains("0") ? 0 : 1;
    return IntStream.range(first, first + cells.size())
        .allMatch(i -> values.contains(Integer.toString(i)));
  }
}
