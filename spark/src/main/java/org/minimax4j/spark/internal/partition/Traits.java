package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.InnerStructure;

/**
 * What is proven of one partition, or of the sum of several.
 *
 * @param usesY whether it declares a shared variable of the inner player
 * @param affineInY whether it is affine in those, together with its own variables
 * @param anchored whether its maximum over its own variables may have kinks
 * @param own what is known of that maximum
 * @param kink an atom that is followed by subgradients
 * @param entries the numbers that one pass over the largest partition reads
 */
public record Traits(
    boolean convexInX,
    boolean usesY,
    boolean affineInY,
    boolean concaveInY,
    boolean anchored,
    InnerStructure own,
    @Nullable String kink,
    long entries)
    implements Serializable {
  /** Those of no partition at all. */
  public static final Traits EMPTY =
      new Traits(true, false, true, true, false, InnerStructure.NONE, null, 0);

  private static final List<InnerStructure> HARDER =
      List.of(
          InnerStructure.NONE,
          InnerStructure.CONCAVE,
          InnerStructure.SEPARABLE,
          InnerStructure.SMALL_BLOCKS,
          InnerStructure.GENERAL);

  /** Returns those of the sum. */
  public Traits plus(Traits other) {
    return new Traits(
        convexInX && other.convexInX,
        usesY || other.usesY,
        affineInY && other.affineInY,
        concaveInY && other.concaveInY,
        anchored || other.anchored,
        harder(own, other.own),
        kink != null ? kink : other.kink,
        Math.max(entries, other.entries));
  }

  /** Returns the structure that describes two inner problems together. */
  public static InnerStructure harder(InnerStructure a, InnerStructure b) {
    return HARDER.indexOf(a) >= HARDER.indexOf(b) ? a : b;
  }
}
