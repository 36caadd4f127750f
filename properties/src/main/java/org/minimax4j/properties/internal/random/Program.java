package org.minimax4j.properties.internal.random;

import static org.minimax4j.dsl.Terms.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.minimax4j.dsl.Constraint;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Require;

/**
 * A problem spelled by numbers. It starts from the nodes x and y; each instruction applies an
 * operation to two earlier nodes, counted back from the latest; f is the sum of the last node plus
 * a weighted sum of the others.
 */
public final class Program {
  private static final List<Operations.Operation> ALL =
      Stream.concat(Operations.ALL.stream(), AtomOperations.ALL.stream()).toList();

  /** The number of operations. */
  public static final int OPERATIONS = ALL.size();

  /** The number of smooth operations, which come first. */
  public static final int SMOOTH_OPERATIONS = Operations.ALL.size();

  /** The number of kinds of feasible set. Saved files hold their codes: only append. */
  public static final int SETS = 5;

  private final Function<String, double[]> inputs;
  private final Variable x;
  private final Variable y;

  /** Takes the named inputs of a case. */
  public Program(Function<String, double[]> inputs) {
    this.inputs = inputs;
    x = Variable.vector("x", (int) number("n"));
    y = Variable.vector("y", (int) number("m"));
  }

  /** Returns the problem as the DSL compiles it. */
  public Problem compile() {
    return compile(formula());
  }

  /**
   * Returns the same problem with all of the formula in f. The compiler would move an atom of a
   * bare variable to p or q, so a formula with atoms is multiplied by a 1 that is not a constant.
   */
  public Problem compileWithWholeF() {
    boolean smooth =
        Arrays.stream(inputs.apply("operation")).allMatch(code -> code < SMOOTH_OPERATIONS);
    return compile(smooth ? formula() : formula().times(x.get(0).times(0).plus(1)));
  }

  /** Returns what the l1 norms add to the formula. */
  public double penalties(double[] atX, double[] atY) {
    return number("weightX") * Arrays.stream(atX).map(Math::abs).sum()
        - number("weightY") * Arrays.stream(atY).map(Math::abs).sum();
  }

  private Expression formula() {
    return run(new double[x.size() + y.size()], () -> 0).expression();
  }

  private Problem compile(Expression formula) {
    return Minimax.minimize(x)
        .maximize(y)
        .plus(formula)
        .plus(number("weightX"), l1(x))
        .minus(number("weightY"), l1(y))
        .subjectTo(set(x, "X"), set(y, "Y"))
        .compile();
  }

  /** Returns f and its gradient by the definitions, each operation off by a draw of the noise. */
  public Dual evaluate(double[] atX, double[] atY, DoubleSupplier noise) {
    return run(Points.join(atX, atY), noise).at(0);
  }

  private Node run(double[] point, DoubleSupplier noise) {
    List<Node> nodes = new ArrayList<>();
    nodes.add(Node.vector(x, x.size(), i -> Dual.variable(point, i, noise)));
    nodes.add(Node.vector(y, y.size(), i -> Dual.variable(point, x.size() + i, noise)));
    double[] codes = inputs.apply("operation");
    for (int k = 0; k < codes.length; k++) {
      Node left = back(nodes, inputs.apply("left")[k]);
      Node right = back(nodes, inputs.apply("right")[k] + 1);
      Constants constants = new Constants(inputs.apply("constant")[k], inputs.apply("data"), 5 * k);
      nodes.add(ALL.get((int) codes[k]).apply(left, right, constants));
    }
    Node last = back(nodes, 0);
    Expression f = sum(last.expression());
    Dual twin = last.total();
    for (int k = 0; k < codes.length - 1; k++) {
      double weight = inputs.apply("weight")[k];
      if (weight != 0) {
        f = f.plus(sum(nodes.get(k + 2).expression()).times(weight));
        twin = twin.plus(nodes.get(k + 2).total().times(weight));
      }
    }
    return Node.scalar(f, twin);
  }

  private static Node back(List<Node> nodes, double steps) {
    return nodes.get(nodes.size() - 1 - (int) steps % nodes.size());
  }

  private Constraint set(Variable v, String player) {
    double radius = number("radius" + player);
    double center = number("center" + player);
    return switch ((int) number("set" + player)) {
      case 0, 1 -> box(v, center - radius, center + radius);
      case 2 -> ball(v, center, radius);
      case 3 -> simplex(v, radius);
      case 4 -> l1Ball(v, radius);
      default ->
          throw Require.refuse("set" + player, number("set" + player), "a code below " + SETS);
    };
  }

  private double number(String name) {
    return inputs.apply(name)[0];
  }
}
