package org.minimax4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Solution;
import org.minimax4j.solver.Status;
import org.minimax4j.solver.internal.Text;

/** Runs groups of benchmarks and prints each ratio beside its target. */
public final class BenchmarkReport {
  private static final double NO_TARGET = Double.NaN;
  private static final double MEGABYTE = 1e6;

  @FunctionalInterface
  private interface Group {
    void run() throws IOException;
  }

  private final Map<String, Group> groups = new LinkedHashMap<>();

  /** Groups that are parts of another, and run only when named. */
  private final Map<String, Group> parts = new LinkedHashMap<>();

  private final PeerTable peerTable = new PeerTable();
  private final boolean quick;
  private final Timer timer;
  private int missed;

  private BenchmarkReport(boolean quick) {
    this.quick = quick;
    timer = new Timer(quick);
    groups.put("oracle", this::oracle);
    groups.put("nd4j", this::nd4j);
    groups.put("inner", this::inner);
    groups.put("allocation", this::allocation);
    groups.put("solve", this::solve);
    groups.put("first", this::firstSolve);
    groups.put("logistic", this::logistic);
    groups.put("algorithm2", this::algorithm2);
    groups.put("numpy", this::numpy);
    groups.put("scaling", this::scaling);
    groups.put("memory", this::memory);
    groups.put("sparse", this::sparse);
    groups.put("rows", this::rows);
    groups.put("rounds", this::rounds);
    groups.put("adversarial", this::adversarial);
    groups.put("peers", this::peers);
    PeerTable.ENTRIES.forEach(entry -> parts.put("peers:" + entry.name(), () -> race(entry)));
    parts.put("peers:step", this::pdhgStep);
  }

  public static void main(String[] arguments) throws IOException {
    List<String> names = new ArrayList<>(List.of(arguments));
    BenchmarkReport report = new BenchmarkReport(names.remove("--quick"));
    Map<String, Group> known = new LinkedHashMap<>(report.groups);
    known.putAll(report.parts);
    if (!known.keySet().containsAll(names)) {
      System.err.println("usage: benchmarks/run [--quick] [group ...], of " + known.keySet());
      System.exit(2);
    }
    print(
        "Java %s, %d processors, %s %s%s",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        report.quick ? "; quick, so the figures mean nothing" : "");
    long began = System.nanoTime();
    for (String name : names.isEmpty() ? report.groups.keySet() : names) {
      print("%n%s", name);
      known.get(name).run();
    }
    report.peerTable.print();
    print("%n%d targets missed, in %.0f s", report.missed, (System.nanoTime() - began) / 1e9);
  }

  private void oracle() {
    for (int size : new int[] {100, 300, 3000}) {
      againstBlas("(35) at " + size, OracleBenchmark.class, size, size < 300 ? NO_TARGET : 1.5);
    }
  }

  private void logistic() {
    againstBlas("robust logistic regression", LogisticBenchmark.class, 100_000, 1.5);
  }

  private void againstBlas(String what, Class<?> benchmark, int size, double target) {
    double library = timer.seconds(benchmark, size, "library");
    double one = timer.seconds(benchmark, size, "blasOne");
    double all = timer.seconds(benchmark, size, "blasAll");
    String detail = time(library) + " / " + time(one) + " on one thread, " + time(all) + " on all";
    atMost(what + " / bare BLAS", library / Math.min(one, all), target, detail);
  }

  private void nd4j() {
    for (int size : new int[] {100, 300, 3000}) {
      double library = timer.seconds(OracleBenchmark.class, size, "library");
      double chain = timer.seconds(OracleBenchmark.class, size, "chain");
      double graph = timer.seconds(OracleBenchmark.class, size, "sameDiff");
      timesAtLeast("ND4J ops / (35) at " + size, chain, library, size == 300 ? 10 : NO_TARGET);
      timesAtLeast("SameDiff / (35) at " + size, graph, library, size == 300 ? 50 : NO_TARGET);
    }
  }

  private void inner() {
    for (int size : new int[] {100, 300, 3000}) {
      double library = timer.seconds(InnerBenchmark.class, size, "library");
      double fused = timer.seconds(InnerBenchmark.class, size, "fused");
      timesAtMost("y-only at " + size + " / fused loop", library, fused, 4);
    }
  }

  private void allocation() throws IOException {
    double[] bytes = Processes.probe("256m", "allocation", 300);
    atMost("bytes per iteration, Algorithm 2", bytes[0], 0, "median");
    atMost("bytes per iteration, default solver", bytes[1], 11_600, "median");
  }

  private void solve() {
    double solve = timer.seconds(SolveBenchmark.class, 300, "library", 10, 7);
    double evaluation = timer.seconds(OracleBenchmark.class, 300, "library");
    timesAtMost("solve at 300 / evaluation", solve / SolveBenchmark.INSTANCES, evaluation, 500);
  }

