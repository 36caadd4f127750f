package org.minimax4j.dsl.internal.prox;

/** The multiplier of a {@link Region}, whose excess and tolerance are those of its own test. */
interface RegionMultiplier extends Multiplier {
  Site site();

  @Override
  default double excess(double[] z, double m, double step, Scratch scratch) {
    return site().excess(z, scratch);
  }

  @Override
  default double tolerance(double[] z, double step, Scratch scratch) {
    return site().tolerance(z, scratch);
  }
}
