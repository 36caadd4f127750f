package org.minimax4j.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A solver of linear programs from another project. */
interface Peer {
  String name();

  /** Returns the methods that it offers, the most promising for a large sparse program first. */
  List<String> methods();

  /** Returns whether it stops at a tolerance, and not at a vertex. */
  default boolean isApproximate() {
    return false;
  }

  /** Returns its answer, if it has one in time. The clock starts once it holds the program. */
  Optional<LinearProgram.Answer> solve(
      LinearProgram program, String method, double tolerance, double seconds) throws IOException;
}
