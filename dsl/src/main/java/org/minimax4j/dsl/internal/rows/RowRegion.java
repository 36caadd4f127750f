package org.minimax4j.dsl.internal.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.rows.Footprint.Slot;

/**
 * Operations that are evaluated together, band by band, and what a sweep over the bands has to do
 * for each set of goals. Immutable.
 *
 * <p>If only a few scalar sums leave the region, it is {@link #onePass}: its gradients can be found
 * along with its values, and scaled afterwards. Otherwise they wait for the outputs' adjoints.
 *
 * <p>Operations on y that are too light for a sweep of their own stay on the tape as well, which
 * finds their values and the gradient in y. The region repeats them only for the gradient in x.
 */
public final class RowRegion {
  /** The goals of a sweep, as bits: values, then gradients, of what is on x alone or on y. */
  static final int VALUES_X = 1;

  static final int VALUES_Y = 2;
  static final int GRADIENT_X = 4;
  static final int GRADIENT_Y = 8;
  static final int GOAL_SETS = 16;

  /** The anchor of a seed that is the outputs' own adjoints. */
  static final int NO_ANCHOR = -1;

  /**
   * The start of one reverse sweep, whose results are to be scaled by the adjoint of the anchor.
   *
   * @param factors the adjoints of some outputs, by their slots
   */
  record Seed(int anchor, Map<Integer, Double> factors) {}

  /** How a sweep comes by a value. */
  enum Source {
    UNUSED,
    LOADED,
    COMPUTED
  }

  final int rows;
  final int height;
  final int parts;
  final List<Slot> slots;
  final List<Seed> seeds;
  final boolean onePass;
  final boolean memoryBound;
  final boolean onY;

  /** By slot: the gradients that its adjoint adds to. */
  final int[] gradients;

  /** By slot: whether all its rows are kept between sweeps. */
  final boolean[] kept;

  /** By set of goals, then by slot. */
  final Source[][] sources = new Source[GOAL_SETS][];

  /** By seed, then by slot: whether it has an adjoint. */
  final boolean[][] reached;

  private final boolean sweepsY;

  RowRegion(Footprint footprint, Banding banding, List<Seed> early, boolean sweepsY) {
    this.sweepsY = sweepsY;
    rows = footprint.rows;
    height = footprint.height(banding);
    parts = footprint.parts(banding);
    slots = footprint.slots;
    memoryBound = footprint.isMemoryBound();
    onY = slots.stream().anyMatch(slot -> slot.vertex().onY());
    onePass = !early.isEmpty();
    Map<Integer, Double> all =
        footprint.outputs.stream().collect(Collectors.toMap(Function.identity(), s -> 1.0));
    seeds = onePass ? early : List.of(new Seed(NO_ANCHOR, all));
    gradients = new int[slots.size()];
    kept = new boolean[slots.size()];
    for (int s = 0; s < slots.size(); s++) {
      Slot slot = slots.get(s);
      if (slot.rule() == null) {
        gradients[s] = gradientOf(slot.vertex());
      }
      for (int argument : slot.arguments()) {
        gradients[s] |= gradients[argument];
        // Where x alone ends: inner evaluations start from here. A broadcast is quicker made anew.
        kept[argument] |=
            slot.vertex().onY()
                && valuesOf(argument) == VALUES_X
                && !(sweepsY && isBroadcast(slots.get(argument)));
      }
      kept[s] = all.containsKey(s) && valuesOf(s) != 0;
    }
    Arrays.setAll(sources, this::sourcesFor);
    reached = seeds.stream().map(this::reach).toArray(boolean[][]::new);
  }

  private static boolean isBroadcast(Slot slot) {
    return slot.rule() != null && slot.rule().shared() == 0 && slot.rule().matrix() == null;
  }

  private int gradientOf(Graph.Vertex input) {
    return input.onY() ? (sweepsY ? GRADIENT_Y : 0) : input.onX() ? GRADIENT_X : 0;
  }

  /** Returns the goal for which a slot's value is published, or 0 if the tape computes it. */
  int valuesOf(int s) {
    Slot slot = slots.get(s);
    return slot.rule() == null ? 0 : !slot.vertex().onY() ? VALUES_X : sweepsY ? VALUES_Y : 0;
  }

  /** Works back from the goals. A product that a later sweep needs is kept, not made twice. */
  private Source[] sourcesFor(int goals) {
    Source[] from = new Source[slots.size()];
    boolean[] needed = new boolean[slots.size()];
    for (int s = slots.size() - 1; s >= 0; s--) {
      Slot slot = slots.get(s);
      RowRule rule = slot.rule();
      boolean slopeReads = rule != null && !rule.isLinear() && (gradients[s] & goals) != 0;
      if ((valuesOf(s) & goals) != 0) {
        from[s] = Source.COMPUTED;
      } else if (!slot.cut() || !(needed[s] || slopeReads)) {
        from[s] = Source.UNUSED;
      } else {
        kept[s] |= rule != null && rule.productWidth() > 0 && valuesOf(s) != 0;
        from[s] = rule == null || kept[s] ? Source.LOADED : Source.COMPUTED;
      }
      for (int argument : slot.arguments()) {
        needed[argument] |= slopeReads || from[s] == Source.COMPUTED;
      }
    }
    return from;
  }

  private boolean[] reach(Seed seed) {
    boolean[] has = new boolean[slots.size()];
    for (int s = slots.size() - 1; s >= 0; s--) {
      has[s] = (has[s] || seed.factors.containsKey(s)) && gradients[s] != 0;
      for (int argument : slots.get(s).arguments()) {
        has[argument] |= has[s];
      }
    }
    return has;
  }

  /** Returns the entries of a slot in a band with this many rows. */
  int size(int s, int bandRows) {
    Slot slot = slots.get(s);
    return slot.cut() ? slot.vertex().size() / rows * bandRows : slot.vertex().size();
  }

  /** Returns the vertices that are computed in bands. */
  public List<Graph.Vertex> members() {
    return slots.stream().filter(slot -> slot.rule() != null).map(Slot::vertex).toList();
  }

  /** Returns whether the gradients can come from the sweep that finds the values. */
  public boolean isOnePass() {
    return onePass;
  }
}
