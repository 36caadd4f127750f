package org.minimax4j.dsl.internal.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.linear.CompressedRows;
import org.minimax4j.dsl.internal.linear.MatrixProduct;

/** What some operations on the same rows read, give and cost, and so how to cut the rows. */
final class Footprint {
  /** BLAS takes rows several at a time, and is much slower on those left over. */
  static final int ROW_MULTIPLE = 8;

  /** Taller bands save no more calls, and push their vectors out of the nearest cache. */
  private static final int TALLEST = 1024;

  /** From this many rows on, a product of matrices spends little on its other factor. */
  private static final int TALL_ENOUGH = 256;

  /** Below this many rows, the parts' totals cost more than bands that overflow the cache save. */
  private static final int FEW_ROWS = 512;

  private static final int MOST_PARTS = 64;

  /**
   * A value within a band.
   *
   * @param rule how it is computed, or null if it is read from outside
   * @param cut whether a band holds only its own rows of it
   * @param arguments the places of its arguments among the slots
   */
  record Slot(Graph.Vertex vertex, @Nullable RowRule rule, boolean cut, List<Integer> arguments) {}

  private record Key(int vertex, boolean cut) {}

  final int rows;

  /** Arguments come first. */
  final List<Slot> slots = new ArrayList<>();

  /** The places of the slots that are computed here and used elsewhere. */
  final List<Integer> outputs = new ArrayList<>();

  final double work;

  /** The share of that work that is in constant matrices. */
  double matrixWork;

  /** The entries of the dense matrices, and of all arrays of which a band holds some rows. */
  private double denseEntries;

  private double cutEntries;

  /** The entries that are copied into or out of bands. */
  double copiedEntries;

  /** The entries of which each part has a total of its own. */
  private double totalEntries;

  private int leastHeight = ROW_MULTIPLE;

  /** Takes operations, arguments first, and how often the graph uses each vertex. */
  Footprint(Graph graph, List<RowRule> members, int[] uses) {
    rows = members.get(0).rows();
    work = work(graph, members);
    Map<Key, Integer> places = new HashMap<>();
    Map<Integer, Integer> usesHere = new HashMap<>();
    for (RowRule rule : members) {
      List<Integer> arguments = new ArrayList<>();
      for (int index : rule.vertex().arguments()) {
        usesHere.merge(index, 1, Integer::sum);
        arguments.add(
            places.computeIfAbsent(
                new Key(index, arguments.size() != rule.shared()),
                key -> add(new Slot(graph.vertex(index), null, key.cut, List.of()))));
      }
      boolean cut = !rule.summed();
      places.put(
          new Key(rule.vertex().index(), cut), add(new Slot(rule.vertex(), rule, cut, arguments)));
      countProduct(graph, rule);
    }
    for (int s = 0; s < slots.size(); s++) {
      Slot slot = slots.get(s);
      int index = slot.vertex.index();
      boolean output = slot.rule != null && usesHere.getOrDefault(index, 0) < uses[index];
      if (output) {
        outputs.add(s);
      }
      copiedEntries += slot.cut && (output || slot.rule == null) ? slot.vertex.size() : 0;
    }
  }

  static double work(Graph graph, List<RowRule> members) {
    return members.stream().mapToDouble(rule -> RowRule.work(graph, rule.vertex())).sum();
  }

  private int add(Slot slot) {
    if (slot.cut) {
      // A value and its adjoint.
      cutEntries += 2.0 * slot.vertex.size();
    } else {
      totalEntries += slot.vertex.size();
    }
    slots.add(slot);
    return slots.size() - 1;
  }

  private void countProduct(Graph graph, RowRule rule) {
    MatrixProduct product = rule.matrix();
    matrixWork += product == null ? 0 : RowRule.work(graph, rule.vertex());
    if (product != null && product.matrix() instanceof CompressedRows sparse) {
      // An index takes half the room of an entry.
      cutEntries += 1.5 * (double) sparse.stored();
      return;
    }
    denseEntries += product == null ? 0 : (double) product.matrix().stored();
    leastHeight =
        Math.max(
            leastHeight, ROW_MULTIPLE * Math.min(rule.productWidth(), TALL_ENOUGH / ROW_MULTIPLE));
  }

  /** Returns whether reading dense data takes most of the time, so more work on it costs little. */
  boolean isMemoryBound() {
    return work <= 3 * denseEntries;
  }

  /** Returns the number of rows in each band but the last. */
  int height(Banding banding) {
    double fitting = Math.min(TALLEST, banding.bandEntries() / (denseEntries + cutEntries) * rows);
    return Math.max(leastHeight, (int) fitting / ROW_MULTIPLE * ROW_MULTIPLE);
  }

  /**
   * Returns the number of parts, each a run of bands for one thread. It is even, and 0 if there is
   * too little to share. One thread adds up the parts' totals, and the square root balances that
   * against the work in a part.
   */
  int parts(Banding banding) {
    if (rows < FEW_ROWS && denseEntries / rows * ROW_MULTIPLE > 2.0 * banding.bandEntries()) {
      return 0;
    }
    int bands = (rows - 1) / height(banding) + 1;
    double balanced = Math.sqrt(work / Math.max(1, totalEntries)) / 2;
    double wanted = Math.min(work / banding.partWork(), balanced);
    return (int) Math.min(wanted, Math.min(bands, MOST_PARTS)) / 2 * 2;
  }
}
