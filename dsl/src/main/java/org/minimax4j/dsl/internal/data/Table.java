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
record Table(List<Row> rows) {
  /** The cells of one record, up to the last that is not empty, and the line on which it starts. */
  record Row(long line, List<String> cells) {
    IllegalArgumentException refuse(String cause) {
      return new IllegalArgumentException("line " + line + ": " + cause);
    }
  }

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

  static Table of(byte[] bytes) throws IOException {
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
    List<Row> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser parser = CSVParser.parse(declared.replaceFirst(""), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = trimmed(record);
        if (!cells.isEmpty() && !COMMENT.matcher(cells.get(0)).lookingAt()) {
          rows.add(new Row(line, cells));
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw new IllegalArgumentException(
          "line " + line + ": a quoted cell does not end at a delimiter; close or remove the quote",
          e);
    }
    return new Table(rows);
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

  /** Commas come last, because they may be decimal marks. */
  private static char delimiterOf(String text) {
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    for (char candidate : new char[] {';', '|', '\t'}) {
      if (2 * lines.stream().filter(line -> line.strip().indexOf(candidate) >= 0).count()
          > lines.size()) {
        return candidate;
      }
    }
    return ',';
  }

  private static List<String> trimmed(CSVRecord record) {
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
