package org.minimax4j.dsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.data.CsvContent;
import org.minimax4j.dsl.internal.data.CsvContent.LabelType;
import org.minimax4j.dsl.internal.data.CsvOptions;
import org.minimax4j.dsl.internal.data.CsvOptions.Caller;
import org.minimax4j.solver.internal.Require;

/**
 * Reads a {@link Dataset} from a CSV file with one sample per row.
 *
 * <pre>{@code
 * Dataset iris = CsvReader.of(Path.of("iris.csv")).label("species").drop("notes").readClasses();
 * }</pre>
 *
 * <p>A column is named by its heading or, if no heading matches, by its number from 1. The
 * encoding, the delimiter, the decimal mark, the header and a column of row names are recognised. A
 * file that is broken, or can be read in two ways, causes an {@link IllegalArgumentException} that
 * names the cause and the remedy. Each option changes this reader and returns it, so a reader is
 * not for several threads.
 */
public final class CsvReader {
  private static final String USAGE =
      "FILE.csv [--label COLUMN] [--drop COLUMN]... [--keep COLUMN]... [--header true|false] [--positive CLASS]";

  private Path file;
  private final Caller caller;
  private final List<String> dropped = new ArrayList<>();
  private final List<String> kept = new ArrayList<>();
  private @Nullable String label;
  private @Nullable Boolean header;
  private @Nullable String positive;

  private CsvReader(Path file, Caller caller) {
    this.file = file;
    this.caller = caller;
  }

  /** Returns a reader of a file. */
  public static CsvReader of(Path file) {
    return new CsvReader(Require.present("file", file), Caller.CODE);
  }

  /**
   * Returns a reader set up by a command line: a file, and options named like the methods here, as
   * in {@code iris.csv --label species --drop notes}. Its messages spell options that way too.
   */
  public static CsvReader fromArguments(String... arguments) {
    CsvReader reader = new CsvReader(Path.of(""), Caller.COMMAND_LINE);
    List<String> files = new ArrayList<>();
    int next = 0;
    while (next < Require.present("arguments", arguments).length) {
      String argument = arguments[next++];
      int equals = argument.indexOf('=');
      if (!argument.startsWith("--")) {
        files.add(argument);
      } else if (equals > 0) {
        reader.set(argument.substring(0, equals), argument.substring(equals + 1));
      } else if (next < arguments.length) {
        reader.set(argument, arguments[next++]);
      } else {
        throw Require.refuse("the last argument", argument + ", with no value", USAGE);
      }
    }
    if (files.size() != 1) {
      throw Require.refuse("the list of files", files, USAGE);
    }
    reader.file = Path.of(files.get(0));
    return reader;
  }

  private void set(String option, String value) {
    switch (option) {
      case "--label" -> label(value);
      case "--drop" -> drop(value);
      case "--keep" -> keep(value);
      case "--positive" -> positive(value);
      case "--header" -> {
        if (!value.matches("true|false")) {
          throw Require.refuse(option, value, "true or false");
        }
        header(value.equals("true"));
      }
      default -> throw Require.refuse("an option", option, USAGE);
    }
  }

  /** Chooses the label's column. By default it is the last, unless another looks as likely. */
  public CsvReader label(String column) {
    label = Require.present("column", column);
    return this;
  }

  /** Leaves columns out. They may hold anything. */
  public CsvReader drop(String... columns) {
    return add(columns, dropped);
  }

  /** Takes columns as features although they look like row numbers or names. */
  public CsvReader keep(String... columns) {
    return add(columns, kept);
  }

  private CsvReader add(String[] columns, List<String> into) {
    for (String column : Require.present("columns", columns)) {
      into.add(Require.present("a column", column));
    }
    return this;
  }

  /** Says whether the file has a header, which matters if the headings are numbers. */
  public CsvReader header(boolean present) {
    header = present;
    return this;
  }

  /** Chooses the class that {@link #readTwoClasses} sets against all others. */
  public CsvReader positive(String className) {
    positive = Require.present("className", className);
    return this;
  }

  /** Reads labels that are numbers, for regression. */
  public Dataset readNumbers() {
    return read(LabelType.NUMBERS);
  }

  /** Reads labels in any number of classes, and codes them 0, 1, 2, ... in sorted order. */
  public Dataset readClasses() {
    return read(LabelType.CLASSES);
  }

  /**
   * Reads labels as 1 for the {@link #positive} class and -1 for the rest, each on at least three
   * rows. Without that option the file must have two classes, and the one that sorts last is 1.
   */
  public Dataset readTwoClasses() {
    return read(LabelType.TWO_CLASSES);
  }

  private Dataset read(LabelType type) {
    if (positive != null && type != LabelType.TWO_CLASSES) {
      throw new IllegalArgumentException(
          "positive is " + positive + ", but the labels are not read as two classes; leave it out");
    }
    CsvOptions options = new CsvOptions(label, dropped, kept, header, positive, caller);
    return new Dataset(CsvContent.read(file, options, type));
  }
}
