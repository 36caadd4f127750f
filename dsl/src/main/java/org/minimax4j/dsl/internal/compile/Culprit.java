package org.minimax4j.dsl.internal.compile;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.TimesLog;
import org.minimax4j.dsl.internal.ops.Transcendental;
import org.minimax4j.dsl.internal.ops.UserElementary;
import org.minimax4j.dsl.internal.ops.UserSmooth;
import org.minimax4j.dsl.internal.tape.Tape;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** Finds the term that makes f or its gradient NaN or infinite at one pair, and says what to do. */
final class Culprit {
  private final Graph graph;
  private final double[][] values;

  Culprit(Graph graph, double[] x, double[] y) {
    this.graph = graph;
    Tape tape = Tape.plain(graph);
    tape.moveTo(x);
    tape.value(y);
    values = IntStream.range(0, graph.size()).mapToObj(tape::entries).toArray(double[][]::new);
  }

  /** Follows a value that is not finite down to where it arose, or else looks for such a slope. */
  Optional<String> describe() {
    Graph.Vertex vertex = graph.root();
    if (Vectors.isFinite(values[vertex.index()])) {
      return graph.vertices().stream().map(this::slopeOf).flatMap(Optional::stream).findFirst();
    }
    for (int k = 0; k < vertex.arguments().size(); k++) {
      if (!Vectors.isFinite(values[vertex.arguments().get(k)])) {
        vertex = graph.argument(vertex, k);
        k = -1;
      }
    }
    return sentence("", vertex, values[vertex.index()]);
  }

  private Optional<String> slopeOf(Graph.Vertex vertex) {
    if (!(vertex.what() instanceof Elementwise || vertex.what() instanceof UserSmooth)
        || vertex.source().isConstant()) {
      return Optional.empty();
    }
    double[][] in = vertex.gather(values);
    double[] ones = new double[vertex.size()];
    Arrays.fill(ones, 1);
    double[] slopes = new double[in[0].length];
    ((Op) vertex.what()).newKernel().backward(0, in, values[vertex.index()], ones, slopes);
    return sentence("the slope of ", vertex, slopes);
  }

  private Optional<String> sentence(String prefix, Graph.Vertex vertex, double[] results) {
    int entry =
        IntStream.range(0, results.length)
            .filter(i -> !Double.isFinite(results[i]))
            .findFirst()
            .orElse(-1);
    if (entry < 0 || vertex.arguments().isEmpty()) {
      return Optional.empty();
    }
    String argument = graph.argument(vertex, 0).source().toString();
    double[] in = values[vertex.arguments().get(0)];
    boolean single = vertex.what() instanceof Elementwise || in.length == 1;
    double at = in[single && in.length > 1 ? entry : 0];
    return Optional.of(
        Text.format(
            "%s%s is %s where %s%s is %s; %s",
            prefix,
            vertex.source(),
            Text.number(results[entry]),
            single && in.length > 1 ? "entry " + entry + " of " : "",
            argument,
            single ? Text.number(at) : Text.numbers(in),
            remedy(
                vertex.what() instanceof Elementwise each ? each.function() : vertex.what(),
                argument,
                at)));
  }

  private static String remedy(Object function, String argument, double at) {
    String how = " with a constraint or startAt";
    if (function instanceof UserElementary || function instanceof UserSmooth) {
      return "mend that function, or keep " + argument + " inside its domain" + how;
    }
    if (function.equals(Transcendental.EXP)) {
      return "it overflows, so write the formula with sigmoid, softplus or logSumExp, or rescale "
          + argument;
    }
    boolean fractional = function instanceof Power power && power.exponent() % 1 != 0;
    if (at <= 0
        && (fractional || function.equals(Transcendental.LOG) || function instanceof TimesLog)) {
      return "keep " + argument + " positive" + how;
    }
    if (function instanceof Power power && power.exponent() < 0) {
      return "keep " + argument + " away from 0" + how;
    }
    return "it overflows, so rescale the data or bound the variables";
  }
}