  private void firstSolve() throws IOException {
    List<double[]> runs = new ArrayList<>();
    while (runs.size() < (quick ? 1 : 5)) {
      runs.add(Processes.probe("256m", "first", 300));
    }
    runs.sort(Comparator.comparingDouble(run -> run[0] + run[1]));
    double[] median = runs.get(runs.size() / 2);
    String detail = time(median[0]) + " to compile, " + time(median[1]) + " to solve";
    atMost("seconds to a new JVM's first answer at 300", median[0] + median[1], NO_TARGET, detail);
  }

  private double wholeRun(String way) {
    return timer.seconds(Algorithm2Benchmark.class, 300, way, 1, 3);
  }

  private void algorithm2() {
    timesAtMost("Algorithm 2 at 300 / fused Java", wholeRun("library"), wholeRun("fused"), 2);
    FusedAlgorithm2 fused = new FusedAlgorithm2(HadamardData.random(300, 1));
    double value = fused.solve(Algorithm2Benchmark.ITERATIONS);
    compareWork("fused Java", fused.trials(), value);
  }

  private void numpy() throws IOException {
    if (!Processes.hasPython("numpy")) {
      print("  not measured: it needs python3 with numpy");
      return;
    }
    double[] run = Processes.numpy(HadamardData.random(300, 1), Algorithm2Benchmark.ITERATIONS);
    timesAtMost("Algorithm 2 at 300 / numpy", wholeRun("library"), run[0], 0.2);
    compareWork("numpy", run[1], run[2]);
  }

  /** The versions must end at one value. Rounding changes their numbers of trials a little. */
  private static void compareWork(String baseline, double trials, double value) {
    Solution library =
        HadamardData.random(300, 1)
            .compile()
            .solve(HadamardData.algorithm2(Algorithm2Benchmark.ITERATIONS).build());
    AlternatingPairs.requireClose(new double[] {value}, new double[] {library.value()});
    print(
        "    library: %,d trials to %.4f; %s: %,.0f trials to %.4f",
        library.counts().proxesQ(), library.value(), baseline, trials, value);
  }

  private void scaling() {
    for (String way : List.of("default", "algorithm2")) {
      double large = timer.seconds(IterationBenchmark.class, 3162, way, 3, 5);
      double small = timer.seconds(IterationBenchmark.class, 1000, way);
      timesAtMost("iterations at 3162 / 1000, " + way, large, small, 12);
    }
    double large = timer.seconds(OracleBenchmark.class, 3162, "blasAll");
    double small = timer.seconds(OracleBenchmark.class, 1000, "blasAll");
    timesAtMost("bare BLAS at 3162 / 1000", large, small, NO_TARGET);
  }

  private void memory() throws IOException {
    double large = Processes.probe("1g", "memory", 3162)[0];
    double small = Processes.probe("1g", "memory", 1000)[0];
    sizesAtMost("memory at 3162 / 1000", large, small, 12);
    sizesAtMost("memory / data at 3162", large, 2.0 * Double.BYTES * 3162 * 3162, 1.3);
    sizesAtMost("memory / data at 1000", small, 2.0 * Double.BYTES * 1000 * 1000, 1.3);
  }

  private void sparse() throws IOException {
    int size = quick ? 10_000 : 1_000_000;
    double[] run = Processes.probe("3g", "sparse", size);
    String detail = format("%.1f s to compile, %.1f s for %.0f iterations", run[0], run[1], run[2]);
    row(format("%,d x and as many y, stationary", size), run[3], "= 1", run[3] == 1, detail);
  }

  private void rows() throws IOException {
    int rows = quick ? 20_000 : 1_000_000;
    rowsAgainstBlas("squares", rows, 0.7, 1.7);
    rowsAgainstBlas("logistic", rows, 0.85, 1.7);
    rowsAgainstBlas("weighted", rows, NO_TARGET, NO_TARGET);
    for (String loss : List.of("softmax", "network")) {
      double[] t = Processes.probe("2g", "rows:" + loss, rows / 5);
      timesAtLeast(loss + ", one core / all", t[RowCost.ONE], t[RowCost.ALL], NO_TARGET);
    }
    double[] t = Processes.probe("2g", "rows:sparse", rows);
    timesAtMost("sparse / bare loops, one core", t[RowCost.ONE], t[RowCost.BARE_ONE], NO_TARGET);
    timesAtLeast("sparse, one core / all", t[RowCost.ONE], t[RowCost.ALL], NO_TARGET);
    double[] growth = Processes.probe("3g", "rows:growth", 2 * rows);
    timesAtMost("time at ten times the rows", growth[0], growth[1], 12);
    double large = Processes.probe("3g", "rows:memory", 2 * rows)[0];
    double small = Processes.probe("3g", "rows:memory", rows / 5)[0];
    sizesAtMost("memory at ten times the rows", large, small, 12);
  }

