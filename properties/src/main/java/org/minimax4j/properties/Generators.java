package org.minimax4j.properties;

import net.jqwik.api.Arbitrary;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.internal.cases.Families;
import org.minimax4j.properties.internal.cases.HadamardCase;
import org.minimax4j.properties.internal.cases.ProgramCase;
import org.minimax4j.properties.internal.cases.SolverSettings;
import org.minimax4j.properties.internal.cases.TermCase;
import org.minimax4j.properties.internal.random.Catalog;
import org.minimax4j.properties.internal.random.Program;
import org.minimax4j.properties.internal.random.TermSum;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;

/**
 * Generators for jqwik properties of your own. All shrink toward dimension 1 and small round
 * numbers; {@link InputSpace#arbitrary()} makes more.
 */
public final class Generators {
  private static final double LARGEST = 1e9;
  private static final int MOST_ITERATIONS = 100;

  private Generators() {}

  /** Returns vectors with entries from about 1e-9 to 1e9, and with zeros, ties and both ends. */
  public static Arbitrary<double[]> vectors(int leastLength, int mostLength) {
    Require.atLeast("mostLength", mostLength, Require.atLeast("leastLength", leastLength, 0));
    return InputSpace.empty()
        .size("n", leastLength, mostLength)
        .real("v", -LARGEST, LARGEST, "n")
        .arbitrary()
        .map(in -> in.array("v"));
  }

  /** Returns the DSL's 28 terms: weighted, shifted, sliced or row-wise, alone and in sums. */
  public static Arbitrary<Proximable> terms() {
    return TermCase.space(0, Catalog.TERMS - 1)
        .arbitrary()
        .map(in -> new TermSum(in::array).function());
  }

  /** Returns well-typed problems from the whole smooth algebra, on bounded sets. */
  public static Arbitrary<Problem> problems() {
    return ProgramCase.SPACE.arbitrary().map(in -> new Program(in::array).compile());
  }

  /** Returns instances of problem (35) with up to four coordinates a player. */
  public static Arbitrary<Problem> hadamardProblems() {
    return Families.HADAMARDS.arbitrary().map(HadamardCase::compile);
  }

  /** Returns problems whose constants and inner solutions are known in closed form. */
  public static Arbitrary<KnownProblem> knownProblems() {
    return Families.PROBLEMS.arbitrary().map(in -> new KnownProblem(Families.of(in), in));
  }

  /** Returns parameters of Algorithms 1 and 2 whose constants are true for the problem. */
  public static Arbitrary<SolverParameters> solverParameters(KnownProblem problem) {
    Require.present("problem", problem);
    return SolverSettings.withOuter(InputSpace.empty().scale("stepTolerance", 1e-9, 1))
        .integer("iterations", 1, MOST_ITERATIONS)
        .arbitrary()
        .map(in -> SolverSettings.parameters(problem.family(), in, in.integer("iterations")));
  }
}
