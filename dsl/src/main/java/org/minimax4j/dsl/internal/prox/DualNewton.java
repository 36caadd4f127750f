package org.minimax4j.dsl.internal.prox;

import java.util.Arrays;
import org.minimax4j.solver.internal.Vectors;

/**
 * Maximises the concave dual function of a {@link Crowd} by an active-set Newton method. The dual's
 * gradient is the vector of constraint values at z(m). Conjugate gradients solve for the Newton
 * step, with one difference of proxes per product, so memory is linear and the rest may be any
 * piece. An instance is reused, by one thread.
 */
final class DualNewton {
  private static final double[] NONE = {};

  /** The relative length of a difference: the square root of the rounding unit. */
  private static final double PROBE = 0x1p-26;

  /** Added to the scaled Hessian's diagonal, which is singular if too many sets are active. */
  private static final double LEAST_DAMPING = 0x1p-44;

  private static final int MOST_PRODUCTS = 200;
  private static final int MOST_TRIALS = 100;

  /** How many steps in a row may move z by no more than its rounding. */
  private static final int MOST_IDLE = 6;

  /** Planes' multipliers this many times the data leave v fewer than four digits. */
  private static final double DROWNING = 0x1p40;

  /** An excess of this many tolerances is a few million radii. */
  private static final double FAR = 0x1p70;

  private final Scratch scratch;
  private SmoothMultiplier[] sets = {};
  private Piece rest = new MixedScalars(new Scalar[0]);
  private double step;

  /** The largest multiplier for a plane. Beyond it an empty set would look feasible, far away. */
  private double drowning;

  /** The size of the numbers from which the coordinates that can move are computed. */
  private double size;

  /** The slope along the direction that the sets' tolerances could account for. */
  private double slopeNoise;

  // By coordinate: the point, z(m), and the point and metric with the multipliers folded in.
  private double[] v = NONE;
  private double[] z = NONE;
  private double[] folded = NONE;
  private double[] metric = NONE;

  /** The metric over how far z follows the point: infinite at a bound or a corner. */
  private double[] inertia = NONE;

  // By set: the multipliers, the dual's gradient, the excesses in tolerances, the Newton step, and
  // the Hessian's diagonal bound, which is 0 for a set outside the working set.
  private double[] multipliers = NONE;
  private double[] gradient = NONE;
  private double[] violation = NONE;
  private double[] direction = NONE;
  private double[] diagonal = NONE;

  DualNewton(Scratch scratch) {
    this.scratch = scratch;
  }

  /** Replaces the point by the prox. If the sets do not meet, it ends outside one of them. */
  void run(SmoothMultiplier[] allSets, Piece inside, double[] point, double proxStep) {
    sets = allSets;
    rest = inside;
    step = proxStep;
    z = point;
    v = scratch.copy(z);
    folded = scratch.take(z.length);
    metric = scratch.take(z.length);
    inertia = scratch.take(z.length);
    multipliers = scratch.take(sets.length);
    gradient = scratch.take(sets.length);
    violation = scratch.take(sets.length);
    direction = scratch.take(sets.length);
    diagonal = scratch.take(sets.length);
    iterate();
    scratch.give(diagonal);
    scratch.give(direction);
    scratch.give(violation);
    scratch.give(gradient);
    scratch.give(multipliers);
    scratch.give(inertia);
    scratch.give(metric);
    scratch.give(folded);
    scratch.give(v);
    z = NONE;
  }

  private void iterate() {
    Arrays.fill(multipliers, 0);
    Arrays.fill(direction, 0);
    evaluate(multipliers);
    startNearFarBalls();
    double reach = Vectors.distance(v, z);
    for (int j = 0; j < sets.length; j++) {
      reach = Math.max(reach, sets[j].settles() ? 0 : Math.abs(gradient[j]));
    }
    drowning = step > 0 ? Multiplier.LIMIT : DROWNING * (reach + Vectors.norm(z));
    double[] before = scratch.take(z.length);
    int idle = 0;
    int most = 500 + 10 * Math.min(sets.length, z.length);
    for (int iteration = 0;
        iteration < most && idle < MOST_IDLE && chooseWorkingSet();
        iteration++) {
      if (idle > 0) {
        keepWorstOnly();
      }
      do {
        solveNewton();
      } while (dropBlocked());
      Vectors.copy(z, before);
      double noise = 4 * Vectors.EPSILON * size;
      boolean dropped = advance();

      idle = dropped || Vectors.distance(z, before) > noise ? 0 : idle + 1;
    }
    scratch.give(before);
  }

  /** Gives a multiplier to each ball so far away that the square of its distance may overflow. */
  private void startNearFarBalls() {
    for (int j = 0; j < sets.length; j++) {
      if (sets[j].settles() && violation[j] > FAR) {
        double guess = sets[j].guess(z, sets[j].excess(z, 0, step, scratch), metric, scratch);
        multipliers[j] = Math.min(guess, Multiplier.LIMIT / sets.length);
      }
    }
    if (!Loops.allEqual(multipliers, 0)) {
      evaluate(multipliers);
    }
  }

