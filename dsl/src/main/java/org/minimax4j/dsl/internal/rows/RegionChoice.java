package org.minimax4j.dsl.internal.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.minimax4j.dsl.internal.graph.Graph;

/** Decides how much of a connected set of row-wise operations is worth evaluating in bands. */
final class RegionChoice {
  /** Each seed costs a reverse sweep. Beyond this many, reading the data again is quicker. */
  private static final int MOST_SEEDS = 3;

  /** A band must hold this share of a part's work, or calling its steps costs more than they do. */
  private static final double LEAST_BAND_SHARE = 1.0 / 64;

  /**
   * Whole arrays of up to this many bands' size stay in cache, so copying them is pure loss. Larger
   * ones have to be fetched anyway, and a band fetches them once for all its operations.
   */
  private static final double CACHED_BANDS = 16;

  private final Graph graph;
  private final Banding banding;
  private final int[] uses;
  private final Anchors anchors;

  RegionChoice(Graph graph, Banding banding, int[] uses, Anchors anchors) {
    this.graph = graph;
    this.banding = banding;
    this.uses = uses;
    this.anchors = anchors;
  }

  /** Adds the operations to a stage, as a region or as vertices. */
  void place(List<RowRule> members, RowPlan.Stage stage) {
    Footprint all = new Footprint(graph, members, uses);
    List<RowRegion.Seed> seeds = seeds(all);
    List<RowRule> onY = members.stream().filter(rule -> rule.vertex().onY()).toList();
    boolean sweepsY = !onY.isEmpty() && paysAlone(onY, all);
    if (seeds.isEmpty() && !sweepsY && !onY.isEmpty() && onY.size() < members.size()) {
      place(members.stream().filter(rule -> !rule.vertex().onY()).toList(), stage);
      leave(onY, stage);
    } else if (pays(all, !seeds.isEmpty()) && (sweepsY || onY.size() < members.size())) {
      stage.regions().add(new RowRegion(all, banding, seeds, sweepsY));
      leave(sweepsY ? List.of() : onY, stage);
    } else {
      leave(members, stage);
    }
  }

  private static void leave(List<RowRule> members, RowPlan.Stage stage) {
    members.forEach(rule -> stage.vertices().add(rule.vertex()));
  }

  /** A matrix that has to be read twice gains nothing from bands; only the other work does. */
  private boolean pays(Footprint footprint, boolean onePass) {
    double gaining = footprint.work - (onePass ? 0 : footprint.matrixWork);
    double copied = Math.min(footprint.copiedEntries, CACHED_BANDS * banding.bandEntries());
    return footprint.parts(banding) > 0 && gaining >= banding.copyWork() * copied;
  }

  /** Returns whether a change of y alone is worth a sweep in the bands of the whole. */
  private boolean paysAlone(List<RowRule> onY, Footprint all) {
    Footprint alone = new Footprint(graph, onY, uses);
    double perBand = alone.work / all.rows * all.height(banding);
    return pays(alone, true) && perBand >= LEAST_BAND_SHARE * banding.partWork();
  }

  /** Returns a seed for each anchor, or none if the reverse sweep has to wait for its adjoints. */
  private List<RowRegion.Seed> seeds(Footprint footprint) {
    Map<Integer, RowRegion.Seed> seeds = new LinkedHashMap<>();
    for (int output : footprint.outputs) {
      Graph.Vertex vertex = footprint.slots.get(output).vertex();
      if (vertex.size() > 1) {
        return List.of();
      }
      seeds
          .computeIfAbsent(anchors.of(vertex), v -> new RowRegion.Seed(v, new LinkedHashMap<>()))
          .factors()
          .put(output, anchors.factor(vertex));
    }
    int most = footprint.isMemoryBound() ? MOST_SEEDS : 1;
    return seeds.size() <= most ? new ArrayList<>(seeds.values()) : List.of();
  }
}
