package org.minimax4j.dsl.internal.prox;

/** The multiplier of a ball or an ellipsoid, which draws v to the centre and shortens the step. */
final class BallMultiplier implements SmoothMultiplier {
  private final Site site;
  private final Spring spring;
  private final double radius;

  BallMultiplier(Placement term, int dimension) {
    site = new Site(term, dimension);
    spring = new Spring(term);
    radius = ((Ball) term.family()).radius();
  }

  @Override
  public void fold(double m, double[] v, double[] metric) {
    spring.fold(m, v, metric);
  }

  @Override
  public Site site() {
    return site;
  }

  @Override
  public double guess(double[] z, double excess, double[] metric, Scratch scratch) {
    return excess / radius * spring.softest(metric);
  }

  /** The reciprocal of the distance is linear in m if the ball is alone. */
  @Override
  public double straighten(double excess) {
    return excess / Math.max(excess + radius, radius / 16);
  }

  @Override
  public boolean settles() {
    return true;
  }

  @Override
  public double constraint(double excess) {
    return excess / spring.unit() * ((excess / 2 + radius) / spring.unit());
  }

  @Override
  public int[] support() {
    return spring.support();
  }

  @Override
  public double gradient(double[] z, int k) {
    return spring.gradient(z, k);
  }
}
