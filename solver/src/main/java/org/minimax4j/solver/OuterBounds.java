package org.minimax4j.solver;

import java.util.List;
import org.minimax4j.solver.internal.Require;

/**
 * The constants of Algorithm 2, and what Theorems 1, 4 and 5 promise of it. Get one from {@link
 * InexactProximalGradient#bounds()}. An {@code initialGap} is Ψ(x⁰) - Ψ*. Immutable.
 */
public final class OuterBounds {
  /** The inputs of Algorithm 2, other than the two Lipschitz constants. */
  record Parameters(
      double constant,
      double theta,
      double gamma,
      double sigma,
      double epsilon,
      double maxStep,
      double shrink) {}

  private final double lipschitz;
  private final double smoothness;
  private final Parameters given;
  private final double theta;
  private final double nu;
  private final Magnitude holder;
  private final Magnitude holderCurvature;
  private final Magnitude level;
  private final InnerBounds inner;
  private final double radius;
  private final double inverseGain;

  OuterBounds(double lipschitz, double smoothness, Parameters given) {
    this.lipschitz = lipschitz;
    this.smoothness = smoothness;
    this.given = given;
    theta = given.theta();
    nu = (1 - theta) / theta;
    holder = conditioning().pow(1 / theta).times(1 / (1 - theta));
    holderCurvature = holder.pow(2 * theta);
    level = Magnitude.of(given.epsilon()).pow(given.sigma()).times(given.gamma());
    inner =
        new InnerBounds(
            smoothness, given.maxStep(), given.shrink(), given.constant(), theta, level);
    radius = level.over(Magnitude.of(lipschitz).times(4)).doubleValue();
    inverseGain = inner.gain().pow(-1).doubleValue();
  }

  /** Returns r of (18), the longest step in x. */
  public double radius() {
    return radius;
  }

  /** Returns M of (18), the Hölder constant in Theorem 1's (10). */
  public Magnitude holderConstant() {
    return holder;
  }

  /** Returns ν of (18), the Hölder exponent in (10). */
  public double holderExponent() {
    return nu;
  }

  /** Returns L_k of line 3, for k from 0; +∞ if it overflows. */
  public double curvature(long k) {
    return smoothness + Math.pow(successor(k), 2 * theta - 1) * holderCurvature.doubleValue();
  }

  /** Returns τ of line 5, for k from 0. */
  public double stepTolerance(long k) {
    double byLevel = Math.pow(level.doubleValue() / 2, theta);
    return inverseGain * Math.min(byLevel, Math.pow(successor(k) + 1, -1 / (2 * nu)));
  }

  /** Returns the bound of (32) on {@code F*(x^k) - F(x^k, y^k)}. */
  public double gap(long k) {
    return Math.min(level.doubleValue() / 2, 1 / successor(k));
  }

  /** Returns the bound of (32) on the distance from y^k to Y*(x^k). */
  public double distance(long k) {
    double byLevel = Math.pow(level.doubleValue() / 2, 1 - theta);
    return Math.min(byLevel, 1 / Math.sqrt(successor(k))) / (given.constant() * (1 - theta));
  }

  /** Returns the bounds of each inner solve, whose level is {@code δ = γε^σ}. */
  public InnerBounds inner() {
    return inner;
  }

  /** Returns Ĉ₁ to Ĉ₈ of (24) to (30). */
  public List<Magnitude> coefficients(double initialGap) {
    Require.nonnegative("initialGap", initialGap);
    Magnitude bigA = conditioning().times(1 / (1 - theta)).pow(2);
    Magnitude least = holderCurvature.plus(smoothness);
    Magnitude a = bigA.over(least).times(2).plus(initialGap).plus(3).times(8);
    Magnitude b = bigA.over(least).plus(1.5).times(8);
    Magnitude cubed = holder.times(3).pow(2 / nu);
    Magnitude smooth = Magnitude.of(smoothness).pow(2);
    Magnitude steep = Magnitude.of(lipschitz).over(Magnitude.of(given.gamma())).pow(2);
    Magnitude unit = b.times(1 + nu).over(holderCurvature);
    double half = (1 + nu) / 2;
    return List.of(
        logLinear(b.times(least).times(18 * (1 + nu) / nu), 1).pow(half / nu),
        logLinear(unit.times(cubed).times(2), 1 / nu).pow(half),
        least
            .times(a)
            .times(36)
            .pow(half / nu)
            .plus(a.times(cubed).times(4).pow(half).over(holder)),
        bigA.times(72),
        logLinear(unit.times(smooth).times(72), 1).pow(half),
        a.times(smooth).times(144).pow(half).over(holder),
        logLinear(unit.times(steep).times(32), given.sigma()).pow(half),
        a.times(steep).times(64).pow(half).over(holder));
  }

  /** Returns K̂ of (31), the most iterations before an (ε, r)-stationary point. Needs ε ≤ 1/e. */
  public Magnitude iterations(double initialGap) {
    if (given.epsilon() > Math.exp(-1)) {
      throw Require.refuse("epsilon", given.epsilon(), "at most 1/e, as Theorem 4 requires");
    }
    List<Magnitude> c = coefficients(initialGap);
    Magnitude inverse = Magnitude.of(given.epsilon()).pow(-1);
    Magnitude logs = inverse.positiveLog().pow((1 + nu) / 2);
    Magnitude leading = c.get(0).times(logs.pow(1 / nu)).plus(c.get(1).times(logs)).plus(c.get(2));
    return leading
        .times(inverse.pow((1 + nu) / nu))
        .plus(c.get(3).times(inverse.pow(2)))
        .plus(c.get(4).times(logs).plus(c.get(5)).times(inverse.pow(1 + nu)))
        .plus(c.get(6).times(logs).plus(c.get(7)).times(inverse.pow((1 + nu) * given.sigma())))
        .ceil();
  }

  /** Returns K of (33), the most steps of any inner solve until then. */
  public Magnitude innerSteps(double initialGap) {
    Magnitude lambda =
        level.times(0.5).pow(-2 * theta).max(iterations(initialGap).plus(1).pow(1 / nu));
    return inner.iterations(inner.gain().times(lambda.pow(0.5)).pow(-1));
  }

  /** Returns N̂ of (34), the most evaluations of the prox of q until then. */
  public Magnitude proxesQ(double initialGap) {
    return iterations(initialGap).times((double) inner.trials(2)).times(innerSteps(initialGap));
  }

  /** Returns K̂ + N̂ of Theorem 5, the most evaluations of ∇f until then. */
  public Magnitude gradients(double initialGap) {
    return iterations(initialGap).plus(proxesQ(initialGap));
  }

  private Magnitude conditioning() {
    return Magnitude.of(smoothness).over(Magnitude.of(given.constant()));
  }

  /** Returns {@code 2u⌈log u⌉₊ + 4 weight u + 1}, the shape of (24), (25), (27) and (29). */
  private static Magnitude logLinear(Magnitude u, double weight) {
    return u.times(u.positiveLog().ceil().times(2).plus(4 * weight)).plus(1);
  }

  private static double successor(long k) {
    if (k < 0) {
      throw Require.refuse("k", k, "0 or more");
    }
    return (double) k + 1;
  }
}
