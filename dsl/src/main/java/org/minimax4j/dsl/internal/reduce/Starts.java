package org.minimax4j.dsl.internal.reduce;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.minimax4j.dsl.internal.analysis.PlayerRole;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Domains;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** Finds where the user's variables and the hidden ones start. */
public final class Starts {
  private Starts() {}

  /**
   * Returns the declared start of a player, or the feasible point nearest 0. A start outside a set
   * of a variable's own entries is refused, and one that breaks a comparison is projected.
   */
  static double[] declared(SortPass sorted, PlayerRole player) {
    Layout layout = sorted.base.layout(player);
    ConvexSum terms = sorted.base.sum(player);
    double[] start = Domains.nearestZero(terms.dimension(), terms::value, terms::prox);
    Map<Leaf.Input, double[]> latest = new LinkedHashMap<>();
    sorted.model.starts().forEach(given -> latest.put(given.getKey(), given.getValue()));
    latest.forEach(
        (variable, values) -> {
          if (!sorted.model.x().has(variable) && !sorted.model.y().has(variable)) {
            throw new IllegalArgumentException(
                Text.format(
                    "startAt names the variable %s, which is not declared; pass it to minimize(...)"
                        + " or maximize(...)",
                    variable.name()));
          }
          if (layout.has(variable)) {
            if (sorted.breaksOwnSet(player, variable, values)) {
              throw Require.refuse(
                  "the start of " + variable.name(),
                  Text.numbers(values) + ", which is infeasible",
                  "a point that meets its constraints, or leave startAt out");
            }
            System.arraycopy(values, 0, start, layout.offset(variable), values.length);
          }
        });
    return projected(start, terms);
  }

  /** Extends a pair of the user's by the hidden variables, with what is known of those. */
  static Pair extended(Formulation form, double[] x, double[] y, Map<Key, double[]> known) {
    Pair pair =
        form.at(
            Arrays.copyOf(x, form.layout(PlayerRole.X).size()),
            Arrays.copyOf(y, form.layout(PlayerRole.Y).size()));
    keys(form)
        .forEach(
            (key, hidden) -> {
              double[] values =
                  hidden.start() == null ? known.get(key) : pair.evaluate(hidden.start());
              if (values != null && Vectors.isFinite(values)) {
                boolean outer = pair.ofX().has(hidden.variable());
                int offset = (outer ? pair.ofX() : pair.ofY()).offset(hidden.variable());
                System.arraycopy(values, 0, outer ? pair.x() : pair.y(), offset, values.length);
              }
            });
    projected(pair.x(), form.sum(PlayerRole.X));
    projected(pair.y(), form.sum(PlayerRole.Y));
    return pair;
  }

  /** Names a hidden variable in any problem that has the same atom or constraint. */
  record Key(ExpressionNode origin, int size, int ordinal) {}

  /** Returns the values of the hidden variables, to start from later. */
  static Map<Key, double[]> remember(Formulation form, Pair at) {
    Map<Key, double[]> known = new HashMap<>();
    keys(form).forEach((key, hidden) -> known.put(key, at.of(hidden.variable())));
    return known;
  }

  private static Map<Key, Formulation.Hidden> keys(Formulation form) {
    Map<ExpressionNode, Integer> counts = new HashMap<>();
    Map<Key, Formulation.Hidden> keys = new LinkedHashMap<>();
    for (Formulation.Hidden hidden : form.hidden) {
      int ordinal = counts.merge(hidden.origin(), 1, Integer::sum);
      keys.put(new Key(hidden.origin(), hidden.variable().shape().size(), ordinal), hidden);
    }
    return keys;
  }

  /** Moves a finite point into the domain of a term, and returns it. */
  public static double[] projected(double[] point, Proximable term) {
    if (Vectors.isFinite(point) && !Double.isFinite(term.value(point))) {
      term.prox(point, Vectors.PROJECTION_STEP, point);
    }
    return point;
  }
}