  private void evaluate(double[] m) {
    Vectors.copy(v, folded);
    Arrays.fill(metric, 1);
    for (int j = 0; j < sets.length; j++) {
      if (m[j] != 0) {
        sets[j].fold(m[j], folded, metric);
      }
    }
    Vectors.copy(folded, z);
    rest.prox(z, step, metric, scratch);
    slopeNoise = 0;
    for (int j = 0; j < sets.length; j++) {
      double excess = sets[j].excess(z, m[j], step, scratch);
      double tolerance = sets[j].tolerance(z, step, scratch);
      gradient[j] = sets[j].constraint(excess);
      violation[j] = excess / tolerance;
      slopeNoise += Math.abs(direction[j]) * sets[j].constraint(tolerance / 4);
    }
  }

  /**
   * Takes the sets with a multiplier, and of the worst violated others as many as do not overlap.
   * Returns false if the multipliers are optimal already.
   */
  private boolean chooseWorkingSet() {
    measureInertia();
    boolean optimal = true;
    double worst = 0;
    for (int j = 0; j < sets.length; j++) {
      boolean held = multipliers[j] > 0 || sets[j].isEquality();
      boolean wrong = (held ? Math.abs(violation[j]) : violation[j]) > 0.5;
      optimal &= !wrong;
      diagonal[j] = held || wrong ? compliance(sets[j]) : 0;
      direction[j] = wrong && !held ? gradient[j] / Math.sqrt(diagonal[j]) : 0;
      worst = Math.max(worst, direction[j]);
    }
    double[] claimed = scratch.take(z.length);
    Arrays.fill(claimed, 0);
    for (int j = 0; j < sets.length; j++) {
      if (direction[j] > 0 && !(direction[j] >= worst / 2 && claim(sets[j].support(), claimed))) {
        diagonal[j] = 0;
      }
    }
    scratch.give(claimed);
    return !optimal && Vectors.isFinite(gradient);
  }

  /** Nudges each coordinate by a different amount to see how far it follows. */
  private void measureInertia() {
    double largest = Loops.largestSize(z);
    double[] nudged = scratch.take(z.length);
    for (int i = 0; i < z.length; i++) {
      double own = Math.abs(folded[i]) + Math.abs(z[i]) + Double.MIN_NORMAL;
      nudged[i] = folded[i] + (1 + (double) i / z.length) * nudge(own, Math.min(own, largest));
    }
    Vectors.copy(nudged, inertia);
    rest.prox(inertia, step, metric, scratch);
    size = 0;
    for (int i = 0; i < z.length; i++) {
      double followed = Math.abs((inertia[i] - z[i]) / (nudged[i] - folded[i]));
      inertia[i] = metric[i] / (rest instanceof Separable ? followed : Math.signum(followed));
      size = Math.max(size, Math.abs(z[i]) + (followed == 0 ? 0 : Math.abs(folded[i])));
    }
    scratch.give(nudged);
  }

  /** Returns a move well above the rounding of the input and well below the size of the result. */
  private static double nudge(double input, double result) {
    return PROBE * Math.sqrt(input) * Math.sqrt(result + PROBE * input);
  }

  private double compliance(SmoothMultiplier set) {
    double live = set.compliance(z, inertia);
    return Math.max(live > 0 ? live : set.compliance(z, metric), Double.MIN_VALUE);
  }

  private static boolean claim(int[] coordinates, double[] claimed) {
    for (int i : coordinates) {
      if (claimed[i] != 0) {
        return false;
      }
    }
    for (int i : coordinates) {
      claimed[i] = 1;
    }
    return true;
  }

  /** A multiplier that must grow by orders of magnitude before z moves needs its own search. */
  private void keepWorstOnly() {
    int worst = -1;
    for (int j = 0; j < sets.length; j++) {
      if (diagonal[j] > 0 && (worst < 0 || Math.abs(violation[j]) > Math.abs(violation[worst]))) {
        worst = j;
      }
    }
    for (int j = 0; worst >= 0 && Math.abs(violation[worst]) > 1 / PROBE && j < sets.length; j++) {
      diagonal[j] = j == worst ? diagonal[j] : 0;
    }
  }

  /** Takes out the sets whose multiplier the step would push below 0 at once. */
  private boolean dropBlocked() {
    boolean dropped = false;
    for (int j = 0; j < sets.length; j++) {
      if (direction[j] < 0 && multipliers[j] == 0 && !sets[j].isEquality()) {
        diagonal[j] = 0;
        dropped = true;
      }
    }
    return dropped;
  }

