package org.minimax4j.dsl;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ObjDoubleConsumer;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.global.GlobalSearch;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.reduce.Answer;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.dsl.internal.reduce.Starts;
import org.minimax4j.dsl.internal.source.Call;
import org.minimax4j.dsl.internal.source.JavaWriter;
import org.minimax4j.dsl.internal.source.LatexWriter;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Audit;
import org.minimax4j.solver.internal.stopping.ResultAudit;

/**
 * A compiled problem, which any number of threads may solve at once.
 *
 * <p>Where a player is one {@code double[]}, as in {@link #oracle()}, its variables lie end to end
 * in the order declared.
 */
public final class Problem {
  private static final int CONSTRAINTS_SHOWN = 20;

  private final CompiledModel compiled;
  private final MinimaxOracle oracle;
  private final ExpressionNode objective;
  private final List<ExpressionNode> constraints;
  private final Layout x;
  private final Layout y;
  private final double[] startX;
  private final double[] startY;
  private final Call declaration;

  Problem(CompiledModel compiled, Call declaration) {
    this.declaration = declaration;
    this.compiled = compiled;
    oracle = compiled.oracle();
    objective = compiled.model().objective();
    constraints = compiled.model().constraints();
    x = compiled.model().x();
    y = compiled.model().y();
    startX = compiled.startX();
    startY = compiled.startY();
  }

  /** Solves with {@link AutoSolver} and its defaults. */
  public Solution solve() {
    return solve(AutoSolver.builder().build());
  }

  /**
   * Solves from the declared start. The answer of any solver is audited: its value is computed
   * afresh, Ψ is enclosed, and a {@code STATIONARY} that the audit refutes becomes {@code STALLED}.
   */
  public Solution solve(MinimaxSolver solver) {
    if (solver instanceof AutoSolver auto && compiled.model().starts().isEmpty()) {
      MinimaxSolver exploring =
          (posed, atX, atY) ->
              Api.ACCESS.explore(auto, posed, atX, atY, compiled::workOfAnotherStart);
      return solve(exploring, oracle, startX, startY);
    }
    return solve(solver, oracle, startX, startY);
  }

  /**
   * Solves from an earlier solution, of this problem or of another with the same variables. One
   * that breaks this problem's constraints is projected onto them. The multipliers of the
   * constraints that both problems share carry over.
   */
  public Solution solve(MinimaxSolver solver, Solution warmStart) {
    Require.present("warmStart", warmStart);
    return solve(
        solver,
        compiled.oracle(warmStart.answer),
        Starts.projected(warmStart.gather(x), oracle.p()),
        Starts.projected(warmStart.gather(y), oracle.q()));
  }

  private Solution solve(
      MinimaxSolver solver, MinimaxOracle posed, double[] fromX, double[] fromY) {
    Result result = Require.present("solver", solver).solve(posed, fromX.clone(), fromY.clone());
    Require.present("the solver's result", result);
    Require.length("the solver's x", result.x(), x.size());
    Require.length("the solver's y", result.y(), y.size());
    return new Solution(compiled.read(ResultAudit.of(posed, fromX, fromY, result)), x, y);
  }

  /**
   * Finds a global minimum of Ψ and proves it, by branch and bound over x on all cores. Its work
   * grows exponentially with the size of x, so it suits up to about ten coordinates.
   *
   * <p>However it ends, {@link Solution#lowerBound()} is at most the least Ψ, and {@link
   * Solution#upperBound()} is at least Ψ at the returned point. The status is {@code STATIONARY}
   * only if they are within the gap.
   *
   * @param gap how far apart the bounds may stay, in the units of the objective
   * @param limit the time after which to return the bounds reached
   * @throws IllegalArgumentException if some coordinate of x is not bounded
   */
  public Solution solveGlobally(double gap, Duration limit) {
    return solveGlobally(gap, limit, step -> {});
  }

  /**
   * As {@link #solveGlobally(double, Duration)}, with a listener such as {@code
   * Progress.on(System.err)}. It hears of the best point 100 times as the bounds close.
   */
  public Solution solveGlobally(double gap, Duration limit, Listener listener) {
    return solveGlobally(gap, limit, listener, (box, bound) -> {});
  }

