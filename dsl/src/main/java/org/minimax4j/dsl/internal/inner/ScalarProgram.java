package org.minimax4j.dsl.internal.inner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.ops.Power;

/**
 * The part of f that depends on y, as a list of scalar operations. The first are the coordinates of
 * y, in order. Whatever depends on x alone enters as a parameter.
 */
public final class ScalarProgram implements Scalars {
  /** What a line does. */
  public enum Kind {
    COORDINATE,
    /** Entry {@code right} of the vertex {@code left}. */
    PARAMETER,
    NUMBER,
    ADD,
    MULTIPLY,
    APPLY
  }

  /**
   * One operation; an APPLY has {@code right == left}.
   *
   * @param degree as a polynomial in y, up to {@link #TRANSCENDENTAL}
   */
  public record Line(
      Kind kind, int left, int right, double number, @Nullable Elementary function, int degree) {
    /** Returns whether it depends on y. */
    public boolean onY() {
      return degree > 0;
    }

    /** Returns whether {@code left} and {@code right} are lines. */
    public boolean hasOperands() {
      return kind.compareTo(Kind.ADD) >= 0;
    }

    /** Returns the function of an APPLY. */
    public Elementary applied() {
      return Objects.requireNonNull(function);
    }
  }

  /** Stands for every degree too high to treat as a polynomial. */
  static final int TRANSCENDENTAL = 17;

  /** Heap that a line may claim, counting each solve's registers for it and leaving much spare. */
  private static final int BYTES_PER_LINE = 500;

  private final List<Line> lines = new ArrayList<>();
  private final long longest;
  private final int[] results;

  /** Throws {@link Scalars.Unavailable} if a matrix product on y would make the list too long. */
  public ScalarProgram(Graph graph) {
    longest =
        Math.min(
            2_000_000 + 4 * graph.entries(), Runtime.getRuntime().maxMemory() / BYTES_PER_LINE);
    for (int i = 0; i < graph.y().size(); i++) {
      append(new Line(Kind.COORDINATE, i, i, 0, null, 1));
    }
    int[][] entries = new int[graph.size()][];
    for (Graph.Vertex vertex : graph.vertices()) {
      if (vertex.onY() && vertex.what() instanceof Leaf.Input input) {
        int offset = graph.offset(input);
        entries[vertex.index()] = IntStream.range(offset, offset + vertex.size()).toArray();
      } else if (vertex.onY()) {
        vertex.arguments().forEach(argument -> provide(graph.vertex(argument), entries));
        entries[vertex.index()] = new int[vertex.size()];
        ((Op) vertex.what()).expand(this, vertex.gather(entries), entries[vertex.index()]);
      }
    }
    provide(graph.root(), entries);
    results = entries[graph.root().index()];
  }

  private void provide(Graph.Vertex vertex, int[][] entries) {
    if (entries[vertex.index()] == null) {
      entries[vertex.index()] =
          IntStream.range(0, vertex.size())
              .map(i -> append(new Line(Kind.PARAMETER, vertex.index(), i, 0, null, 0)))
              .toArray();
    }
  }

  private int append(Line line) {
    WorkMeter.pollAt(lines.size());
    if (lines.size() >= longest) {
      throw new Unavailable();
    }
    lines.add(line);
    return lines.size() - 1;
  }

  private int append(Kind kind, int left, int right, @Nullable Elementary function, int degree) {
    return append(new Line(kind, left, right, 0, function, Math.min(degree, TRANSCENDENTAL)));
  }

  @Override
  public int number(double value) {
    return append(new Line(Kind.NUMBER, 0, 0, value, null, 0));
  }

  @Override
  public int add(int a, int b) {
    return a == NOTHING
        ? b
        : append(Kind.ADD, a, b, null, Math.max(line(a).degree, line(b).degree));
  }

  @Override
  public int multiply(int a, int b) {
    return a == b
        ? apply(new Power(2), a)
        : append(Kind.MULTIPLY, a, b, null, line(a).degree + line(b).degree);
  }

  @Override
  public int apply(Elementary function, int a) {
    int factor = function.power() > 0 ? function.power() : TRANSCENDENTAL;
    return append(Kind.APPLY, a, a, function, factor * line(a).degree);
  }

  /** Returns one line. */
  public Line line(int index) {
    return lines.get(index);
  }

  /** Returns the number of lines. */
  public int size() {
    return lines.size();
  }

  /** Returns the line whose value is f. */
  int result() {
    return results[0];
  }

  /** Returns the line of each entry of the whole expression, for reading. */
  public int[] results() {
    return results;
  }

  /** Returns whether a line depends on y other than linearly through its operands. */
  boolean isNonlinear(Line line) {
    return (line.kind == Kind.APPLY || line.kind == Kind.MULTIPLY)
        && line(line.left).onY()
        && line(line.right).onY();
  }
}
