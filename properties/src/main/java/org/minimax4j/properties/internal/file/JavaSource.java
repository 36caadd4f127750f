package org.minimax4j.properties.internal.file;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Text;

/** Writes a case as a Java class. Names from users appear only inside string literals. */
public final class JavaSource {
  /** A method holds 65,535 bytes, and each entry of an array literal takes 8. */
  private static final int MOST_NUMBERS = 7_000;

  private static final int NUMBERS_PER_LINE = 8;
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
  public static String of(Map<String, double[]> inputs, @Nullable String claim) {
    int numbers = inputs.values().stream().mapToInt(array -> array.length).sum();
    if (numbers > MOST_NUMBERS) {
      throw new IllegalStateException(
          "the inputs have " + numbers + " numbers, too many for a Java method; call save(file)");
    }
    StringBuilder java = new StringBuilder(HEAD);
    if (claim != null) {
      java.append("  public static void main(String[] args) {\n");
      java.append("    check(").append(claim).append(");\n  }\n\n");
    }
    java.append(CHECK);
    inputs.forEach(
        (name, array) -> {
          java.append("\n        .with(").append(literal(name));
          for (int i = 0; i < array.length; i++) {
            java.append(i > 0 && i % NUMBERS_PER_LINE == 0 ? ",\n            " : ", ");
            java.append(array[i]);
          }
          java.append(')');
        });
    return java.append(TAIL).toString();
  }

  /** Returns the text as a string literal in ASCII. */
  public static String literal(String text) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        literal.append('\\').append(c);
      } else if (c < ' ') {
        // Octal, since the compiler would turn a Unicode escape for a line break into one.
        literal.append(Text.format("\\%03o", (int) c));
      } else if (c > '~') {
        literal.append('\\').append(Text.format("u%04x", (int) c));
      } else {
        literal.append(c);
      }
    }
    return literal.append('"').toString();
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
