package org.minimax4j.dsl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.dsl.internal.reduce.Answer;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Api;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A solver's {@link Result}, by variable. Check {@link #status()} before you use it. */
public final class Solution {
  private static final int VARIABLES_SHOWN = 10;

  final Answer answer;
  private final Result result;
  private final Layout x;
  private final Layout y;
  private final double[] atX;
  private final double[] atY;

  Solution(Answer answer, Layout x, Layout y) {
    this.answer = answer;
    result = answer.result();
    this.x = x;
    this.y = y;
    atX = result.x();
    atY = result.y();
  }

  /** Returns a variable's value, as a new DOUBLE array of its shape. */
  public INDArray get(Variable variable) {
    return Data.array(array(variable), variable.node.shape().dimensions());
  }

  /** Returns a variable's value as a new Java array; a matrix goes row by row. */
  public double[] array(Variable variable) {
    return array(Require.present("variable", variable).input());
  }

  private double[] array(Leaf.Input variable) {
    return array(variable, atY);
  }

  private double[] array(Leaf.Input variable, double[] inner) {
    boolean outer = x.has(variable);
    if (!outer && !y.has(variable)) {
      throw Require.refuse(
          "the variable",
          variable.name() + ", which the solved problem does not declare",
          "one of its own: " + x + (y.size() == 0 ? "" : ", " + y));
    }
    int offset = (outer ? x : y).offset(variable);
    return Arrays.copyOfRange(outer ? atX : inner, offset, offset + variable.shape().size());
  }

  double[] gather(Layout player) {
    return player.variables().stream().map(this::array).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns why the solver stopped. */
  public Status status() {
    return result.status();
  }

  /** Returns the status in a sentence, with the remedy if there is one. */
  public String message() {
    return result.message();
  }

  /** Returns the objective at the returned pair. It is at most Ψ(x), but for its own rounding. */
  public double value() {
    return result.value();
  }

  /** Returns a number proven to be at least Ψ(x), or +∞ when nothing is proven. */
  public double upperBound() {
    return result.upperBound();
  }

  /**
   * Returns a number proven to be at most the least value of Ψ, or -∞ when nothing is proven. A
   * proof needs a problem that is convex in x, with x bounded or the convexity strong.
   */
  public double lowerBound() {
    return result.lowerBound();
  }

  /** Returns whether the two bounds meet within the tolerance, so that x is a global minimum. */
  public boolean isOptimal() {
    return result.isOptimal();
  }

  /**
   * Returns the most by which any entry of any constraint is violated, in that constraint's own
   * units, or 0. With {@code forAll} it is a proven bound, unless {@link #message()} says
   * otherwise.
   */
  public double violation() {
    return answer.violation();
  }

  /**
   * Returns a constraint's Lagrange multiplier, an entry for each of its own, row by row. That of
   * an inequality is never negative, and tells how fast its player gains as it is loosened. That of
   * {@code a.equalTo(b)} tells how fast the player gains as b rises. That of a set is an outward
   * normal at the set's argument.
   */
  public double[] multiplier(Constraint constraint) {
    return multiplier(Require.present("constraint", constraint).node, "a constraint of");
  }

  /**
   * Returns the subgradient of a penalty, at its argument, that holds the solution in place. For
   * {@code max(losses)} that is the weight of each loss.
   */
  public double[] multiplier(Penalty penalty) {
    return multiplier(
        Expression.node("penalty", penalty), "a nonsmooth convex term of the objective of");
  }

  private double[] multiplier(ExpressionNode node, String role) {
    double[] found = answer.multiplier(node);
    if (found == null) {
      throw Require.refuse(
          "the argument of multiplier",
          node + ", which has none in this solution",
          "the very object that is " + role + " the solved problem");
    }
    return found;
  }

  /**
   * Returns the inner points that hold x in place, the heaviest first. Their weights add up to 1,
   * and x is stationary against that mixture. Where F is concave in y, there is one: the
   * equilibrium.
   */
  public List<WorstCase> worstCases() {
    return Api.ACCESS.outcome(result).optimality().worstCases().stream()
        .sorted(Comparator.comparingDouble(point -> -point.weight()))
        .map(point -> new WorstCase(point.y(), point.weight()))
        .toList();
  }

  /** One value of the maximising player's variables, with its weight. */
  public final class WorstCase {
    private final double[] point;
    private final double weight;

    private WorstCase(double[] point, double weight) {
      this.point = point;
      this.weight = weight;
    }

    /** Returns this point's share of the mixture. */
    public double weight() {
      return weight;
    }

    /** As {@link Solution#get}, with y at this point. */
    public INDArray get(Variable variable) {
      return Data.array(array(variable), variable.node.shape().dimensions());
    }

    /** As {@link Solution#array}, with y at this point. */
    public double[] array(Variable variable) {
      return Solution.this.array(Require.present("variable", variable).input(), point);
    }

    @Override
    public String toString() {
      return y.variables().stream()
          .limit(VARIABLES_SHOWN)
          .map(input -> input.name() + " = " + Text.numbers(Solution.this.array(input, point)))
          .collect(Collectors.joining(", ", Text.format("weight %.4g: ", weight), ""));
    }
  }

  /** Returns the measured residual, in the units of ∇ₓf; +∞ if none was measured at x. */
  public double stationarity() {
    return result.stationarity();
  }

  /** Returns the audit of x, which tells how the inner problem was solved. */
  public Enclosure enclosure() {
    return result.enclosure();
  }

  /** Returns the work done. */
  public Counts counts() {
    return result.counts();
  }

  /** Returns the same result with each player as one array. */
  public Result result() {
    return result;
  }

  @Override
  public String toString() {
    return Stream.concat(x.variables().stream(), y.variables().stream())
        .limit(VARIABLES_SHOWN)
        .map(
            variable -> Text.format("\n  %-11s %s", variable.name(), Text.numbers(array(variable))))
        .collect(Collectors.joining("", result.toString(), ""));
  }
}
