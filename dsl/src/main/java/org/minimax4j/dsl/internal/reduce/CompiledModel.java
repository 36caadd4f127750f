package org.minimax4j.dsl.internal.reduce;

import java.util.Optional;
import java.util.function.Function;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.global.GlobalProblem;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Result;

/** What the passes make of a model, in the user's variables. Thread-safe. */
public final class CompiledModel {
  private final Reduction reduction;
  private final MinimaxOracle oracle;
  private final double[] startX;
  private final double[] startY;

  CompiledModel(Reduction reduction) {
    this.reduction = reduction;
    oracle = reduction.oracle();
    startX = Starts.declared(reduction.sorted, PlayerRole.X);
    startY = Starts.declared(reduction.sorted, PlayerRole.Y);
  }

  /** Returns the declaration. */
  public Model model() {
    return reduction.sorted.model;
  }

  /** Returns the whole problem. */
  public MinimaxOracle oracle() {
    return oracle;
  }

  /** Returns the same problem, whose hidden variables start where an earlier solve left them. */
  public MinimaxOracle oracle(Answer warmStart) {
    return reduction.isPlain() ? oracle : new ReducedOracle(reduction, warmStart.hidden);
  }

  /** Returns a copy of the start of x. */
  public double[] startX() {
    return startX.clone();
  }

  /** Returns a copy of the start of y. */
  public double[] startY() {
    return startY.clone();
  }

  /** Encloses f over the domains of p and q. */
  public Interval range() {
    return reduction.plain.range();
  }

  /** Returns whether a variable of x lies outside a set of its own entries. */
  public boolean breaksOwnSet(Leaf.Input variable, double[] values) {
    return reduction.sorted.breaksOwnSet(PlayerRole.X, variable, values);
  }

  /** Reads a result that some solver found on one of this model's oracles, and audits it. */
  public Answer read(Result result) {
    return read(result, own -> own);
  }

  /** The same for a result on this model plus other terms, which {@code whole} adds to any form. */
  public Answer read(Result result, Function<CompiledOracle, MinimaxOracle> whole) {
    return new Answer(reduction, result, whole);
  }

  /** Returns the form in the user's variables, with the atoms as operations. */
  public CompiledOracle plain() {
    return reduction.plain;
  }

  /** Returns the lifted form, before any cut is added. */
  public CompiledOracle lifted() {
    return reduction.lifted.oracle();
  }

  /** Returns that form's part in the user's y, if the hidden y are all x's multipliers. */
  public Optional<MinimaxOracle> ownPart() {
    return reduction.ownPart(reduction.lifted);
  }

  /** Returns whether terms of y are lifted, which takes the inner problem to be concave. */
  public boolean isDualised() {
    return reduction.dualised;
  }

  /** Returns the problem as a global search sees it, or refuses it. */
  public GlobalProblem global() {
    return GlobalForm.of(this, reduction);
  }

  /** Returns about the operations that a result cost, or +∞ if every minimum is global. */
  public double workOfAnotherStart(Result result) {
    CompiledOracle lifted = reduction.lifted.oracle();
    return lifted.isConvexInX() ? Double.POSITIVE_INFINITY : lifted.work(result);
  }
}