  Solution solveGlobally(
      double gap, Duration limit, Listener listener, ObjDoubleConsumer<Interval[]> ruledOut) {
    Result result = new GlobalSearch(compiled.global(), gap, limit, ruledOut).run(listener);
    return new Solution(compiled.read(result), x, y);
  }

  /** Returns the problem as solvers and laws see it. */
  public MinimaxOracle oracle() {
    return oracle;
  }

  /** Returns the objective at the declared start. */
  public double initialValue() {
    Slice slice = oracle.newSlice();
    slice.moveTo(startX);
    return slice.value(startY) + oracle.p().value(startX) - oracle.q().value(startY);
  }

  /** Encloses Ψ at a feasible x, which audits any solver's answer. */
  public Enclosure enclose(double... x) {
    Require.length(this.x.toString(), Require.finite(this.x.toString(), x), this.x.size());
    for (Leaf.Input variable : this.x.variables()) {
      int from = this.x.offset(variable);
      int to = from + variable.shape().size();
      double[] part = Arrays.copyOfRange(x, from, to);
      if (compiled.breaksOwnSet(variable, part)) {
        throw Require.refuse(
            variable.name(),
            Text.numbers(part) + ", which is infeasible",
            "a point that meets the constraints");
      }
    }
    return Audit.enclose(oracle, x, startY);
  }

  /** Returns an upper bound on L_f over the feasible set, or what makes it infinite. */
  public LipschitzBound lipschitz() {
    return oracle.lipschitz();
  }

  /** Returns an upper bound on L_∇f over the feasible set, or what makes it infinite. */
  public LipschitzBound smoothness() {
    return oracle.smoothness();
  }

  /** Returns {@code {low, high}}, between which the smooth part f stays on the feasible set. */
  public double[] range() {
    Interval range = compiled.range();
    return new double[] {range.low(), range.high()};
  }

  /**
   * Returns Java statements that leave an equal problem, bit for bit, in a variable {@code
   * problem}. They need {@code org.minimax4j.dsl.*} and the static members of {@link Terms}
   * imported. A function of your own appears as a name, which a first comment asks you to define.
   *
   * @throws IllegalStateException if the data or the formula is too large for one Java method
   */
  public String toJava() {
    return JavaWriter.inline(declaration);
  }

  /**
   * As {@link #toJava()}, but writes the long arrays to a file, which the statements read from the
   * same path. The file is replaced atomically, and holds big-endian doubles.
   */
  public String toJava(Path data) throws IOException {
    return JavaWriter.beside(declaration, Require.present("data", data));
  }

  /**
   * Returns the problem in LaTeX, for math mode with {@code amsmath}. Long arrays appear as
   * symbols, with their sizes.
   *
   * @throws IllegalStateException if the formula has many thousands of operations
   */
  public String toLatex() {
    return LatexWriter.of(declaration);
  }

  /** Returns the problem as a formula. */
  @Override
  public String toString() {
    StringJoiner sets = new StringJoiner(", ", "\n  subject to ", "").setEmptyValue("");
    constraints.stream().limit(CONSTRAINTS_SHOWN).forEach(set -> sets.add(set.toString()));
    if (constraints.size() > CONSTRAINTS_SHOWN) {
      sets.add("...");
    }
    return "min over " + x + (y.size() == 0 ? "" : " max over " + y) + "\n  " + objective + sets;
  }

  /** Lends the library's other modules what is not part of the API. */
  static final class Access implements DslAccess {
    @Override
    public Shape shape(Variable variable) {
      return variable.input().shape();
    }

    @Override
    public Model model(Minimax declaration) {
      return declaration.model();
    }

    @Override
    public CompiledModel compiled(Problem problem) {
      return problem.compiled;
    }

    @Override
    public Solution solution(Model model, Answer answer) {
      return new Solution(answer, model.x(), model.y());
    }

    @Override
    public double[] gather(Solution solution, Layout variables) {
      return solution.gather(variables);
    }
  }
}
