package org.minimax4j.dsl.internal.source;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.AtomicFiles;
import org.minimax4j.solver.internal.Text;

/** Writes a declaration as Java statements. Users' names appear in full only as string literals. */
public final class JavaWriter {
  /** How the statements begin if they use a function that only the user can supply. */
  public static final String INCOMPLETE = "// First define";

  /** A method holds 65,535 bytes. These are the costs of an array's entry and of a call. */
  private static final int METHOD_BYTES = 64_000;

  private static final int ENTRY_BYTES = 8;
  private static final int CALL_BYTES = 10;

  /** A longer array goes to the file, if there is one. */
  private static final int LONGEST_INLINE = 16;

  /** A longer expression gets a name, which also keeps the compiler's recursion shallow. */
  private static final int LONGEST_TEXT = 100;

  private static final int LONGEST_CHAIN = 100;
  private static final int NUMBERS_PER_LINE = 8;

  private final @Nullable Path file;
  private final StringBuilder statements = new StringBuilder();
  private final Map<Object, String> written = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final List<String> missing = new ArrayList<>();
  private final List<double[]> stored = new ArrayList<>();
  private long bytes;

  private JavaWriter(@Nullable Path file) {
    this.file = file;
  }

  /** Returns statements that hold all the data. */
  public static String inline(Call declaration) {
    return new JavaWriter(null).write(declaration);
  }

  /** Writes the long arrays to a file, and returns statements that read them. */
  public static String beside(Call declaration, Path file) throws IOException {
    JavaWriter writer = new JavaWriter(file);
    String java = writer.write(declaration);
    AtomicFiles.write(
        file,
        out -> {
          DataOutputStream data = new DataOutputStream(new BufferedOutputStream(out));
          for (double[] array : writer.stored) {
            for (double entry : array) {
              data.writeDouble(entry);
            }
          }
          data.flush();
        });
    return java;
  }

  private String write(Call declaration) {
    List<Call> chain = declaration.chain();
    Map<Call, Integer> uses = declaration.uses();
    chain.forEach(uses::remove);
    uses.forEach((call, count) -> written.put(call, expression(call, count)));
    String builder = invocation(chain.get(0));
    for (int i = 1; i < chain.size(); i++) {
      builder += "\n    ." + invocation(chain.get(i));
      builder = i % LONGEST_CHAIN == 0 ? declare("Minimax", "part", builder) : builder;
    }
    String head = missing.isEmpty() ? "" : INCOMPLETE + " " + String.join(", ", missing) + ".\n";
    if (file != null && !stored.isEmpty()) {
      head +=
          "java.nio.DoubleBuffer data = java.nio.ByteBuffer.wrap(java.nio.file.Files.readAllBytes(\n"
              + ("    java.nio.file.Path.of(" + JavaLiterals.text(file.toString()))
              + "))).asDoubleBuffer();\n";
    }
    return head + statements + "Problem problem = " + builder + "\n    .compile();\n";
  }

  private String expression(Call call, int uses) {
    String java = (call.receiver == null ? "" : argument(call.receiver) + ".") + invocation(call);
    if (call.isVariable()) {
      return declare("Variable", (String) call.arguments().get(0), java);
    }
    return uses > 1 || java.length() > LONGEST_TEXT ? declare("var", "term", java) : java;
  }

  private String invocation(Call call) {
    spend(CALL_BYTES);
    return call.name + arguments(call.arguments());
  }

