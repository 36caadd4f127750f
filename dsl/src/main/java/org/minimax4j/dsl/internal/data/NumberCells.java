package org.minimax4j.dsl.internal.data;

import java.util.List;
import java.util.regex.Pattern;
import org.minimax4j.dsl.internal.data.CellTable.CsvLine;

/** Reads numbers from cells, with the one decimal mark that a file uses. */
record NumberCells(boolean decimalComma) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /** Chooses the decimal mark from the columns that hold numbers. */
  static NumberCells of(List<CsvLine> rows, List<Integer> columns) {
    CsvLine doubtful = null;
    for (CsvLine row : rows) {
      for (int column : columns) {
        String cell = row.cells().get(column);
        if (THOUSANDS.matcher(plain(cell)).matches()) {
          doubtful = doubtful == null ? row : doubtful;
        } else if (cell.contains(",") && isNumber(cell)) {
          return new NumberCells(true);
        }
      }
    }
    if (doubtful != null) {
      throw doubtful.refuse(
          "a comma before three digits may mark thousands or decimals; write 1234 or 1.234");
    }
    return new NumberCells(false);
  }

  /** Returns whether a cell is a number with either decimal mark. */
  static boolean isNumber(String cell) {
    return NUMBER.matcher(plain(cell).replace(',', '.')).matches();
  }

  /** Returns the number in a cell, or NaN. */
  double parse(String cell) {
    String text = decimalComma ? plain(cell).replace('.', '?').replace(',', '.') : plain(cell);
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  /** Returns the finite number in a cell, or refuses its line. */
  double require(CsvLine row, int column) {
    String cell = row.filled(column);
    double value = parse(cell);
    if (Double.isFinite(value)) {
      return value;
    }
    String example = decimalComma ? "-1234,5, with a decimal comma like the others" : "-1234.5";
    throw row.refuse(
        "column "
            + (column + 1)
            + " is "
            + CellTable.quoted(cell)
            + "; write numbers such as "
            + example);
  }

  private static String plain(String cell) {
    return cell.replace('−', '-');
  }
}
