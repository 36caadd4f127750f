package org.minimax4j.dsl.internal.data;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.minimax4j.dsl.internal.data.CellTable.CsvLine;
import org.minimax4j.solver.internal.Text;

/** The classes in a column: numbers by value, then words without regard to case. */
final class ClassLabels {
  private static final Pattern MISSING = Pattern.compile("(?i)\\?|na|nan|#?n/a|null");
  private static final int CLASSES_SHOWN = 6;

  private final Sheet sheet;
  private final int column;
  private final CsvOptions options;
  private final TreeMap<String, Integer> counts;

  ClassLabels(Sheet sheet, int column, NumberCells numbers, CsvOptions options) {
    this.sheet = sheet;
    this.column = column;
    this.options = options;
    counts =
        new TreeMap<>(
            Comparator.<String>comparingDouble(label -> numbers.parse(label) + 0.0)
                .thenComparing(
                    label -> Double.isNaN(numbers.parse(label)) ? label : "",
                    String.CASE_INSENSITIVE_ORDER));
    sheet.rows().forEach(row -> counts.merge(row.filled(column), 1, Integer::sum));
    requireClasses();
  }

  /** Returns the classes in order. */
  List<String> names() {
    return List.copyOf(counts.keySet());
  }

  /** Returns each row's place among the classes. */
  double[] indices() {
    TreeMap<String, Integer> places = new TreeMap<>(counts.comparator());
    counts.keySet().forEach(name -> places.put(name, places.size()));
    return sheet.column(column).stream()
        .mapToDouble(label -> Objects.requireNonNull(places.get(label)))
        .toArray();
  }

  /** Returns the names of the negative and the positive class. */
  List<String> twoNames() {
    List<String> names = names();
    int positive = positive();
    return List.of(names.size() == 2 ? names.get(1 - positive) : "the rest", names.get(positive));
  }

  /** Returns 1 for each row of the positive class, and -1 for the others. */
  double[] signs() {
    int positive = positive();
    double[] signs = Arrays.stream(indices()).map(index -> index == positive ? 1 : -1).toArray();
    long count = Arrays.stream(signs).filter(sign -> sign > 0).count();
    if (Math.min(count, signs.length - count) < Samples.LEAST_PER_CLASS) {
      throw tooFew();
    }
    return signs;
  }

  private int positive() {
    String positive = options.positive();
    if (positive != null) {
      if (!counts.containsKey(positive)) {
        throw new IllegalArgumentException(
            Text.format(
                "positive is %s; pass a class of %s: %s",
                CellTable.quoted(positive), sheet.describe(column), shown()));
      }
      return counts.headMap(positive).size();
    }
    if (counts.size() > 2) {
      // The rarest class is the likeliest slip.
      CsvLine rarest =
          sheet.rows().stream().min(Comparator.comparingInt(this::count)).orElseThrow();
      String label = rarest.cells().get(column);
      throw count(rarest) < Samples.LEAST_PER_CLASS && options.canAsk()
          ? stray(rarest)
          : options.canAsk()
              ? new IllegalArgumentException(
                  Text.format(
                      "%s has %d classes (%s), not two; set one against the rest with %s, or choose another column with %s",
                      sheet.describe(column),
                      counts.size(),
                      shown(),
                      options.spell("positive", label),
                      options.spell("label", "COLUMN")))
              : rarest.refuse(
                  CellTable.quoted(label)
                      + " is a third label; the last column must hold two classes");
    }
    return 1;
  }

  private void requireClasses() {
    if (counts.size() < 2) {
      throw tooFew();
    }
    if (counts.size() == 2 || !options.canAsk()) {
      return;
    }
    if (2 * counts.size() > sheet.rows().size()) {
      throw new IllegalArgumentException(
          Text.format(
              "%s has %d values in %d rows, too many for classes; choose the label with %s, or pass %s",
              sheet.describe(column),
              counts.size(),
              sheet.rows().size(),
              options.spell("label", "COLUMN"),
              options.spell("drop", sheet.name(column))));
    }
    for (CsvLine row : sheet.rows()) {
      String label = row.cells().get(column);
      if (MISSING.matcher(label).matches()) {
        throw row.refuse(
            "the label is "
                + CellTable.quoted(label)
                + ", which marks a missing value; fill it or remove the line");
      }
      if (count(row) == 1 && !NumberCells.isNumber(label)) {
        requireNoSlip(row, label);
      }
    }
    if (mayBeHeader(sheet.rows().get(0))) {
      throw stray(sheet.rows().get(0));
    }
  }

  /**
   * A label on one line alone that has the letters of another is more likely a slip than a class.
   */
  private void requireNoSlip(CsvLine row, String label) {
    String letters = letters(label);
    counts.forEach(
        (other, count) -> {
          if (count > 1 && !letters.isEmpty() && letters.equalsIgnoreCase(letters(other))) {
            throw row.refuse(
                Text.format(
                    "only this line has the label %s, which looks like %s; correct it, or give it a distinct name",
                    CellTable.quoted(label), CellTable.quoted(other)));
          }
        });
  }

  private static String letters(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private boolean mayBeHeader(CsvLine row) {
    return options.header() == null
        && !sheet.headed()
        && row.equals(sheet.rows().get(0))
        && count(row) == 1;
  }

  private IllegalArgumentException stray(CsvLine row) {
    String label = CellTable.quoted(row.cells().get(column));
    return row.refuse(
        mayBeHeader(row)
            ? Text.format(
                "no other line has the label %s, so this may be a header; pass %s or %s",
                label, options.spell("header", true), options.spell("header", false))
            : Text.format(
                "%s is a third label (%s); correct it, or set one class against the rest with %s",
                label, shown(), options.spell("positive", "CLASS")));
  }

  private int count(CsvLine row) {
    return counts.getOrDefault(row.cells().get(column), 0);
  }

  private IllegalArgumentException tooFew() {
    return new IllegalArgumentException(
        Text.format(
            "the labels in %s are %s; pass at least %d rows of each of two labels",
            sheet.describe(column), shown(), Samples.LEAST_PER_CLASS));
  }

  private String shown() {
    return counts.entrySet().stream()
        .limit(CLASSES_SHOWN)
        .map(entry -> entry.getValue() + " of " + CellTable.quoted(entry.getKey()))
        .collect(Collectors.joining(", ", "", counts.size() > CLASSES_SHOWN ? ", ..." : ""));
  }
}
