package org.minimax4j.dsl.internal.numeric;

import java.util.stream.IntStream;

/**
 * Disjoint sets of the numbers below a size, each named by its least member. Paths are halved as in
 * Tarjan and van Leeuwen, "Worst-case analysis of set union algorithms" (1984).
 */
public final class UnionFind {
  private final int[] parent;

  /** Starts with each number in a set of its own. */
  public UnionFind(int size) {
    parent = IntStream.range(0, size).toArray();
  }

  /** Joins the sets of two numbers. */
  public void union(int a, int b) {
    int first = find(a);
    int second = find(b);
    parent[Math.max(first, second)] = Math.min(first, second);
  }

  /** Returns the least member of a number's set. */
  public int find(int member) {
    int i = member;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }
}
