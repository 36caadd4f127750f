package org.minimax4j.dsl.internal.global;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
import org.minimax4j.dsl.internal.compile.Formulas;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.inner.ScalarProgram;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.taylor.Composition;
import org.minimax4j.dsl.internal.taylor.TaylorModel;

/**
 * An expression as it was written, modelled over a region of x with its other variables fixed.
 * Belongs to one thread.
 */
final class BoxedFormula {
  static final Layout NOBODY = new Layout(List.of());

  private static final double[] NOTHING = {};

  private final int variables;
  private final Composition composition;
  private final WorkMeter meter = new WorkMeter();
  private final @Nullable ScalarProgram program;

  /** A graph for each entry, if some operation has no scalar form. */
  private final List<Graph> entries;

  private final TaylorModel[] lines;

  /** The lines that depend on x alone, and those that depend on the other variables. */
  private final int[] onX;

  private final int[] onOthers;
  private Interval[] sides = {};

  BoxedFormula(ExpressionNode written, Layout x, Layout others) {
    variables = x.size();
    composition = new Composition(variables);
    Layout all =
        new Layout(Stream.concat(x.variables().stream(), others.variables().stream()).toList());
    ExpressionNode node = Formulas.evaluable(written);
    Graph graph = new Graph(node, NOBODY, all);
    program = programOf(graph);
    int count = program == null ? 0 : program.size();
    entries =
        IntStream.range(0, program == null ? node.shape().size() : 0)
            .mapToObj(i -> new Graph(Indexing.entry(node, i), NOBODY, all))
            .toList();
    lines =
        Stream.generate(() -> new TaylorModel(variables)).limit(count).toArray(TaylorModel[]::new);
    boolean[] other = new boolean[count];
    boolean[] constant = new boolean[count];
    IntervalSweep constants = IntervalSweep.at(graph, NOTHING);
    for (int i = 0; program != null && i < count; i++) {
      ScalarProgram.Line line = program.line(i);
      constant[i] = !line.onY();
      other[i] =
          line.hasOperands()
              ? other[line.left()] || other[line.right()]
              : line.onY() && i >= variables;
      if (line.kind() == ScalarProgram.Kind.PARAMETER) {
        Interval value = constants.of(line.left()).get(line.right());
        lines[i].set(value.low(), value.high());
      } else if (constant[i]) {
        compute(line, lines[i]);
      }
    }
    onX = IntStream.range(0, count).filter(i -> !constant[i] && !other[i]).toArray();
    onOthers = IntStream.range(0, count).filter(i -> other[i]).toArray();
  }

  private static @Nullable ScalarProgram programOf(Graph graph) {
    try {
      return new ScalarProgram(graph);
    } catch (Scalars.Unavailable e) {
      return null;
    }
  }

  /** Moves to a region. */
  void enter(Region region, Relaxation relaxation) {
    sides = region.sides();
    run(onX, NOTHING, relaxation);
  }

  /** Returns a model of each entry, which the next call may overwrite. */
  TaylorModel[] at(double[] others, Relaxation relaxation) {
    if (program == null) {
      return entries.stream().map(graph -> meanValue(graph, others)).toArray(TaylorModel[]::new);
    }
    run(onOthers, others, relaxation);
    return Arrays.stream(program.results()).mapToObj(i -> lines[i]).toArray(TaylorModel[]::new);
  }

  private void run(int[] which, double[] others, Relaxation relaxation) {
    for (int k = 0; program != null && k < which.length; k++) {
      meter.add(1 + variables);
      int i = which[k];
      ScalarProgram.Line line = program.line(i);
      if (i < variables) {
        lines[i].setVariable(i, sides[i]);
      } else if (!line.hasOperands()) {
        lines[i].set(others[i - variables], others[i - variables]);
      } else {
        compute(line, lines[i]);
      }
      if (line.kind() == ScalarProgram.Kind.APPLY && Composition.isCorner(line.applied())) {
        relaxation.addCorner(line.applied(), lines[line.left()], lines[i]);
      }
    }
  }

  private void compute(ScalarProgram.Line line, TaylorModel out) {
    switch (line.kind()) {
      case ADD -> out.setSum(lines[line.left()], lines[line.right()]);
      case MULTIPLY -> out.setProduct(lines[line.left()], lines[line.right()]);
      case APPLY -> composition.apply(line.applied(), lines[line.left()], out);
      default -> out.set(line.number(), line.number());
    }
  }

  /** The value at the centre, plus an enclosure of the gradient times the offset. */
  private TaylorModel meanValue(Graph graph, double[] others) {
    IntervalSweep whole =
        IntervalSweep.at(
            graph, NOTHING, i -> i < variables ? sides[i] : Interval.of(others[i - variables]));
    IntervalSweep center =
        IntervalSweep.at(
            graph,
            NOTHING,
            i -> Interval.of(i < variables ? sides[i].middle() : others[i - variables]));
    TaylorModel sum = new TaylorModel(variables).set(center.value().low(), center.value().high());
    IntervalVector slopes = whole.gradientY();
    TaylorModel share = new TaylorModel(variables);
    for (int i = 0; i < variables; i++) {
      share.setProduct(
          new TaylorModel(variables).set(slopes.low(i), slopes.high(i)),
          new TaylorModel(variables).setVariable(i, Interval.around(sides[i].radius())));
      sum.add(1, share);
    }
    sum.narrow(whole.value());
    return sum;
  }
}
