package org.minimax4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.AutoSolver;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;

/** Times the library and its peers on one problem, and judges every answer alike. */
final class PeerRace {
  /** A peer is stopped at this many times our time, though never within the first half second. */
  private static final double PATIENCE = 10;

  private static final double LEAST_LIMIT = 0.5;

  /** Our time is a median of up to this many runs, which stop once they have taken this long. */
  private static final int RUNS = 7;

  private static final double ENOUGH_SECONDS = 3;

  /** On two cores, the JVM goes on compiling the solver's code for some seconds. */
  private static final double WARM_UP_SECONDS = 8;

  /** An approximate peer whose answer fails tries again this often, each time ten times tighter. */
  private static final int RETRIES = 3;

  /** A peer's best time, which is infinite if it gave no good answer within the limit. */
  record Time(double seconds, String how) {}

  final double ours;
  final double limit;

  /** Our error, as a share of what is allowed; infinite unless we reported success. */
  final double error;

  private final PeerProblem problem;
  private final double optimum;
  private final double allowed;

  PeerRace(PeerProblem problem) {
    this.problem = problem;
    long began = System.nanoTime();
    Solution solution = solve(problem.tolerance());
    while (System.nanoTime() - began < WARM_UP_SECONDS * 1e9) {
      solve(problem.tolerance());
    }
    List<Double> times = new ArrayList<>();
    for (double total = 0; times.size() < RUNS && total < ENOUGH_SECONDS; ) {
      began = System.nanoTime();
      solution = solve(problem.tolerance());
      times.add((System.nanoTime() - began) / 1e9);
      total += times.get(times.size() - 1);
    }
    times.sort(null);
    ours = times.get(times.size() / 2);
    limit = Math.max(LEAST_LIMIT, PATIENCE * ours);
    // The bound holds wherever y comes from; a tighter solve only makes it close.
    optimum = problem.lowerBound(solve(problem.tolerance() / 100).array(problem.y));
    allowed = problem.allowedError(optimum);
    error =
        solution.status() == Status.STATIONARY
            ? (problem.worstCase(solution.array(problem.x)) - optimum) / allowed
            : Double.POSITIVE_INFINITY;
  }

  private Solution solve(double tolerance) {
    return tolerance == 1e-6
        ? problem.compile().solve()
        : problem.compile().solve(AutoSolver.builder().tolerance(tolerance).build());
  }

  /** Tries the forms and methods. The sparse problem has time for one method only. */
  Time best(Peer peer) throws IOException {
    Time best = new Time(Double.POSITIVE_INFINITY, "");
    boolean sparse = problem.kind == PeerProblem.Kind.SPARSE_DEVIATIONS;
    for (LinearProgram program : problem.programs()) {
      for (String method : sparse ? peer.methods().subList(0, 1) : peer.methods()) {
        double seconds = time(peer, program, method, Math.min(limit, best.seconds));
        if (seconds < best.seconds && seconds <= limit) {
          best = new Time(seconds, Text.format("%s on the %s form", method, program.name));
        }
      }
    }
    return best;
  }

  private double time(Peer peer, LinearProgram program, String method, double seconds)
      throws IOException {
    double tolerance = problem.tolerance();
    for (int retry = 0; retry <= (peer.isApproximate() ? RETRIES : 0); retry++, tolerance /= 10) {
      Optional<LinearProgram.Answer> answer = peer.solve(program, method, tolerance, seconds);
      if (answer.isEmpty()) {
        break;
      }
      if (problem.worstCase(program, answer.get()) - optimum <= allowed) {
        return answer.get().seconds();
      }
      System.err.println(Text.format("    %s, %s: an inaccurate answer", peer.name(), method));
    }
    return Double.POSITIVE_INFINITY;
  }
}
