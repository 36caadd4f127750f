package org.minimax4j.dsl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.source.Call;

/** Records a public call, so that no later change to a caller's array alters the record. */
final class Calls {
  private Calls() {}

  /** An array of objects among the arguments stands for varargs. */
  static Call of(@Nullable Call receiver, String name, int size, Object... arguments) {
    List<Object> kept = new ArrayList<>(arguments.length);
    keep(arguments, kept);
    return new Call(receiver, name, size, kept);
  }

  private static void keep(Object[] arguments, List<Object> kept) {
    for (Object argument : arguments) {
      if (argument instanceof Object[] several) {
        keep(several, kept);
      } else if (argument instanceof Expression expression) {
        kept.add(expression.call);
      } else if (argument instanceof Constraint constraint) {
        kept.add(constraint.call);
      } else if (argument instanceof double[] numbers) {
        kept.add(numbers.clone());
      } else {
        kept.add(argument instanceof int[] indices ? indices.clone() : argument);
      }
    }
  }
}
