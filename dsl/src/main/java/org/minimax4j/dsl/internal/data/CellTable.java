package org.minimax4j.dsl.internal.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.ByteOrderMark;

/**
 * The trimmed cells of a CSV file, without blank rows and comments. The encoding and the delimiter
 * are read off the file.
 */
record CellTable(List<CsvLine> rows) {
  /**
   * One record.
   *
   * @param number the line on which it starts
   * @param cells its cells, at least up to the last that is not empty
   * @param written how many cells the file has there, empty ones included
   */
  record CsvLine(long number, List<String> cells, int written) {
    String last() {
      return cells.get(cells.size() - 1);
    }

    String filled(int column) {
      if (cells.get(column).isEmpty()) {
        throw refuse("column " + (column + 1) + " is empty; fill it or remove the line");
      }
      return cells.get(column);
    }

    IllegalArgumentException refuse(String cause) {
      return new IllegalArgumentException("line " + number + ": " + cause);
    }
  }

  private static final int SHOWN = 40;
  private static final Pattern DECLARED = Pattern.compile("(?i)\\A\"?sep=(.)\"?(?=\\R)");
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\v\\p{Cf}\\x1a]+|[\\h\\v\\p{Cf}]+$");

  /** Not a spreadsheet's error such as #N/A, which must not make its row vanish. */
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]+[!?]?$|#+$)");

  /** A mark that starts with another comes before it. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE,
          ByteOrderMark.UTF_8);

  static CellTable of(byte[] bytes) throws IOException {
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("this is not a text file; save it as CSV");
    }
    Matcher declared = DECLARED.matcher(text);
    char delimiter = declared.find() ? declared.group(1).charAt(0) : delimiterOf(text);
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<CsvLine> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(declared.replaceFirst(""), format)) {
      for (CSVRecord record : parser) {
        // Spaces that align columns come in runs.
        List<String> written =
            record.stream().filter(cell -> delimiter != ' ' || !cell.isEmpty()).toList();
        List<String> cells = trimmed(written);
        if (!cells.isEmpty() && !isComment(cells, rows, delimiter)) {
          rows.add(new CsvLine(line, cells, written.size()));
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw new IllegalArgumentException(
          "line " + line + ": a quoted cell does not end at a delimiter; close or remove the quote",
          e);
    }
    return new CellTable(rows);
  }

  /** Returns a cell as a message shows it. */
  static String quoted(String cell) {
    String shown = cell.length() > SHOWN ? cell.substring(0, SHOWN) + "..." : cell;
    return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
  }

  /** Above the data, a lone # before other headings is the heading of the row numbers. */
  private static boolean isComment(List<String> cells, List<CsvLine> above, char delimiter) {
    return COMMENT.matcher(cells.get(0)).lookingAt()
        && !(delimiter != ' '
            && cells.get(0).equals("#")
            && cells.size() > 2
            && cells.stream().noneMatch(NumberCells::isNumber)
            && above.stream().allMatch(line -> line.cells().size() < cells.size()));
  }

  private static String decode(byte[] bytes) {
    for (ByteOrderMark mark : MARKS) {
      int length = mark.length();
      if (bytes.length >= length && Arrays.equals(bytes, 0, length, mark.getBytes(), 0, length)) {
        return new String(
            bytes, length, bytes.length - length, Charset.forName(mark.getCharsetName()));
      }
    }
    if (bytes.length >= 2 && (bytes[0] == 0 || bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    // Only labels and the header hold letters, so any code page keeps the classes apart.
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf(0xFFFD) < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Commas may be decimal marks and spaces may be padding, so they come last. */
  private static char delimiterOf(String text) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    for (char candidate : new char[] {';', '|', '\t'}) {
      if (2 * lines.stream().filter(line -> line.strip().indexOf(candidate) >= 0).count()
          > lines.size()) {
        return candidate;
      }
    }
    long withComma = lines.stream().filter(line -> line.contains(",")).count();
    long withSpace = lines.stream().filter(line -> line.strip().contains(" ")).count();
    return 2 * withComma < lines.size() && 2 * withSpace > lines.size() ? ' ' : ',';
  }

  private static List<String> trimmed(List<String> record) {
    List<String> cells =
        record.stream()
            .map(cell -> PADDING.matcher(cell).replaceAll(""))
            .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFC))
            .toList();
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }
}