  private String arguments(List<Object> arguments) {
    StringJoiner list = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < arguments.size(); i++) {
      // The factories of users' functions take the name first.
      boolean function =
          i == 1 && arguments.get(0) instanceof String && !(arguments.get(1) instanceof Integer);
      list.add(
          function
              ? function((String) arguments.get(0), arguments.get(1))
              : argument(arguments.get(i)));
    }
    return list.toString();
  }

  private String function(String label, Object function) {
    return written.computeIfAbsent(
        function,
        absent -> {
          String name = fresh(label);
          missing.add(name);
          return name;
        });
  }

  private String argument(Object argument) {
    if (argument instanceof Double number) {
      return JavaLiterals.number(number);
    } else if (argument instanceof String text) {
      return JavaLiterals.text(text);
    } else if (argument instanceof double[] array) {
      return vector(array, "double");
    } else if (argument instanceof int[] indices) {
      return vector(Arrays.stream(indices).asDoubleStream().toArray(), "int");
    } else if (argument instanceof Call.Rows rows) {
      return matrix(rows);
    } else if (argument instanceof Entries entries) {
      return written.computeIfAbsent(entries, absent -> entries(entries));
    }
    return argument instanceof Call
        ? Objects.requireNonNull(written.get(argument))
        : argument.toString();
  }

  private String entries(Entries entries) {
    if (entries.sparse()) {
      return declare("SparseMatrix", "matrix", "SparseMatrix.of" + arguments(entries.triplets()));
    }
    return matrix(entries.dense());
  }

  private String vector(double[] array, String type) {
    if (!store(array)) {
      return "new " + type + "[] " + braces(array);
    }
    String name = declare(type + "[]", "array", "new " + type + "[" + array.length + "]");
    statements.append(
        type.equals("int")
            ? "java.util.Arrays.setAll(" + name + ", index -> (int) data.get());\n"
            : "data.get(" + name + ");\n");
    return name;
  }

  private String matrix(Call.Rows rows) {
    if (store(rows.flat)) {
      String sizes = "new double[" + rows.count() + "][" + rows.columns + "]";
      String name = declare("double[][]", "matrix", sizes);
      statements.append("for (double[] row : ").append(name).append(") data.get(row);\n");
      return name;
    }
    spend((long) ENTRY_BYTES * rows.count());
    StringJoiner all =
        new StringJoiner(rows.flat.length > LONGEST_INLINE ? ",\n    " : ", ", "{", "}");
    for (int from = 0; from < rows.flat.length; from += rows.columns) {
      all.add(braces(Arrays.copyOfRange(rows.flat, from, from + rows.columns)));
    }
    return declare("double[][]", "matrix", all.toString());
  }

  /** Returns whether the array goes to the file. */
  private boolean store(double[] array) {
    boolean inFile = file != null && array.length > LONGEST_INLINE;
    spend(inFile ? 4L * CALL_BYTES : (long) ENTRY_BYTES * array.length);
    return inFile && stored.add(array);
  }

  private static String braces(double[] array) {
    StringJoiner lines = new StringJoiner(",\n    ", "{", "}");
    for (int from = 0; from < array.length; from += NUMBERS_PER_LINE) {
      lines.add(
          Arrays.stream(array, from, Math.min(array.length, from + NUMBERS_PER_LINE))
              .mapToObj(JavaLiterals::number)
              .collect(Collectors.joining(", ")));
    }
    return lines.toString();
  }

  private void spend(long more) {
    bytes += more;
    if (bytes > METHOD_BYTES) {
      throw new IllegalStateException(
          "the problem is too large for a Java method; "
              + (file == null
                  ? "call toJava(file), which writes the data to a file"
                  : "put its terms in vectors and matrices"));
    }
  }

  private String declare(String type, String label, String value) {
    String name = fresh(label);
    statements.append(Text.format("%s %s = %s;\n", type, name, value));
    return name;
  }

  /** A single letter, or a word and a number, is no keyword and hides no class that we use. */
  private String fresh(String label) {
    String letters = label.replaceAll("[^A-Za-z0-9]", "").replaceFirst("^\\d+", "");
    String stem = letters.isEmpty() ? "v" : letters;
    String name = stem.matches("[A-Za-z]\\d*") ? stem : stem + 1;
    for (int number = 2; !names.add(name); number++) {
      name = stem + number;
    }
    return name;
  }
}
