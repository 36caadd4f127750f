package org.minimax4j.dsl.internal.rows;

import static org.minimax4j.dsl.internal.rows.RowRegion.GRADIENT_X;
import static org.minimax4j.dsl.internal.rows.RowRegion.GRADIENT_Y;
import static org.minimax4j.dsl.internal.rows.RowRegion.VALUES_X;
import static org.minimax4j.dsl.internal.rows.RowRegion.VALUES_Y;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.AdjointTable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.linear.ParallelFor;
import org.minimax4j.solver.internal.Vectors;

/**
 * Evaluates a {@link RowRegion} for one tape, on all cores. It sweeps the rows only for what is not
 * yet known, and then also finds the gradients that are likely to be asked for next.
 *
 * <p>The bands and the order of all sums are fixed. So the results depend neither on the number of
 * threads nor on which calls came before.
 */
public final class RowPass {
  private final RowRegion region;
  private final Workspace whole;
  private final Totals[] totals;

  /** Each is made when its thread first helps, so a crowd of callers holds about one apiece. */
  private final @Nullable BandWorker[] workers;

  private final ParallelFor loop;
  private final Forecast afterMove;
  private final Forecast atSameX = new Forecast(false);

  /** The goals that the region has at all, and those that a change of y leaves met. */
  private final int possible;

  private final int freeOfY;

  private int goals;
  private int known;
  private int announced;
  private int asked;
  private @Nullable Forecast pending;
  private long sweeps;

  /** Reads inputs from a tape's table of values, and enters the arrays that it fills. */
  public RowPass(RowRegion region, double[][] values) {
    this.region = region;
    whole = new Workspace(region, values);
    totals = whole.allTotals.toArray(Totals[]::new);
    workers = new BandWorker[ParallelFor.threads(region.parts)];
    loop = new ParallelFor(region.parts, this::sweepPart);
    afterMove = new Forecast(region.memoryBound);
    int all = 0;
    for (int s = 0; s < region.slots.size(); s++) {
      all |= region.valuesOf(s) | region.gradients[s];
    }
    possible = all;
    freeOfY = region.onePass && !region.onY ? VALUES_X | GRADIENT_X : VALUES_X;
  }

  private void sweepPart(int thread, int part) {
    BandWorker worker = workers[thread];
    if (worker == null) {
      worker = new BandWorker(region, whole);
      workers[thread] = worker;
    }
    worker.sweep(part, goals);
  }

  /** Notes that x has changed. */
  public void forgetX() {
    forget(0);
  }

  /** Notes that y has changed, and which gradient there, if any, is already being asked for. */
  public void forgetY(boolean gradientX, boolean gradientY) {
    forget(freeOfY);
    announced = (gradientX ? GRADIENT_X : 0) | (gradientY ? GRADIENT_Y : 0);
  }

  private void forget(int except) {
    if (pending != null && (except & GRADIENT_X) == 0) {
      pending.learn(asked);
      pending = null;
    }
    known &= except;
    announced = 0;
  }

  /** Finds the values that depend on x alone, while y is not yet set. */
  public void evaluateX() {
    evaluate(VALUES_X, !region.onY);
  }

  /** Finds all the values. */
  public void evaluate() {
    evaluate(VALUES_X | VALUES_Y, true);
  }

  private void evaluate(int values, boolean inputsReady) {
    int missing = values & possible & ~known;
    if (missing != 0 && region.onePass && inputsReady) {
      pending = (missing & VALUES_X) == 0 ? atSameX : afterMove;
      asked = 0;
      missing |= announced | pending.guess();
    }
    sweep(missing);
  }

  private void require(int gradient) {
    asked |= gradient;
    sweep(gradient);
  }

  private void sweep(int wanted) {
    goals = wanted & possible & ~known;
    if (goals == 0) {
      return;
    }
    sweeps++;
    loop.run();
    for (Totals total : totals) {
      if ((total.goal & goals) != 0) {
        total.addUp();
      }
    }
    known |= goals;
  }

  /** Returns how often the rows have been swept. */
  public long sweeps() {
    return sweeps;
  }

  /**
   * Writes the steps that deliver the region's shares to its inputs. All else that uses its outputs
   * must have delivered already.
   *
   * @param root the vertex whose adjoint is 1
   * @param stepsFor gives the list of steps that deliver to a vertex
   */
  public void deliver(
      AdjointTable adjoints, int root, Function<Graph.Vertex, List<Runnable>> stepsFor) {
    for (int g = 0; g < region.seeds.size(); g++) {
      int anchor = region.seeds.get(g).anchor();
      for (int s = 0; s < region.slots.size(); s++) {
        Graph.Vertex vertex = region.slots.get(s).vertex();
        if (!region.onePass && region.seeds.get(g).factors().containsKey(s)) {
          whole.seeds[g][s] = adjoints.of(vertex.index());
        }
        double[] share = whole.gradients[g][s];
        if (share == null) {
          continue;
        }
        List<Runnable> steps = stepsFor.apply(vertex);
        int gradient = region.gradients[s];
        steps.add(() -> require(gradient));
        if (anchor == RowRegion.NO_ANCHOR || anchor == root) {
          adjoints.pass(vertex.index(), share, steps);
        } else {
          double[] scale = adjoints.of(anchor);
          adjoints.write(
              vertex.index(),
              share.length,
              into -> () -> Vectors.scale(scale[0], share, into),
              steps);
        }
      }
    }
  }
}
