package org.minimax4j.dsl.internal.prox.functions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Require;

/** The sum over groups of entries of their {@link L2Norm}. Entries in no group are free. */
public final class GroupNorm implements ConvexTerm {
  private final int[][] groups;

  public GroupNorm(int[][] groups) {
    this.groups = Require.present("groups", groups).clone();
    for (int g = 0; g < groups.length; g++) {
      int[] group = Require.present("groups[" + g + "]", groups[g]).clone();
      if (group.length == 0 || Arrays.stream(group).distinct().count() < group.length) {
        throw Require.refuse(
            "groups[" + g + "]", Arrays.toString(group), "one or more distinct indices");
      }
      this.groups[g] = group;
    }
  }

  @Override
  public void check(int rows, int columns) {
    int size = rows * columns;
    for (int g = 0; g < groups.length; g++) {
      for (int index : groups[g]) {
        if (index < 0 || index >= size) {
          throw Require.refuse(
              "an index in groups[" + g + "]", index, "indices from 0 to " + (size - 1));
        }
      }
    }
  }

  @Override
  public List<Placement> reduce(Placement placement) {
    L2Norm norm = new L2Norm();
    return Arrays.stream(groups)
        .flatMap(group -> norm.reduce(placement.select(group).withFunction(norm)).stream())
        .toList();
  }

  /** Returns the groups themselves, for reading. */
  public int[][] groups() {
    return groups;
  }

  /** Returns the entries of all the groups in turn. */
  public int[] members() {
    return Arrays.stream(groups).flatMapToInt(Arrays::stream).toArray();
  }

  /** Returns the same norm as a function of the {@link #members}, so that no groups overlap. */
  public GroupNorm onMembers() {
    int[][] runs = new int[groups.length][];
    int from = 0;
    for (int g = 0; g < groups.length; g++) {
      runs[g] = IntStream.range(from, from + groups[g].length).toArray();
      from += groups[g].length;
    }
    return new GroupNorm(runs);
  }
}
