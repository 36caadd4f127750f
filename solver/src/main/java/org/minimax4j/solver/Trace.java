package org.minimax4j.solver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.solver.internal.AtomicFiles;

/** A listener that keeps copies of the steps of the latest solve. Use one per concurrent solve. */
public final class Trace implements Listener {
  private final boolean everything;
  private final List<Step> steps = new ArrayList<>();

  private Trace(boolean everything) {
    this.everything = everything;
  }

  /** Returns a trace of the starting point and the outer steps. */
  public static Trace ofOuterSteps() {
    return new Trace(false);
  }

  /** Returns a trace of trials and inner steps too, which can be hundreds per iteration. */
  public static Trace ofEverything() {
    return new Trace(true);
  }

  @Override
  public synchronized void onStart(long iterationLimit) {
    steps.clear();
  }

  @Override
  public synchronized void onStep(Step step) {
    if (everything || step.kind() == Step.Kind.OUTER) {
      steps.add(step.copy());
    }
  }

  /** Returns the steps in order, start by start. */
  public synchronized List<Step> steps() {
    return steps.stream().sorted(Comparator.comparingInt(Step::start)).toList();
  }

  /** Returns the starting point and the accepted outer steps, start by start. */
  public List<Step> path() {
    return steps().stream().filter(s -> s.kind() == Step.Kind.OUTER && s.accepted()).toList();
  }

  /**
   * Writes the steps as CSV, replacing the file atomically. The columns are {@code start, kind,
   * iteration, accepted, value, stepSize, x0, x1, ..., y0, y1, ...}; numbers read back exactly.
   */
  public void writeCsv(Path file) throws IOException {
    List<Step> all = steps();
    AtomicFiles.write(
        file,
        out -> {
          out.write(header(all).getBytes(StandardCharsets.UTF_8));
          for (Step step : all) {
            out.write(row(step).getBytes(StandardCharsets.UTF_8));
          }
        });
  }

  private static String header(List<Step> all) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    line.add("start,kind,iteration,accepted,value,stepSize");
    if (!all.isEmpty()) {
      IntStream.range(0, all.get(0).x().length).forEach(i -> line.add("x" + i));
      IntStream.range(0, all.get(0).y().length).forEach(i -> line.add("y" + i));
    }
    return line.toString();
  }

  private static String row(Step step) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    line.add(step.start() + "," + step.kind() + "," + step.iteration() + "," + step.accepted());
    Stream.of(new double[] {step.value(), step.stepSize()}, step.x(), step.y())
        .flatMapToDouble(Arrays::stream)
        .forEach(number -> line.add(Double.toString(number)));
    return line.toString();
  }
}
