package org.minimax4j.dsl.internal.inner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.analysis.IntervalSweep;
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

  /** Branch and bound is slow at every step of a solve from so many blocks and lines in them. */
  private static final int MANY_BLOCKS = 16;

  private static final int MANY_LINES = 2000;

  /** Holds its lines in order, so the first are its coordinates. */
  static final class Block {
    final int[] coordinates;
    final int[] lines;

    /** The form of q, if the block is a polynomial in one coordinate and q is that simple. */
    final ConvexSum.@Nullable Kink kink;

    /** Set once, while the blocks are found, if the block has that form. */
    @Nullable AffineForm form;

    /** Takes some lines of a block, of which the first stand for coordinates. */
    Block(int[] coordinates, int[] lines) {
      this.coordinates = coordinates;
      this.lines = lines;
      kink = null;
    }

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

  private final BitSet addends = new BitSet();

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
    addends.set(program.result());
    for (int i : top) {
      addends.set(program.line(i).left());
      addends.set(program.line(i).right());
    }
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
   * Returns the blocks, or null unless y is bounded and each is small or has an {@link AffineForm}.
   *
   * @param sweep one over the feasible set
   * @param onlyFew whether to return null for many blocks too, as another method is at hand
   */
  static @Nullable Blocks find(Graph graph, IntervalSweep sweep, ConvexSum q, boolean onlyFew) {
    if (onlyFew && q.dimension() > FEW * LARGEST) {
      return null;
    }
    Blocks blocks = upTo(LARGEST, graph, sweep, q);
    return blocks != null && blocks.work() <= MOST_WORK && !(onlyFew && blocks.all.size() > FEW)
        ? blocks
        : null;
  }

  /** As {@link #find}, whatever the work, where a small block has at most so many coordinates. */
  static @Nullable Blocks upTo(int largest, Graph graph, IntervalSweep sweep, ConvexSum q) {
    int[] sizes = new int[q.dimension()];
    boolean onlySets = q.isIndicator();
    for (int i = 0; i < sizes.length; i++) {
      WorkMeter.pollAt(i);
      if (!Double.isFinite(q.high(i) - q.low(i)) || (++sizes[q.block(i)] > largest && !onlySets)) {
        return null;
      }
    }
    Blocks blocks = of(graph, q);
    if (blocks != null && blocks.widest() > 1) {
      IntervalEvaluator ranges = new IntervalEvaluator(blocks);
      ranges.loadRanges(sweep, q);
      CompositionRules rules = new CompositionRules(blocks.program, ranges);
      for (Block block : blocks.all) {
        if (block.coordinates.length > 1) {
          block.form = AffineForm.of(blocks, block, q, ranges, rules);
        }
      }
    }
    return blocks != null && blocks.widest() <= largest ? blocks : null;
  }

  /** Returns the blocks however large they are, or null if f has no scalar form. */
  static @Nullable Blocks of(Graph graph, ConvexSum q) {
    try {
      return new Blocks(new ScalarProgram(graph), q);
    } catch (Scalars.Unavailable e) {
      return null;
    }
  }

  /** Returns whether the top takes up a line's value. */
  boolean isAddend(int line) {
    return addends.get(line);
  }

  private Stream<Block> searched() {
    return all.stream().filter(block -> block.form == null);
  }

  private double work() {
    return searched()
        .filter(block -> block.coordinates.length > 1)
        .mapToDouble(block -> block.lines.length * Math.pow(GROWTH, block.coordinates.length - 1))
        .sum();
  }

  /** Returns whether so much needs branch and bound that it should be kept for the proof. */
  boolean areSlowToSearch() {
    List<Block> branched = searched().filter(block -> block.kink == null).toList();
    return branched.size() >= MANY_BLOCKS
        && branched.stream().mapToLong(block -> block.lines.length).sum() >= MANY_LINES;
  }

  /** Returns the most coordinates in one block that has to be searched. */
  int widest() {
    return searched().mapToInt(block -> block.coordinates.length).max().orElse(0);
  }
}
