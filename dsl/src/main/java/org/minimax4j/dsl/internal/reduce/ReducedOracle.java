package org.minimax4j.dsl.internal.reduce;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.LipschitzBound;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.driver.Audit;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.structure.DescribedOracle;
import org.minimax4j.solver.internal.structure.RowSplit;

/** A problem with atoms or constraints that p and q do not hold, in the user's variables. */
final class ReducedOracle implements MinimaxOracle, DescribedOracle, Reducible, RowSplit.Source {
  private static final MinimaxSolver PRECISE = AutoSolver.builder().tolerance(1e-9).build();

  private final Reduction reduction;
  private final CompiledOracle plain;
  private final @Nullable HiddenState warmStart;

  ReducedOracle(Reduction reduction, @Nullable HiddenState warmStart) {
    this.reduction = reduction;
    this.warmStart = warmStart;
    plain = reduction.plain;
  }

  @Override
  public Outcome solve(double[] x, double[] y, double tolerance, Engine engine) {
    return new LiftedSolve(reduction, this, engine, tolerance, warmStart).from(x, y);
  }

  /** With x fixed, y's lifted problem is a whole problem, whose outer variables are multipliers. */
  @Override
  public Optional<Enclosure> enclose(double[] x) {
    if (!reduction.dualised) {
      return Optional.empty();
    }
    Model whole = reduction.sorted.model;
    Model inner =
        new Model(
            Nodes.fix(whole.objective(), whole.x(), x),
            whole.constraints().stream().filter(c -> Nodes.uses(c, whole.y()::has)).toList(),
            Nodes.NOBODY,
            whole.y(),
            List.of());
    Reduction fixed = new Reduction(inner);
    double[] y = Starts.declared(fixed.sorted, PlayerRole.Y);
    if (!fixed.dualised) {
      return Optional.of(Audit.enclose(fixed.plain, new double[0], y));
    }
    Result result = PRECISE.solve(fixed.oracle(), new double[0], y);
    if (result.status() == Status.CANCELLED) {
      throw new CancellationException(result.message());
    }
    return Optional.of(result.enclosure());
  }

  @Override
  public Optional<String> liftedConstraint() {
    return Stream.of(PlayerRole.values())
        .flatMap(player -> reduction.constraints(player).stream())
        .findFirst()
        .map(ExpressionNode::toString);
  }

  @Override
  public Optional<String> kink() {
    return reduction.kinks.stream().findFirst().map(ExpressionNode::toString);
  }

  @Override
  public Proximable p() {
    return plain.p();
  }

  @Override
  public Proximable q() {
    return plain.q();
  }

  @Override
  public Slice newSlice() {
    return plain.newSlice();
  }

  @Override
  public Optional<RowSplit> rowSplit() {
    return plain.rowSplit();
  }

  @Override
  public LipschitzBound lipschitz() {
    return plain.lipschitz();
  }

  @Override
  public LipschitzBound smoothness() {
    return plain.smoothness();
  }

  @Override
  public String nameOfX(int coordinate) {
    return plain.nameOfX(coordinate);
  }

  @Override
  public String nameOfY(int coordinate) {
    return plain.nameOfY(coordinate);
  }

  @Override
  public Optional<String> whyNotFinite(double[] x, double[] y) {
    return plain.whyNotFinite(x, y);
  }
}
