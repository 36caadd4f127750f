package org.minimax4j.dsl.internal.rows;

import java.util.ArrayList;
import java.util.List;
import org.minimax4j.dsl.internal.rows.Footprint.Slot;

/**
 * The whole arrays that the sweeps of one region read and write, by slot. An entry is null where
 * the region has no such array.
 */
final class Workspace {
  final double[][] values;
  final Totals[] sums;

  /** By seed, then by slot: the adjoints of outputs, and the gradients in inputs. */
  final double[][][] seeds;

  final double[][][] gradients;
  final Totals[][] gradientSums;
  final List<Totals> allTotals = new ArrayList<>();

  /** Reads inputs from a tape's table of values, and enters what the region keeps. */
  Workspace(RowRegion region, double[][] table) {
    int count = region.slots.size();
    values = new double[count][];
    sums = new Totals[count];
    seeds = new double[region.seeds.size()][count][];
    gradients = new double[seeds.length][count][];
    gradientSums = new Totals[seeds.length][count];
    for (int s = 0; s < count; s++) {
      Slot slot = region.slots.get(s);
      int size = slot.vertex().size();
      if (region.kept[s]) {
        table[slot.vertex().index()] = new double[size];
      }
      values[s] = table[slot.vertex().index()];
      if (region.kept[s] && !slot.cut()) {
        sums[s] = totals(region.valuesOf(s), values[s], region.parts);
      }
      for (int g = 0; g < seeds.length; g++) {
        Double factor = region.seeds.get(g).factors().get(s);
        if (factor != null && region.onePass) {
          seeds[g][s] = new double[] {factor};
        }
        if (slot.rule() == null && region.reached[g][s]) {
          gradients[g][s] = new double[size];
          if (!slot.cut()) {
            gradientSums[g][s] = totals(region.gradients[s], gradients[g][s], region.parts);
          }
        }
      }
    }
  }

  private Totals totals(int goal, double[] result, int parts) {
    Totals totals = new Totals(goal, result, parts);
    allTotals.add(totals);
    return totals;
  }
}
