package org.minimax4j.solver.internal.method.pdhg;

import org.minimax4j.solver.internal.Vectors;

/**
 * Looks for a ray along which one player's cost falls without end, whatever the other does. For x
 * it shows that there is no minimum, and for y that the inner maximum is infinite at every x.
 *
 * <p>See Applegate, Díaz, Lu and Lubin, "Infeasibility detection with primal-dual hybrid gradient
 * for large-scale linear programming" (2024). The ray here is the escape of a best response, which
 * tends to their infimal displacement vector, and lies in the domain's recession cone exactly.
 */
final class RayCertificate {
  /** A step this many times the method's crosses any bound that was meant as one. */
  private static final double ENDLESS = 0x1p200;

  /** The other player may stop the ray only from this many times its own size away. */
  private static final double OUT_OF_REACH = 1e10;

  /** A slope this small beside the terms of the gradient may be rounding. */
  private static final double LEAST_SLOPE = 1e-9;

  private final BestResponse own;
  private final Player other;
  private final double[] pull;
  private final double[] farthest;

  RayCertificate(BestResponse own, Player other) {
    this.own = own;
    this.other = other;
    pull = new double[other.size];
    farthest = new double[other.size];
  }

  /** Takes the player's step and the norm of K. It overwrites the best response. */
  boolean holds(double step, double norm) {
    Player player = own.player;
    double size = Math.max(other.norm(other.point), player.dualNorm(player.linear) / norm);
    double least = LEAST_SLOPE * norm * size;
    if (!(own.slope() > least)) {
      return false;
    }
    own.find(player.product, ENDLESS * step);
    double slope = own.slope();
    if (!(slope > least && Double.isFinite(slope))) {
      return false;
    }
    // Along this unit ray the cost falls at that slope, less what the other can add by moving.
    player.toMove(player.sign / slope, own.escape, own.response);
    other.multiply(own.response, pull);
    double strength = other.dualNorm(pull);
    if (strength == 0) {
      return true;
    }
    double length = BestResponse.LONG * OUT_OF_REACH * (size > 0 ? size : slope / norm) / strength;
    double reach = send(length);
    double escape = reach / length;
    double added = Math.max(0, Vectors.dot(pull, farthest) - escape * reach);
    boolean bounded = reach < OUT_OF_REACH * size;
    // Where the other is unbounded, its own escape swamps the rest in rounding.
    double within = bounded ? added : Math.min(added, strength * OUT_OF_REACH * size);
    return within + escape * OUT_OF_REACH * Math.max(size, slope / norm) <= slope / 2
        && !isStoppedFromAfar(length, slope);
  }

  /** A bounded set may still be far larger than the point that the other player is at. */
  private boolean isStoppedFromAfar(double length, double slope) {
    double reach = send(length * BestResponse.LONG);
    double added = Vectors.dot(pull, farthest);
    return added > slope / 2 && !(send(length * ENDLESS) > BestResponse.LONG * reach);
  }

  /** Moves the other player along the pull, within its domain, and returns how far it gets. */
  private double send(double length) {
    other.toMove(length, pull, farthest);
    Vectors.addScaled(other.point, 1, farthest, farthest);
    other.project(farthest);
    Vectors.addScaled(farthest, -1, other.point, farthest);
    return other.norm(farthest);
  }
}
