package org.minimax4j.dsl.internal.rows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.Graph;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.numeric.UnionFind;

/**
 * Divides a graph into regions that work row by row, and the rest.
 *
 * <p>Neighbours that split into the same rows join one region, unless one needs all the rows of
 * something in it, as {@code r - mean(r)} does. So each vertex has a level, the number of regions
 * that must finish before it one after another, and a region lies within a level.
 */
public final class RowPlan {
  /** Some regions, then some vertices. Each needs only what comes before it. */
  public record Stage(List<RowRegion> regions, List<Graph.Vertex> vertices) {}

  private final Graph graph;
  private final Banding banding;
  private final @Nullable RowRule[] rules;
  private final int[] levels;

  private RowPlan(Graph graph, Banding banding) {
    this.graph = graph;
    this.banding = banding;
    rules = new RowRule[graph.size()];
    levels = new int[graph.size()];
  }

  /** Returns the plan that has no region. */
  public static List<Stage> plain(Graph graph) {
    return List.of(new Stage(List.of(), graph.vertices()));
  }

  /** Returns the stages of a graph, with a region wherever one pays. */
  public static List<Stage> of(Graph graph, Banding banding) {
    double work = 0;
    for (Graph.Vertex vertex : graph.vertices()) {
      work += varies(vertex) ? RowRule.work(graph, vertex) : 0;
    }
    return work < 2 * banding.partWork() ? plain(graph) : new RowPlan(graph, banding).stages();
  }

  private static boolean varies(Graph.Vertex vertex) {
    return vertex.what() instanceof Op && (vertex.onX() || vertex.onY());
  }

  private List<Stage> stages() {
    for (Graph.Vertex vertex : graph.vertices()) {
      rules[vertex.index()] = varies(vertex) ? rule(vertex) : null;
    }
    // Small work, such as that on the weights, must not raise the level of what follows it.
    for (List<RowRule> component : components()) {
      if (Footprint.work(graph, component) < 2 * banding.partWork()) {
        component.forEach(rule -> rules[rule.vertex().index()] = null);
      }
    }
    List<Stage> stages = new ArrayList<>();
    int[] uses = new int[graph.size()];
    uses[graph.root().index()] = 1;
    for (Graph.Vertex vertex : graph.vertices()) {
      vertex.arguments().forEach(argument -> uses[argument]++);
      levels[vertex.index()] = level(vertex);
      while (stages.size() < levels[vertex.index()] + 2) {
        stages.add(new Stage(new ArrayList<>(), new ArrayList<>()));
      }
      if (rules[vertex.index()] == null) {
        stages.get(levels[vertex.index()]).vertices().add(vertex);
      }
    }
    RegionChoice choice = new RegionChoice(graph, banding, uses, new Anchors(graph));
    for (List<RowRule> component : components()) {
      choice.place(component, stages.get(levels[component.get(0).vertex().index()] + 1));
    }
    stages.forEach(stage -> stage.vertices().sort(Comparator.comparing(Graph.Vertex::index)));
    return stages.stream().allMatch(stage -> stage.regions().isEmpty()) ? plain(graph) : stages;
  }

  /** Splits as an argument does if it can, and otherwise by its own or its argument's shape. */
  private @Nullable RowRule rule(Graph.Vertex vertex) {
    for (int k = 0; k < vertex.arguments().size(); k++) {
      RowRule given = rules[vertex.arguments().get(k)];
      RowRule same = given == null ? null : RowRule.of(graph, vertex, given.rows());
      if (continues(same, k)) {
        return same;
      }
    }
    for (Graph.Vertex shaped : List.of(vertex, graph.argument(vertex, 0))) {
      Shape shape = shaped.source().shape();
      int rows = shape.isLine() ? shape.size() : shape.rows();
      RowRule own = rows > Footprint.ROW_MULTIPLE ? RowRule.of(graph, vertex, rows) : null;
      if (own != null) {
        return own;
      }
    }
    return null;
  }

  /** Returns whether an operation can take an argument band by band, as that is computed. */
  private boolean continues(@Nullable RowRule rule, int argument) {
    if (rule == null || rule.shared() == argument) {
      return false;
    }
    RowRule given = rules[rule.vertex().arguments().get(argument)];
    return given != null && !given.summed() && given.rows() == rule.rows();
  }

  private int level(Graph.Vertex vertex) {
    int level = 0;
    for (int k = 0; k < vertex.arguments().size(); k++) {
      int argument = vertex.arguments().get(k);
      boolean waits = rules[argument] != null && !continues(rules[vertex.index()], k);
      level = Math.max(level, levels[argument] + (waits ? 1 : 0));
    }
    return level;
  }

  /** Returns the connected sets of operations within each level, arguments first. */
  private Collection<List<RowRule>> components() {
    UnionFind sets = new UnionFind(graph.size());
    for (Graph.Vertex vertex : graph.vertices()) {
      for (int k = 0; k < vertex.arguments().size(); k++) {
        int argument = vertex.arguments().get(k);
        if (continues(rules[vertex.index()], k) && levels[argument] == levels[vertex.index()]) {
          sets.union(vertex.index(), argument);
        }
      }
    }
    Map<Integer, List<RowRule>> components = new LinkedHashMap<>();
    for (RowRule rule : rules) {
      if (rule != null) {
        components
            .computeIfAbsent(sets.find(rule.vertex().index()), v -> new ArrayList<>())
            .add(rule);
      }
    }
    return components.values();
  }
}
