package org.minimax4j.dsl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.BuildPass;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.reduce.Passes;
import org.minimax4j.dsl.internal.source.Call;
import org.minimax4j.solver.internal.Require;

/**
 * Declares a problem. Each call returns a new builder, so a partial declaration can be shared.
 *
 * <pre>{@code
 * Problem problem = Minimax.minimize(x).maximize(y)
 *     .plus(dot(y, matmul(A, x)))
 *     .plus(0.1, l1(x))
 *     .subjectTo(ball(x, 1), simplex(y))
 *     .compile();
 * }</pre>
 *
 * <p>{@link #compile()} sorts the terms itself: smooth ones into f, and penalties and constraints
 * into p or q by their variable. What has no exact prox there gets a hidden multiplier.
 */
public final class Minimax {
  /** An immutable list that grows at its end in constant time. */
  private record Chain<T>(@Nullable Chain<T> earlier, T last) {
    static <T> List<T> toList(@Nullable Chain<T> chain) {
      Deque<T> items = new ArrayDeque<>();
      for (Chain<T> link = chain; link != null; link = link.earlier) {
        items.addFirst(link.last);
      }
      return List.copyOf(items);
    }
  }

  private final List<Leaf.Input> x;
  private final List<Leaf.Input> y;
  private final @Nullable ExpressionNode objective;
  private final @Nullable Chain<ExpressionNode> constraints;
  private final @Nullable Chain<Map.Entry<Leaf.Input, double[]>> starts;
  private final Call call;

  private Minimax(
      List<Leaf.Input> x,
      List<Leaf.Input> y,
      @Nullable ExpressionNode objective,
      @Nullable Chain<ExpressionNode> constraints,
      @Nullable Chain<Map.Entry<Leaf.Input, double[]>> starts,
      Call call) {
    this.x = x;
    this.y = y;
    this.objective = objective;
    this.constraints = constraints;
    this.starts = starts;
    this.call = call;
  }

  /** Starts a problem with the variables of the outer, minimising player. */
  public static Minimax minimize(Variable... variables) {
    return new Minimax(
        declare("minimize", List.of(), List.of(), variables),
        List.of(),
        null,
        null,
        null,
        Calls.of(null, "Minimax.minimize", 1, (Object) variables));
  }

  /** Adds variables of the inner, maximising player. Without any, this is a plain minimisation. */
  public Minimax maximize(Variable... variables) {
    return new Minimax(
        x,
        declare("maximize", y, x, variables),
        objective,
        constraints,
        starts,
        then("maximize", (Object) variables));
  }

  private static List<Leaf.Input> declare(
      String method, List<Leaf.Input> own, List<Leaf.Input> others, Variable[] variables) {
    int count = Require.present("variables", variables).length;
    Require.atLeast("the number of variables in " + method, count, 1);
    Set<String> names = new HashSet<>();
    Stream.concat(own.stream(), others.stream()).forEach(input -> names.add(input.name()));
    List<Leaf.Input> all = new ArrayList<>(own);
    for (Variable variable : variables) {
      if (!names.add(Require.present("a variable in " + method, variable).name())) {
        throw new IllegalArgumentException(
            "the variable "
                + variable.name()
                + " is declared twice; give each variable to one player, and a name of its own");
      }
      all.add(variable.input());
    }
    return List.copyOf(all);
  }

  /** Adds a scalar term to the objective. */
  public Minimax plus(Expression term) {
    return plus(1, term);
  }

  /** Adds a multiple of a scalar term to the objective. */
  public Minimax plus(double weight, Expression term) {
    return with(Add.PLUS, weight, term);
  }

  /** Subtracts a scalar term from the objective. */
  public Minimax minus(Expression term) {
    return minus(1, term);
  }

  /** Subtracts a multiple of a scalar term from the objective. */
  public Minimax minus(double weight, Expression term) {
    return with(Add.MINUS, weight, term);
  }

  private Minimax with(Add add, double weight, Expression term) {
    ExpressionNode node = Expression.node("term", term);
    if (node.shape().size() != 1) {
      throw Require.refuse(
          "the term " + term, node.shape(), "a scalar, such as its sum or squaredNorm");
    }
    if (!Double.isFinite(weight)) {
      throw Require.refuse("the weight of " + term, weight, "a finite number");
    }
    ExpressionNode sum =
        objective == null
            ? Algebra.scale(add.sign(1) * weight, node)
            : new ExpressionNode(add, Shape.SCALAR, objective, Algebra.scale(weight, node));
    String method = add.sign(1) > 0 ? "plus" : "minus";
    return new Minimax(
        x,
        y,
        sum,
        constraints,
        starts,
        weight == 1 ? then(method, term) : then(method, weight, term));
  }

  private Call then(String method, Object... arguments) {
    return Calls.of(call, method, 1, arguments);
  }

  /** Adds constraints. */
  public Minimax subjectTo(Constraint... constraints) {
    Chain<ExpressionNode> all = this.constraints;
    for (Constraint constraint : Require.present("constraints", constraints)) {
      all = new Chain<>(all, Require.present("a constraint", constraint).node);
    }
    return new Minimax(x, y, objective, all, starts, then("subjectTo", (Object) constraints));
  }

  /**
   * Sets where a variable starts. That must be within any set of the variable's own entries, such
   * as a box, but may break other constraints. The default is the point of those sets nearest 0. A
   * matrix goes row by row.
   */
  public Minimax startAt(Variable variable, double... values) {
    String name = "the start of " + Require.present("variable", variable).name();
    double[] start = Require.length(name, Require.finite(name, values), variable.size());
    return new Minimax(
        x,
        y,
        objective,
        constraints,
        new Chain<>(starts, Map.entry(variable.input(), start)),
        then("startAt", variable, start));
  }

  /**
   * Checks the declaration and compiles it.
   *
   * @throws IllegalArgumentException for an undeclared variable, a constraint that joins the two
   *     players, sets with no point in common, a start outside its set, or a problem that is too
   *     large for the JVM's memory
   */
  public Problem compile() {
    return new Problem(
        Passes.compile(objective(), Chain.toList(constraints), x, y, Chain.toList(starts)), call);
  }

  Model model() {
    return BuildPass.run(objective(), Chain.toList(constraints), x, y, Chain.toList(starts));
  }

  private ExpressionNode objective() {
    return objective == null ? Algebra.constant("0", 0) : objective;
  }
}
