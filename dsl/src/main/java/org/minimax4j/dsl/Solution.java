package org.minimax4j.dsl;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.solver.Counts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.nd4j.linalg.api.ndarray.INDArray;

/** A solver's {@link Result}, by variable. Check {@link #status()} before you use it. */
public final class Solution {
  private static final int VARIABLES_SHOWN = 10;

  private final Result result;
  private final Layout x;
  private final Layout y;
  private final double[] atX;
  private final double[] atY;

  Solution(Result result, Layout x, Layout y) {
    this.result = result;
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
    boolean outer = x.has(variable);
    if (!outer && !y.has(variable)) {
      throw Require.refuse(
          "the variable",
          variable.name() + ", which the solved problem does not declare",
          "one of its own: " + x + (y.size() == 0 ? "" : ", " + y));
    }
    int offset = (outer ? x : y).offset(variable);
    return Arrays.copyOfRange(outer ? atX : atY, offset, offset + variable.shape().size());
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
