package org.minimax4j.dsl.internal.inner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Scalars;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.numeric.UnionFind;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;

/**
 * F(x, ·) as a sum of functions of a few coordinates each.
 *
 * <p>Coordinates share a block if a nonlinear line or a term of q joins them. The lines above all
 * nonlinear ones form the <em>top</em>, which only adds the blocks' lines up, with weights that
 * depend on x.
 */
final class Blocks {
  /** Branch and bound takes about {@link #GROWTH} times longer for each further coordinate. */
  private static final int LARGEST = 4;

  private static final double GROWTH = 30;

  /** The most lines, weighted by that growth, in blocks of several coordinates. */
  private static final double MOST_WORK = 1e7;

  /** Above this many blocks, searching each costs far more than ascent on all together. */
  private static final int FEW = 100;

  /** Holds its lines in order, so the first are its coordinates. */
  static final class Block {
    final int[] coordinates;
    final int[] lines;

    /** The form of q, if the block is a polynomial in one coordinate and q is that simple. */
    final ConvexSum.@Nullable Kink kink;

    private Block(ScalarProgram program, int[] lines, ConvexSum q) {
      this.lines = lines;
      coordinates =
          Arrays.stream(lines)
              .filter(i -> program.line(i).kind() == ScalarProgram.Kind.COORDINATE)
              .toArray();
      boolean polynomial =
          Arrays.stream(lines)
              .allMatch(i -> program.line(i).degree() < ScalarProgram.TRANSCENDENTAL);
      kink = polynomial && coordinates.length == 1 ? q.kink(coordinates[0]) : null;
    }
  }

  final ScalarProgram program;
  final List<Block> all = new ArrayList<>();

  /** The lines of the top, last first. */
  final int[] top;

  /** The lines that do not depend on y. */
  final int[] fixed;

  /** The place of each line within its block. */
  final int[] slot;

  private Blocks(ScalarProgram program, ConvexSum q) {
    this.program = program;
    int size = program.size();
    boolean[] inBlock = new boolean[size];
    Arrays.fill(inBlock, 0, q.dimension(), true);
    UnionFind connected = new UnionFind(size);
    for (int i = size - 1; i >= 0; i--) {
      WorkMeter.pollAt(i);
      ScalarProgram.Line line = program.line(i);
      inBlock[i] |= program.isNonlinear(line);
      if (inBlock[i] && line.hasOperands()) {
        for (int operand : new int[] {line.left(), line.right()}) {
          if (program.line(operand).onY()) {
            inBlock[operand] = true;
            connected.union(i, operand);
          }
        }
      } else if (inBlock[i]) {
        connected.union(i, q.block(i));
      }
    }
    fixed = IntStream.range(0, size).filter(i -> !program.line(i).onY()).toArray();
    top =
        IntStream.range(0, size)
            .map(i -> size - 1 - i)
            .filter(i -> !inBlock[i] && program.line(i).onY())
            .toArray();
    slot = new int[size];
    group(inBlock, connected, q);
  }

  /** The least line of every block is a coordinate, and names it. */
  private void group(boolean[] inBlock, UnionFind connected, ConvexSum q) {
    int[] counts = new int[q.dimension()];
    for (int i = 0; i < slot.length; i++) {
      WorkMeter.pollAt(i);
      slot[i] = inBlock[i] ? counts[connected.find(i)]++ : -1;
    }
    int[][] lines = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = 0; i < slot.length; i++) {
      WorkMeter.pollAt(i);
      if (inBlock[i]) {
        lines[connected.find(i)][slot[i]] = i;
      }
    }
    Arrays.stream(lines)
        .filter(own -> own.length > 0)
        .forEach(
            own -> {
              WorkMeter.pollAt(all.size());
              all.add(new Block(program, own, q));
            });
  }

  /**
   * Returns the blocks, or null unless y is bounded and all of them are small.
   *
   * @param onlyFew whether to return null for many blocks too, as another method is at hand
   */
  static @Nullable Blocks find(Graph graph, ConvexSum q, boolean onlyFew) {
    if (onlyFew && q.dimension() > FEW * LARGEST) {
      return null;
    }
    Blocks blocks = upTo(LARGEST, graph, q);
    return blocks != null && blocks.work() <= MOST_WORK && !(onlyFew && blocks.all.size() > FEW)
        ? blocks
        : null;
  }

  /** Returns the blocks, or null unless y is bounded and none has more coordinates than this. */
  static @Nullable Blocks upTo(int largest, Graph graph, ConvexSum q) {
    int[] sizes = new int[q.dimension()];
    for (int i = 0; i < sizes.length; i++) {
      WorkMeter.pollAt(i);
      if (!Double.isFinite(q.high(i) - q.low(i)) || ++sizes[q.block(i)] > largest) {
        return null;
      }
    }
    try {
      Blocks blocks = new Blocks(new ScalarProgram(graph), q);
      return blocks.widest() <= largest ? blocks : null;
    } catch (Scalars.Unavailable e) {
      return null;
    }
  }

  private double work() {
    return all.stream()
        .filter(block -> block.coordinates.length > 1)
        .mapToDouble(block -> block.lines.length * Math.pow(GROWTH, block.coordinates.length - 1))
        .sum();
  }

  /** Returns the most coordinates in one block. */
  int widest() {
    return all.stream().mapToInt(block -> block.coordinates.length).max().orElse(0);
  }
}
