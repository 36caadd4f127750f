package org.minimax4j.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.driver.Driver;
import org.minimax4j.solver.internal.method.pdhg.Pdhg;
import org.minimax4j.solver.internal.structure.BilinearForm;
import org.minimax4j.solver.internal.structure.BilinearOracle;

/**
 * What a step of PDHG costs, with its share of the restarts and tests.
 *
 * @param step the seconds from the start to the last iteration, divided by the steps
 * @param products the seconds of one product with K and one with its transpose
 * @param bytes the median allocation of an iteration
 */
record PdhgCost(double step, double products, double bytes) {
  static PdhgCost of(PeerProblem data) {
    Problem problem = data.compile();
    Clock clock = new Clock();
    Solution solution = problem.solve(solver(data.tolerance(), clock));
    long steps = solution.counts().proxesP();
    BilinearForm.Operator k =
        ((BilinearOracle) problem.oracle()).bilinearForm().orElseThrow().newOperator();
    double[] x = solution.array(data.x);
    double[] y = solution.array(data.y);
    double[] imageOfX = new double[y.length];
    double[] imageOfY = new double[x.length];
    long began = System.nanoTime();
    for (long i = 0; i < steps; i++) {
      k.applyTransposed(y, imageOfY);
      k.apply(x, imageOfX);
    }
    double products = (System.nanoTime() - began) / 1e9 / steps;
    return new PdhgCost((clock.last - clock.first) / 1e9 / steps, products, clock.medianBytes());
  }

  /** Returns PDHG alone. */
  static MinimaxSolver solver(double tolerance, Listener... listeners) {
    Driver driver = new Driver(Integer.MAX_VALUE, Long.MAX_VALUE, List.of(listeners));
    return (oracle, x, y) -> driver.solve(oracle, x, y, run -> Pdhg.algorithm(run, tolerance));
  }

  private static final class Clock implements Listener {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final long[] bytes = new long[1 << 12];
    private int count;
    private long allocated;
    private long first;
    private long last;

    @Override
    public void onStep(Step step) {
      if (step.kind() == Step.Kind.OUTER) {
        last = System.nanoTime();
        first = count == 0 ? last : first;
        long before = allocated;
        allocated = threads.getCurrentThreadAllocatedBytes();
        bytes[count++ % bytes.length] = allocated - before;
      }
    }

    double medianBytes() {
      int kept = Math.min(count, bytes.length);
      Arrays.sort(bytes, 0, kept);
      return bytes[kept / 2];
    }
  }
}
