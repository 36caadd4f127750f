package org.minimax4j.properties;

import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.internal.classes.ConstrainedGames;
import org.minimax4j.properties.internal.classes.FunctionClasses;
import org.minimax4j.solver.internal.Require;

/**
 * Problems built from {@link Inputs}, so that a search can draw, climb and shrink them. A run
 * starts where the problem declares. Immutable.
 */
public final class ProblemFamily {
  private final InputSpace space;
  private final Function<Inputs, Problem> builder;

  private ProblemFamily(InputSpace space, Function<Inputs, Problem> builder) {
    this.space = Require.present("space", space);
    this.builder = Require.present("builder", builder);
  }

  /** Returns a family of your own. The builder must depend on its inputs alone. */
  public static ProblemFamily of(InputSpace space, Function<Inputs, Problem> builder) {
    return new ProblemFamily(space, builder);
  }

  /**
   * Returns convex functions with an L-Lipschitz gradient: sums of Huber functions of linear forms.
   * Each has its least value 0 at x = 0, and starts at distance 1 from there.
   */
  public static ProblemFamily smoothConvex(double smoothness) {
    Require.positive("smoothness", smoothness);
    return of(FunctionClasses.FUNCTIONS, in -> FunctionClasses.convex(in, 0, smoothness));
  }

  /** As {@link #smoothConvex}, and strongly convex with the given modulus. */
  public static ProblemFamily smoothStronglyConvex(double modulus, double smoothness) {
    if (Require.positive("modulus", modulus) > Require.positive("smoothness", smoothness)) {
      throw Require.refuse("modulus", modulus, "at most smoothness, which is " + smoothness);
    }
    return of(FunctionClasses.FUNCTIONS, in -> FunctionClasses.convex(in, modulus, smoothness));
  }

  /**
   * Returns unconstrained games {@code g(x) + <y, Bx> - h(y)} with g and h as in {@link
   * #smoothConvex}, whose field {@code (∇ₓf, -∇ᵧf)} is monotone and L-Lipschitz. Each has an
   * equilibrium at 0, and starts at distance 1 from it.
   */
  public static ProblemFamily smoothMonotoneGames(double smoothness) {
    Require.positive("smoothness", smoothness);
    return of(FunctionClasses.GAMES, in -> FunctionClasses.game(in, smoothness));
  }

  /**
   * Returns bilinear games on boxes, balls and simplices, in which each player may also have a
   * convex quadratic and an l1 term.
   */
  public static ProblemFamily constrainedGames() {
    return of(ConstrainedGames.SPACE, ConstrainedGames::compile);
  }

  /** Returns the inputs that the problems are built from. */
  public InputSpace space() {
    return space;
  }

  /** Returns the problem of one case. */
  public Problem problem(Inputs inputs) {
    return Require.present(
        "the family's problem", builder.apply(Require.present("inputs", inputs)));
  }

  /** Returns the problems as a jqwik generator. */
  public Arbitrary<Problem> arbitrary() {
    return space.arbitrary().map(this::problem);
  }
}
