package org.minimax4j.properties.internal.file;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.internal.source.JavaLiterals;
import org.minimax4j.dsl.internal.source.JavaWriter;

/** Writes a case as a Java class. Names from users appear only inside string literals. */
public final class JavaSource {
  /** A method holds 65,535 bytes, and each entry of an array literal takes 8. */
  private static final int MOST_NUMBERS = 7_000;

  private static final int NUMBERS_PER_LINE = 8;
  private static final String DSL =
      "import static org.minimax4j.dsl.Terms.*;\n\nimport org.minimax4j.dsl.*;\n";
  private static final String HEAD =
      """
      import org.minimax4j.properties.*;

      public class Replay {
      """;
  private static final String CHECK =
      """
        public static void check(Claim claim) {
          Inputs inputs = Inputs.empty()\
      """;
  private static final String TAIL =
      """
      ;
          claim.test(inputs).ifPresent(broken -> {
            throw new AssertionError(broken);
          });
        }
      }
      """;

  private JavaSource() {}

  /** Returns the class, with a {@code main} if there is an expression for the claim. */
  public static String of(
      Map<String, double[]> inputs, @Nullable String claim, @Nullable Problem problem) {
    int numbers = inputs.values().stream().mapToInt(array -> array.length).sum();
    if (numbers > MOST_NUMBERS) {
      throw new IllegalStateException(
          "the inputs have " + numbers + " numbers, too many for a Java method; call save(file)");
    }
    String declared = problem == null ? "" : declaration(problem);
    StringBuilder java =
        new StringBuilder(declared.isEmpty() ? "" : DSL).append(HEAD).append(declared);
    if (claim != null) {
      java.append("  public static void main(String[] args) {\n");
      java.append("    check(").append(claim).append(");\n  }\n\n");
    }
    java.append(CHECK);
    inputs.forEach(
        (name, array) -> {
          java.append("\n        .with(").append(JavaLiterals.text(name));
          for (int i = 0; i < array.length; i++) {
            java.append(i > 0 && i % NUMBERS_PER_LINE == 0 ? ",\n            " : ", ");
            java.append(array[i]);
          }
          java.append(')');
        });
    return java.append(TAIL).toString();
  }

  /** Leaves out a problem that cannot stand alone: one too large, or with a user's function. */
  private static String declaration(Problem problem) {
    String statements;
    try {
      statements = problem.toJava();
    } catch (IllegalStateException tooLarge) {
      return "";
    }
    return statements.startsWith(JavaWriter.INCOMPLETE)
        ? ""
        : "  public static Problem problem() {\n"
            + statements.indent(4)
            + "    return problem;\n  }\n\n";
  }

  /** Returns {@code factory(new Subject())}, or null unless that surely rebuilds the subject. */
  public static @Nullable String call(String factory, Object subject) {
    Class<?> type = subject.getClass();
    boolean reachable =
        type.getCanonicalName() != null && type.getDeclaredConstructors().length == 1;
    for (Class<?> c = type; c != null; c = c.getEnclosingClass()) {
      reachable &= Modifier.isPublic(c.getModifiers());
    }
    return reachable
            && Arrays.stream(type.getConstructors()).anyMatch(c -> c.getParameterCount() == 0)
        ? factory + "(new " + type.getCanonicalName() + "())"
        : null;
  }
}
