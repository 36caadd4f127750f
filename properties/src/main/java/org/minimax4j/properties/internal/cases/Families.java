package org.minimax4j.properties.internal.cases;

import java.util.Arrays;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.internal.family.ExampleOne;
import org.minimax4j.properties.internal.family.Family;
import org.minimax4j.properties.internal.family.Hadamard;
import org.minimax4j.properties.internal.family.OuterTerms;
import org.minimax4j.properties.internal.family.Plateau;
import org.minimax4j.properties.internal.family.Ripple;
import org.minimax4j.properties.internal.family.Saddle;
import org.minimax4j.properties.internal.numeric.BoxedL1;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/** Rebuilds the problems with known answers from a case's inputs. */
public final class Families {
  public static final String FLAT = "theta was above 1/2";
  public static final String LOCAL = "the KL inequality was only local";
  public static final String NONZERO_Q = "q had an l1 term";

  /**
   * The parameters of the four families. Each reads those that it needs. Saved files hold the codes
   * of the families: only append.
   */
  public static final InputSpace PROBLEMS =
      InputSpace.empty()
          .integer("family", 0, 3)
          .size("n", 1, 4)
          .real("a", -2, 2)
          .real("c", -2, 2, "n")
          .real("weightX", 0, 1)
          .real("b", -1, 1)
          .scale("height", 0.1, 10, "n")
          .real("weightY", 0, 1)
          .real("power", 2.25, 4);

  /** A family and a pair. A point outside its box stands for the nearest one inside. */
  public static final InputSpace PAIRS = PROBLEMS.real("x", -1, 1, "n").real("y", -2, 4.5, "n");

  public static final InputSpace HADAMARDS =
      InputSpace.empty()
          .size("n", 1, 4)
          .size("m", 1, 4)
          .real("A", -4, 4, "m", "n")
          .real("B", -4, 4, "m", "n")
          .real("c", -4, 4, "n");

  public static final InputSpace HADAMARD_PAIRS =
      HADAMARDS.real("x", -1, 1, "n").real("y", -2, 2, "m");

  private Families() {}

  public static Family of(Inputs in) {
    OuterTerms outer = new OuterTerms(in.number("a"), in.array("c"), in.number("weightX"));
    double b = in.number("b");
    double[] height = in.array("height");
    return switch (in.integer("family")) {
      case 0 -> new Saddle(outer, b, height, in.number("weightY"));
      case 1 -> new Plateau(outer, b, height[0], in.number("power"));
      case 2 -> new Ripple(outer, b / 2, height[0]);
      case 3 -> new ExampleOne();
      default -> throw Require.refuse("family", in.integer("family"), "a code from 0 to 3");
    };
  }

  public static double[] x(Family family, Inputs in, String name) {
    double[] x = in.array(name);
    return fit(family.p(), family instanceof ExampleOne ? new double[] {1 + Math.abs(x[0])} : x);
  }

  public static double[] y(Family family, Inputs in) {
    return fit(family.q(), in.array("y"));
  }

  public static ProblemInstance instance(Inputs in) {
    Family family = of(in);
    return ProblemInstance.of(family, x(family, in, "x"), y(family, in));
  }

  public static void cover(Family family, Evidence evidence) {
    evidence.cover(FLAT, family.inner().theta() > 0.5);
    evidence.cover(LOCAL, Double.isFinite(family.inner().level()));
    evidence.cover(NONZERO_Q, family.q().weight() > 0);
  }

  /** Returns γ of (7), lowered if need be so that the level set stays where (6) is known. */
  public static double gamma(Family family, Inputs in) {
    double widest = Math.pow(Math.max(1, family.steepest()), in.number("sigma"));
    return Math.min(in.number("gamma"), family.inner().level() / widest);
  }

  public static Hadamard hadamard(Inputs in) {
    return new Hadamard(matrix(in, "A"), matrix(in, "B"), in.array("c"));
  }

  /** Returns the x of a case of (35), inside the ball however its norm is rounded. */
  public static double[] hadamardX(Inputs in) {
    double[] x = in.array("x");
    return Points.times(Math.min(1, (1 - 1e-14) / Vectors.norm(x)), x);
  }

  /** Returns an input with rows of length n. */
  static double[][] matrix(Inputs in, String name) {
    return Points.rows(in.array(name), in.integer("n"));
  }

  private static double[] fit(BoxedL1 box, double[] point) {
    return box.clamp(Arrays.copyOf(point, box.dimension()));
  }
}
