package org.minimax4j.properties.internal.cases;

import static org.minimax4j.solver.internal.Vectors.distance;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Evidence;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.Law;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.Dual;
import org.minimax4j.properties.internal.random.Program;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.structure.ConvexityOracle;

/** The oracle laws on a random DSL problem, and its agreement with a naive evaluator. */
public final class ProgramCase {
  static final Law VALUE = Law.named("compiled value");
  static final Law GRADIENT = Law.named("compiled gradient");

  /** Programs whose f is smooth. */
  public static final InputSpace SPACE = space(Program.SMOOTH_OPERATIONS);

  /** Programs that may have atoms anywhere inside f. */
  public static final InputSpace WITH_ATOMS = space(Program.OPERATIONS);

  private static final Law SUBGRADIENT = Law.named("subgradient inequality");
  private static final Law RANGE = Law.named("range contains f");

  private static final String KINK = "f was at a kink";

  /** The relative error that each naive operation is given, about 500 ulps. */
  private static final double NOISE = 1e-13;

  private static final int NOISY_RUNS = 6;

  /** A case whose noise grows past this, as in the sine of 1e9, has no digits to compare. */
  private static final double MEANINGLESS = 1e-8;

  private ProgramCase() {}

  private static InputSpace space(int operations) {
    return InputSpace.empty()
        .size("n", 1, 4)
        .size("m", 1, 4)
        .size("instructions", 1, 7)
        .integer("operation", 0, operations - 1, "instructions")
        .integer("left", 0, 2, "instructions")
        .integer("right", 0, 4, "instructions")
        .real("constant", -3, 3, "instructions")
        .real("weight", -2, 2, "instructions")
        .size("entries", 1, 16)
        .real("data", -3, 3, "entries")
        .integer("setX", 0, Program.SETS - 1)
        .scale("radiusX", 0.1, 3)
        .real("centerX", -1, 1)
        .real("weightX", 0, 1)
        .integer("setY", 0, Program.SETS - 1)
        .scale("radiusY", 0.1, 3)
        .real("centerY", -1, 1)
        .real("weightY", 0, 1);
  }

  public static Claim claim(String name) {
    return Claim.of(
            name, OracleCase.withPairs(WITH_ATOMS).integer("skipProof", 0, 15), ProgramCase::check)
        .covering(OracleCase.FINITE, OracleCase.BOUNDED, EnclosureCase.PROVEN, KINK)
        .covering(InnerStructure.SEPARABLE.name(), InnerStructure.SMALL_BLOCKS.name())
        .covering(InnerStructure.CONCAVE.name(), InnerStructure.GENERAL.name());
  }

  private static void check(Inputs in, Evidence evidence) {
    Program program = new Program(in::array);
    Problem problem = program.compileWithWholeF();
    ProblemInstance at = OracleCase.instance(problem.oracle(), in);
    Dual exact = program.evaluate(at.x, at.y, () -> 0);
    SplittableRandom random = new SplittableRandom(0);
    double valueSize = 1 + Math.abs(exact.value());
    double gradientSize = 1 + Vectors.norm(exact.gradient());
    double valueNoise = NOISE * valueSize;
    double gradientNoise = NOISE * gradientSize;
    for (int run = 0; run < NOISY_RUNS; run++) {
      Dual noisy = program.evaluate(at.x, at.y, () -> random.nextDouble(-NOISE, NOISE));
      valueNoise = Math.max(valueNoise, Math.abs(noisy.value() - exact.value()));
      if (!exact.isAtKink()) {
        gradientNoise = Math.max(gradientNoise, distance(noisy.gradient(), exact.gradient()));
      }
    }
    if (!(valueNoise / valueSize + gradientNoise / gradientSize < MEANINGLESS)) {
      return;
    }
    Formula f = Formula.of(problem.oracle().newSlice());
    double[] gradient = Points.join(f.gradientX(at.x, at.y), f.gradientY(at.x, at.y));
    double[] range = problem.range();
    evidence.context(
        () -> problem + "\nat x = " + Points.show(at.x) + ", y = " + Points.show(at.y));
    evidence.atMost(VALUE, Math.abs(f.value(at.x, at.y) - exact.value()), 0, valueNoise);
    MinimaxOracle sorted = program.compile().oracle();
    double penalties = sorted.p().value(at.x) - sorted.q().value(at.y);
    double total = Formula.of(sorted.newSlice()).value(at.x, at.y) + penalties;
    double naive = exact.value() + program.penalties(at.x, at.y);
    evidence.atMost(VALUE, Math.abs(total - naive), 0, valueNoise + NOISE * Math.abs(penalties));
    evidence.cover(KINK, exact.isAtKink());
    if (!exact.isAtKink()) {
      evidence.atMost(GRADIENT, distance(gradient, exact.gradient()), 0, gradientNoise);
    }
    if (problem.oracle() instanceof ConvexityOracle proofs && proofs.isConvexInX()) {
      double[] other = Points.project(problem.oracle().p(), in.array("x2"));
      double[] move = Points.minus(other, at.x);
      double tangent = exact.value() + Vectors.dot(Arrays.copyOf(gradient, move.length), move);
      double there = f.value(other, at.y);
      if (Double.isFinite(there)) {
        double noise = valueNoise + NOISE * Math.abs(there) + gradientNoise * Vectors.norm(move);
        evidence.atMost(SUBGRADIENT, tangent, there, noise);
      }
    }
    evidence.atMost(RANGE, range[0], exact.value(), valueNoise);
    evidence.atMost(RANGE, exact.value(), range[1], valueNoise);
    InnerStructure structure =
        problem
            .oracle()
            .newSlice()
            .maximizer()
            .map(Maximizer::structure)
            .orElse(InnerStructure.GENERAL);

    // A proof over coupled coordinates can take seconds, so few cases ask for one.
    boolean slow = structure == InnerStructure.SMALL_BLOCKS;
    boolean prove = !slow || (in.integer("skipProof") == 0 && at.y.length <= 3);
    evidence.cover(structure.name(), prove);
    OracleCase.check(problem.oracle(), in, prove, evidence);
  }

  public static ProblemInstance instance(Inputs in) {
    Problem problem = new Program(in::array).compile();
    return OracleCase.instance(problem.oracle(), in).declaredAs(() -> problem);
  }
}
