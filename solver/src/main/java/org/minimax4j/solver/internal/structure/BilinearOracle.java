package org.minimax4j.solver.internal.structure;

import java.util.Optional;

/** An oracle that can tell whether its f is bilinear. */
public interface BilinearOracle {
  /** Returns f as a bilinear form, if it is one. Later calls cost nothing. */
  Optional<BilinearForm> bilinearForm();
}