  /** More cores need not gain once the data arrives within a tenth of a bare read's time. */
  private void rowsAgainstBlas(String loss, int rows, double target, double gain)
      throws IOException {
    double[] t = Processes.probe("2g", "rows:" + loss, rows);
    double one = t[RowCost.ONE];
    double all = t[RowCost.ALL];
    double bareAll = Math.min(t[RowCost.BARE_ONE], t[RowCost.BARE_ALL]);
    timesAtMost(loss + " / bare BLAS, one core", one, t[RowCost.BARE_ONE], target);
    timesAtMost(loss + " / bare BLAS, all cores", all, bareAll, target);
    double gigabytes = 1e-9 * Double.BYTES * RowData.FEATURES * rows;
    double read = t[RowCost.READ_ALL];
    String detail = format("%.1f GB/s; a bare read, %.1f GB/s", gigabytes / all, gigabytes / read);
    boolean met = !(one / all < gain) || all <= 1.1 * read;
    row(loss + ", one core / all", one / all, goal(">= ", gain), met, detail);
  }

  private void rounds() throws IOException {
    int rounds = quick ? 1000 : 100_000;
    double[] bytes = Processes.probe("256m", "rounds", rounds);
    String span = format(" after %,d / %,d rounds", rounds, rounds / 5);
    sizesAtMost("heap" + span, bytes[2], bytes[0], 1.1);
    sizesAtMost("native" + span, bytes[3], bytes[1], 1.1);
  }

  private void adversarial() {
    for (boolean rectified : new boolean[] {false, true}) {
      for (IrisNetwork network : IrisNetwork.variants(rectified)) {
        AdversarialRace race = new AdversarialRace(network, quick);
        atMost("ours / Adam, " + network, race.ratio(), 0.5, race.detail());
      }
    }
  }

  private void peers() throws IOException {
    for (Group part : parts.values()) {
      part.run();
    }
  }

  private void race(PeerTable.Entry entry) throws IOException {
    PeerProblem problem = entry.problem(quick);
    print("  %s", problem);
    double ratio = peerTable.add(problem);
    boolean met = ratio > 0 && !(ratio < entry.target());
    row("fastest peer / ours", ratio, goal(">= ", entry.target()), met, "");
    if (problem.kind == PeerProblem.Kind.DEVIATIONS) {
      double natural = Double.POSITIVE_INFINITY;
      double saddle = Double.POSITIVE_INFINITY;
      for (int round = 0; round < 7; round++) {
        natural = Math.min(natural, secondsToSolve(problem::compileNatural));
        saddle = Math.min(saddle, secondsToSolve(problem::compile));
      }
      timesAtMost("natural form / saddle form", natural, saddle, 1.2);
    }
  }

  private static double secondsToSolve(Supplier<Problem> compiler) {
    long began = System.nanoTime();
    Solution solution = compiler.get().solve();
    if (solution.status() != Status.STATIONARY) {
      throw new IllegalStateException("a benchmark was not solved: " + solution);
    }
    return (System.nanoTime() - began) / 1e9;
  }

  private void pdhgStep() {
    for (PeerTable.Entry entry : PeerTable.ENTRIES) {
      if (List.of("game", "sparse").contains(entry.name())) {
        PeerProblem problem = entry.problem(quick);
        PdhgCost.of(problem);
        PdhgCost cost = PdhgCost.of(problem);
        timesAtMost("PDHG step / products, " + entry.name(), cost.step(), cost.products(), 1.3);
        atMost("bytes per PDHG iteration, " + entry.name(), cost.bytes(), 0, "median");
      }
    }
  }

  private void timesAtMost(String what, double seconds, double baseline, double target) {
    atMost(what, seconds / baseline, target, time(seconds) + " / " + time(baseline));
  }

  private void timesAtLeast(String what, double seconds, double baseline, double target) {
    double ratio = seconds / baseline;
    row(
        what,
        ratio,
        goal(">= ", target),
        !(ratio < target),
        time(seconds) + " / " + time(baseline));
  }

  private void sizesAtMost(String what, double bytes, double baseline, double target) {
    String detail = format("%.1f MB / %.1f MB", bytes / MEGABYTE, baseline / MEGABYTE);
    atMost(what, bytes / baseline, target, detail);
  }

  private void atMost(String what, double ratio, double target, String detail) {
    row(what, ratio, goal("<= ", target), Double.isNaN(target) || ratio <= target, detail);
  }

  private static String goal(String relation, double target) {
    return Double.isNaN(target) ? "" : relation + Text.number(target);
  }

  private void row(String what, double figure, String goal, boolean met, String detail) {
    missed += met ? 0 : 1;
    String verdict = goal.isEmpty() ? "" : met ? "met" : "MISSED";
    print("  %-42s %8.2f  %-7s %-6s  %s", what, figure, goal, verdict, detail);
  }

  static String time(double seconds) {
    if (seconds >= 1) {
      return format("%.2f s", seconds);
    }
    return seconds >= 1e-3 ? format("%.3g ms", seconds * 1e3) : format("%.3g us", seconds * 1e6);
  }

  private static String format(String pattern, Object... arguments) {
    return Text.format(pattern, arguments);
  }

  private static void print(String pattern, Object... arguments) {
    System.out.println(format(pattern, arguments));
  }
}
