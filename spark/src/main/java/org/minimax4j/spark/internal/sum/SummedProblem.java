package org.minimax4j.spark.internal.sum;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.compile.Model;
import org.minimax4j.dsl.internal.reduce.CompiledModel;
import org.minimax4j.dsl.internal.reduce.Starts;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.driver.Api;
import org.minimax4j.solver.internal.driver.Outcome;
import org.minimax4j.solver.internal.driver.Reducible;
import org.minimax4j.solver.internal.driver.Stop;
import org.minimax4j.solver.internal.stopping.ResultAudit;
import org.minimax4j.spark.internal.partition.Traits;

/** The shared problem plus the sum: its oracle, and the way from a result to a solution. */
public final class SummedProblem {
  private final CompiledModel shared;
  private final RemoteSum sum;
  private final MinimaxOracle oracle;

  /** Refuses a sum that breaks what the shared problem's reduction takes for granted. */
  public SummedProblem(RemoteSum sum) {
    shared = sum.model;
    this.sum = sum;
    if (shared.isDualised() && !sum.traits.concaveInY()) {
      throw new IllegalArgumentException(
          "a shared inner variable has a term with no exact prox, and a multiplier can stand for it"
              + " only if the partitions are concave in that variable, which they are not proven to"
              + " be; use a set of the variable itself, such as a box or a ball");
    }
    boolean smooth =
        !(shared.oracle() instanceof Reducible)
            && !sum.traits.anchored()
            && sum.traits.kink() == null;
    oracle = smooth ? new SumOracle(shared.plain(), sum) : new ReducibleSum(sum);
  }

  /** Returns the problem as solvers see it. */
  public MinimaxOracle oracle() {
    return oracle;
  }

  /** Solves from the declared start or from an earlier solution, and audits the answer. */
  public Solution solve(MinimaxSolver solver, @Nullable Solution warmStart) {
    Model model = shared.model();
    double[] x =
        warmStart == null
            ? shared.startX()
            : Starts.projected(DslAccess.ACCESS.gather(warmStart, model.x()), oracle.p());
    double[] y =
        warmStart == null
            ? shared.startY()
            : Starts.projected(DslAccess.ACCESS.gather(warmStart, model.y()), oracle.q());
    Result found =
        Require.present("the solver's result", solver.solve(oracle, x.clone(), y.clone()));
    Require.length("the solver's x", found.x(), x.length);
    Require.length("the solver's y", found.y(), y.length);
    Result result = qualified(ResultAudit.of(oracle, x, y, found));
    boolean cutShort = result.status() == Status.TIME_LIMIT || result.status() == Status.CANCELLED;
    return DslAccess.ACCESS.solution(
        model,
        shared.read(
            result,
            form ->
                cutShort
                    ? new Unknown(form)
                    : new SumOracle(form, sum).anchoredBy(sum::settledAt)));
  }

  /** Adds what the solver could not see: the partitions' own variables, and their kinks. */
  private Result qualified(Result result) {
    Enclosure seen = result.enclosure();
    InnerStructure structure = Traits.harder(seen.structure(), sum.traits.own());
    Outcome outcome =
        Api.ACCESS
            .outcome(result)
            .with(Api.ACCESS.enclosure(seen.lowerBound(), seen.upperBound(), seen.y(), structure));
    String kink = sum.traits.kink();
    if (result.status() != Status.STATIONARY || result.isOptimal()) {
      return Api.ACCESS.result(outcome);
    }
    if (kink != null) {
      String caveat = kink + " is followed by subgradients";
      outcome =
          outcome.with(
              sum.traits.convexInX()
                  ? Stop.stalled(
                      "the descent came to rest, but "
                          + caveat
                          + " and the bounds do not prove the point optimal; add the atom to the"
                          + " partition's sum on its own, or use a smooth term such as softplus or"
                          + " huber")
                  : new Stop(Status.STATIONARY, result.message() + "; " + caveat));
    }
    return Api.ACCESS.result(outcome);
  }

  /** Returns each partition's best response to a solution, in its own variable of this name. */
  public List<double[]> responses(Solution solution, String name) {
    Model model = shared.model();
    return sum.responses(
        name,
        DslAccess.ACCESS.gather(solution, model.x()),
        DslAccess.ACCESS.gather(solution, model.y()));
  }

  /** Stands in when there is no time left to ask for a gradient, so that multipliers are NaN. */
  private record Unknown(CompiledOracle form) implements MinimaxOracle, Slice {
    @Override
    public Proximable p() {
      return form.p();
    }

    @Override
    public Proximable q() {
      return form.q();
    }

    @Override
    public Slice newSlice() {
      return this;
    }

    @Override
    public void moveTo(double[] x) {}

    @Override
    public double value(double[] y) {
      return Double.NaN;
    }

    @Override
    public void gradientX(double[] y, double[] out) {
      Arrays.fill(out, Double.NaN);
    }

    @Override
    public void gradientY(double[] y, double[] out) {
      Arrays.fill(out, Double.NaN);
    }
  }
}
