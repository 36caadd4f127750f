package org.minimax4j.dsl.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller has said about a file. Null means that it is left to the reader.
 *
 * @param label the label's column
 * @param dropped columns to leave out
 * @param kept columns that are features although they look like row numbers
 * @param header whether the file has a header
 * @param positive the class to set against all others
 * @param caller who reads the messages
 */
public record CsvOptions(
    @Nullable String label,
    List<String> dropped,
    List<String> kept,
    @Nullable Boolean header,
    @Nullable String positive,
    Caller caller) {
  /** How the caller passes options, which decides how a message spells them. */
  public enum Caller {
    CODE,
    COMMAND_LINE,
    /** It cannot answer a doubt, so the label is last and a doubtful line or column is data. */
    WITHOUT_OPTIONS
  }

  /** Returns no options. */
  public static CsvOptions none(Caller caller) {
    return new CsvOptions(null, List.of(), List.of(), null, null, caller);
  }

  boolean canAsk() {
    return caller != Caller.WITHOUT_OPTIONS;
  }

  /** Returns an option as the caller would type it. */
  String spell(String option, Object value) {
    String quoted = value instanceof String text ? CellTable.quoted(text) : value.toString();
    if (caller == Caller.COMMAND_LINE) {
      return "--" + option + " " + (value.toString().matches("[\\w.]+") ? value : quoted);
    }
    return "CsvReader." + option + "(" + quoted + ")";
  }
}
