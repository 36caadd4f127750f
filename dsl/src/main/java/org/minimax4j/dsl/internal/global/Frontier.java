package org.minimax4j.dsl.internal.global;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The open regions. The lowest comes first while there is room. Beyond that the newest does, so
 * that the rest grows only with the depth of the search.
 */
final class Frontier {
  private final int room;
  private final Queue<Region> byBound =
      new PriorityQueue<>(Comparator.comparingDouble(Region::bound));
  private final Deque<Region> byAge = new ArrayDeque<>();

  Frontier(int room) {
    this.room = room;
  }

  void add(Region region) {
    if (byAge.isEmpty() && byBound.size() < room) {
      byBound.add(region);
    } else {
      byAge.push(region);
    }
  }

  Region remove() {
    return byAge.isEmpty() ? byBound.remove() : byAge.pop();
  }

  int size() {
    return byBound.size() + byAge.size();
  }

  /** Returns the least bound, or +∞. */
  double least() {
    double least = byBound.isEmpty() ? Double.POSITIVE_INFINITY : byBound.element().bound();
    return byAge.stream().mapToDouble(Region::bound).reduce(least, Math::min);
  }
}
