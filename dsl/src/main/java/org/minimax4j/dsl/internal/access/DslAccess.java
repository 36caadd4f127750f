package org.minimax4j.dsl.internal.access;

import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.reduce.Answer;
import org.minimax4j.dsl.internal.reduce.CompiledModel;

/** The insides of the public types, for the Spark module. The public package implements this. */
public interface DslAccess {
  /** The implementation. */
  DslAccess ACCESS = load();

  private static DslAccess load() {
    try {
      var constructor = Class.forName(Problem.class.getName() + "$Access").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (DslAccess) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the jar of minimax4j-dsl is incomplete", e);
    }
  }

  /** Returns a variable's shape. */
  Shape shape(Variable variable);

  /** Returns a declaration, once its variables are checked. */
  Model model(Minimax declaration);

  /** Returns what the passes made of a problem. */
  CompiledModel compiled(Problem problem);

  /** Publishes an answer to a model. */
  Solution solution(Model model, Answer answer);

  /** Returns a solution's values of some variables, end to end. */
  double[] gather(Solution solution, Layout variables);
}
