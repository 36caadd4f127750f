package org.minimax4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.minimax4j.benchmarks.PeerProblem.Kind;
import org.minimax4j.solver.internal.Text;

/** The comparison with other solvers: its rows, and the Markdown table of their results. */
final class PeerTable {
  /**
   * One problem.
   *
   * @param target how many times faster than the fastest peer to be, or NaN
   */
  record Entry(String name, Kind kind, int rows, int columns, double target) {
    /** A quick run divides the sizes by 10. */
    PeerProblem problem(boolean quick) {
      return quick
          ? new PeerProblem(kind, Math.max(30, rows / 10), Math.max(10, columns / 10))
          : new PeerProblem(kind, rows, columns);
    }
  }

  static final List<Entry> ENTRIES =
      List.of(
          new Entry("game-30", Kind.GAME, 30, 30, Double.NaN),
          new Entry("game-200", Kind.GAME, 200, 200, Double.NaN),
          new Entry("game", Kind.GAME, 1000, 1000, 5),
          new Entry("deviations-200", Kind.DEVIATIONS, 200, 5, Double.NaN),
          new Entry("deviations", Kind.DEVIATIONS, 10_000, 100, 10),
          new Entry("chebyshev-100", Kind.CHEBYSHEV, 100, 5, Double.NaN),
          new Entry("chebyshev", Kind.CHEBYSHEV, 2000, 50, 2),
          new Entry("sparse-2000", Kind.SPARSE_DEVIATIONS, 2000, 200, Double.NaN),
          new Entry("sparse", Kind.SPARSE_DEVIATIONS, 200_000, 20_000, 5));

  private final List<Peer> peers = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  /** Races on one problem; returns the fastest peer's time over ours, or 0 if our answer fails. */
  double add(PeerProblem problem) throws IOException {
    if (peers.isEmpty()) {
      findPeers();
    }
    PeerRace race = new PeerRace(problem);
    String ours = BenchmarkReport.time(race.ours);
    System.out.println(Text.format("    ours: %s, %.2g of the error allowed", ours, race.error));
    StringBuilder line = new StringBuilder("| " + problem + " | " + ours);
    double fastest = race.limit;
    for (Peer peer : peers) {
      PeerRace.Time time = race.best(peer);
      String cell =
          (time.seconds() > race.limit ? "> " : "")
              + BenchmarkReport.time(Math.min(time.seconds(), race.limit));
      System.out.println(Text.format("    %s: %s %s", peer.name(), cell, time.how()));
      line.append(" | ").append(cell);
      fastest = Math.min(fastest, time.seconds());
    }
    double ratio = fastest / race.ours;
    String figure = (fastest < race.limit ? "" : "> ") + Text.format("%.3g", ratio);
    lines.add(line + " | " + (race.error <= 1 ? figure : "our answer failed") + " |");
    return race.error <= 1 ? ratio : 0;
  }

  private void findPeers() {
    peers.addAll(OrToolsPeer.all());
    if (Processes.hasPython("scipy")) {
      peers.add(new HighsPeer());
    } else {
      System.out.println("  HiGHS is not measured: it needs python3 with scipy");
    }
  }

  /** Prints the rows so far, if there are any. */
  void print() {
    if (!lines.isEmpty()) {
      String names = peers.stream().map(Peer::name).collect(Collectors.joining(" | "));
      System.out.println();
      System.out.println("| Problem | minimax4j | " + names + " | Fastest peer ÷ ours |");
      System.out.println("|---|" + "--:|".repeat(peers.size() + 2));
      lines.forEach(System.out::println);
    }
  }
}