  /** Preconditioned conjugate gradients on the working set. */
  private void solveNewton() {
    double[] residual = scratch.copy(gradient);
    double[] conjugate = scratch.take(sets.length);
    double[] product = scratch.take(sets.length);
    Arrays.fill(direction, 0);
    Arrays.fill(conjugate, 0);
    double first = scaledSquares(residual);
    double squares = first;
    double carried = 0;
    for (int i = 0; i < Math.min(2 * sets.length, MOST_PRODUCTS); i++) {
      for (int j = 0; j < sets.length; j++) {
        conjugate[j] = diagonal[j] == 0 ? 0 : residual[j] / diagonal[j] + carried * conjugate[j];
      }
      multiply(conjugate, product);
      double length = squares / Vectors.dot(conjugate, product);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.addScaled(direction, length, conjugate, direction);
      Vectors.addScaled(residual, -length, product, residual);
      carried = scaledSquares(residual) / squares;
      squares *= carried;
      if (squares <= (rest instanceof Separable ? 0x1p-80 : PROBE) * first) {
        break;
      }
    }
    // Differences across a corner can spoil the step; the scaled gradient always ascends.
    if (!(Vectors.dot(direction, gradient) > 0)) {
      for (int j = 0; j < sets.length; j++) {
        direction[j] = diagonal[j] == 0 ? 0 : gradient[j] / diagonal[j];
      }
    }
    scratch.give(product);
    scratch.give(conjugate);
    scratch.give(residual);
  }

  private double scaledSquares(double[] residual) {
    double sum = 0;
    for (int j = 0; j < sets.length; j++) {
      sum += diagonal[j] == 0 ? 0 : residual[j] * (residual[j] / diagonal[j]);
    }
    return sum;
  }

  /** Multiplies by the damped, negated Hessian of the dual. */
  private void multiply(double[] change, double[] product) {
    double[] probe = scratch.take(z.length);
    Arrays.fill(probe, 0);
    for (int j = 0; j < sets.length; j++) {
      int[] at = sets[j].support();
      for (int k = 0; change[j] != 0 && k < at.length; k++) {
        probe[at[k]] += change[j] / inertia[at[k]] * sets[j].gradient(z, k);
      }
    }
    double damping = rest instanceof Separable ? LEAST_DAMPING : respond(probe);
    for (int j = 0; j < sets.length; j++) {
      int[] at = sets[j].support();
      product[j] = damping * diagonal[j] * change[j];
      for (int k = 0; diagonal[j] != 0 && k < at.length; k++) {
        product[j] += sets[j].gradient(z, k) * probe[at[k]];
      }
    }
    scratch.give(probe);
  }

  /**
   * Replaces a move of the point by the move of z, where the rest ties coordinates together.
   * Returns a damping above the error of that difference.
   */
  private double respond(double[] probe) {
    double push = Vectors.norm(probe);
    double move = size == 0 ? PROBE : nudge(size, Loops.largestSize(z));
    double length = push == 0 ? 1 : move / push;
    Vectors.addScaled(folded, -length, probe, probe);
    rest.prox(probe, step, metric, scratch);
    for (int i = 0; i < z.length; i++) {
      probe[i] = (z[i] - probe[i]) / length;
    }
    return 8 * Math.max(PROBE, Vectors.EPSILON * size / move);
  }

  /**
   * Moves the multipliers along the direction, to where the dual's slope has mostly gone or one of
   * them reaches 0. Returns whether one did.
   */
  private boolean advance() {
    double longest = Multiplier.LIMIT / Math.max(1, Loops.largestSize(direction));
    for (int j = 0; j < sets.length; j++) {
      if (direction[j] < 0 && !sets[j].isEquality()) {
        longest = Math.min(longest, multipliers[j] / -direction[j]);
      } else if (direction[j] != 0 && !sets[j].settles()) {
        double room = drowning - multipliers[j] * Math.signum(direction[j]);
        longest = Math.min(longest, Math.max(room, 0) / Math.abs(direction[j]));
      }
    }
    double[] trial = scratch.take(sets.length);
    double initial = Vectors.dot(direction, gradient);
    double from = 0;
    double to = Double.POSITIVE_INFINITY;
    double length = Math.min(1, longest);
    double stride = 2;
    for (int i = 0; i < MOST_TRIALS; i++) {
      double slope = slopeAt(length, trial);
      // A ball's slope fades long before its root, so after the first trial a bracket is needed
      // too.
      // It is closed tightly, so that the next Newton step sees the corner that stopped this one.
      boolean level =
          i == 0
              ? Math.abs(slope) <= initial / 100
              : Math.abs(slope) <= initial / 10_000 && to <= 4 * from;
      if (level || Math.abs(slope) <= slopeNoise || (slope > 0 && length == longest)) {
        break;
      }
      from = slope > 0 ? length : from;
      to = slope > 0 ? to : length;
      if (to - from <= Vectors.EPSILON * from) {
        break;
      }
      if (to == Double.POSITIVE_INFINITY) {
        length = Math.min(from * stride, longest);
      } else if (from == 0) {
        length = to / stride;
      } else {
        length = to > 4 * from ? Math.sqrt(from) * Math.sqrt(to) : from + (to - from) / 2;
      }
      stride = Math.min(stride * stride, 0x1p64);
    }
    Vectors.copy(trial, multipliers);
    scratch.give(trial);
    return length == longest && length > 0;
  }

  private double slopeAt(double length, double[] trial) {
    for (int j = 0; j < sets.length; j++) {
      boolean spent =
          direction[j] < 0 && !sets[j].isEquality() && length >= multipliers[j] / -direction[j];
      trial[j] = spent ? 0 : multipliers[j] + length * direction[j];
    }
    evaluate(trial);
    return Vectors.dot(direction, gradient);
  }
}
