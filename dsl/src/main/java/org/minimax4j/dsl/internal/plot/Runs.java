package org.minimax4j.dsl.internal.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;

/** A problem and the paths that solvers took on it. */
public final class Runs {
  /** The accepted steps of one start. Only the first start of a run has a label. */
  record Route(String label, Color color, List<Step> steps) {
    Step last() {
      return steps.get(steps.size() - 1);
    }
  }

  final MinimaxOracle oracle;
  final List<Route> routes = new ArrayList<>();

  /** Checks that each trace holds a solve of a problem of this size. */
  public Runs(MinimaxOracle oracle, Map<String, Trace> traces) {
    this.oracle = Require.present("oracle", oracle);
    int run = 0;
    for (Map.Entry<String, Trace> named :
        new TreeMap<>(Require.present("traces", traces)).entrySet()) {
      String label = named.getKey().replaceAll("\\p{Cntrl}", " ");
      for (List<Step> steps : starts("the trace \"" + label + "\"", named.getValue()).values()) {
        routes.add(new Route(label, Panel.color(run), steps));
        label = "";
      }
      run++;
    }
  }

  private Map<Integer, List<Step>> starts(String name, Trace trace) {
    List<Step> path = Require.present(name, trace).path();
    if (path.isEmpty()) {
      throw Require.refuse(name, "empty", "a trace that was the listener of a solve");
    }
    int[] sizes = {path.get(0).x().length, path.get(0).y().length};
    if (sizes[0] != oracle.p().dimension() || sizes[1] != oracle.q().dimension()) {
      throw Require.refuse(
          name,
          Text.format("of a problem with %d + %d coordinates", sizes[0], sizes[1]),
          "the oracle that was solved");
    }
    return path.stream()
        .collect(Collectors.groupingBy(Step::start, TreeMap::new, Collectors.toList()));
  }

  /** Returns the best lower bound on Ψ at a step's x. */
  double psi(Step step) {
    return Math.max(step.value(), Enclosure.of(oracle, step.x()).lowerBound());
  }
}
