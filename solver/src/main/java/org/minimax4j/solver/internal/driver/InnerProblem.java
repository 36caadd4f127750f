package org.minimax4j.solver.internal.driver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.Enclosure;
import org.minimax4j.solver.InnerStructure;
import org.minimax4j.solver.Maximizer;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.internal.Checkpoint;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.rowwise.RowSearch;
import org.minimax4j.solver.internal.structure.RowSplit;

/** The maximisation over y at one x, posed as {@code min_y -f(x, y) + q(y)}. */
public final class InnerProblem implements Composite {
  /** Random starts of each wide search of a general inner problem. */
  private static final int RESTARTS = 8;

  /** An audit tries this many if y is at most as long, since then they stand a chance. */
  private static final int AUDIT_RESTARTS = 32;

  /** Each row gains from every restart, however many rows there are. */
  private static final int ROW_AUDIT_RESTARTS = 64;

  /** Every audit draws the same restarts, so auditing a result again finds nothing new. */
  private static final long RESTART_SEED = 0;

  /** A proof whose gap is more than this share of the value may hide a better y. */
  private static final double WIDE_GAP = 1e-6;

  /** Shares of the way inward at which the fall of F tells a pole from a peak. */
  private static final double[] POLE_PROBES = {1e-14, 1e-12, 1e-10, 1e-8};

  /** The steps of an ascent: the most, and what a well-conditioned problem stays within. */
  private static final int MOST_STEPS = 20_000;

  private static final int FEW_STEPS = 200;

  /** The most passes of a search by row: from a restart, and from each row's best point. */
  private static final int RESTART_PASSES = 12;

  private static final int CLIMB_PASSES = 60;

  public final double[] x;
  private final Run run;
  private final EdgeSlice slice;
  private final Diagnosis diagnosis = new Diagnosis();
  private boolean analysed;
  private @Nullable Maximizer maximizer;
  private boolean splitKnown;
  private @Nullable RowSearch rows;
  private @Nullable SpectralProximalGradient ascent;
  private @Nullable Ascent stronger;
  private boolean illConditioned;
  private double penalty;

  public InnerProblem(Run run) {
    this.run = run;
    x = new double[run.x.length];
    slice =
        new EdgeSlice(
            run.oracle.uncounted(), x, (atX, atY) -> run.inner.diagnosis.nonFinite(atX, atY));
  }

  /** Moves a start on the edge of f's domain inside, if f is not finite there. */
  void enterDomain() {
    if (!Double.isFinite(run.value()) && slice.enter(run.y, true)) {
      Vectors.copy(x, run.x);
      moveTo(run.x);
      run.correct(run.y, objective(run.y));
    }
  }

  /** Adds the cause to a stop for a value that is not finite. */
  Stop explain(Stop stop) {
    return diagnosis.explain(stop, run.oracle.uncounted());
  }

  /** Moves y inside if it is on the edge of f's domain; returns whether it did. */
  boolean enter(double[] y) {
    return slice.enter(y, false);
  }

  /** Returns whether a slope has been infinite or undefined, so that some may be huge. */
  boolean metEdge() {
    return slice.metEdge();
  }

  /** Finding the structure can take long, so it waits until the run's clock can interrupt it. */
  private @Nullable Maximizer maximizer() {
    if (!analysed) {
      maximizer = slice.maximizer().orElse(null);
      analysed = true;
    }
    return maximizer;
  }

  /** Returns the run's one search by row, if the inner problem is to be searched that way. */
  public Optional<RowSearch> rows() {
    InnerProblem owner = run.inner;
    if (!owner.splitKnown) {
      owner.rows = RowSplit.of(run.oracle.uncounted()).map(this::newRowSearch).orElse(null);
      owner.splitKnown = true;
    }
    return Optional.ofNullable(owner.rows);
  }

  private RowSearch newRowSearch(RowSplit split) {
    Runnable onPass =
        () -> {
          run.checkpoint();
          run.oracle.countRowPass();
        };
    return new RowSearch(split, run.q, run.y, restarts()::next, onPass);
  }

  private Sampler restarts() {
    return new Sampler(run.q, Sampler.nearestZero(run.q), RESTART_SEED);
  }

  private InnerStructure knownStructure() {
    if (run.y.length == 0) {
      return InnerStructure.NONE;
    }
    return maximizer == null ? InnerStructure.GENERAL : maximizer.structure();
  }

  /** Returns whether nothing makes a maximum global. */
  public boolean isLocal() {
    maximizer();
    return knownStructure() == InnerStructure.GENERAL || rows().isPresent();
  }

  public void moveTo(double[] to) {
    slice.moveTo(to);
    penalty = run.p.value(x);
  }

  /** Returns p(x). */
  public double penalty() {
    return penalty;
  }

  /** Returns {@code f + p - q} without counting the call. */
  public double objective(double[] y) {
    return slice.value(y) - run.q.value(y) + penalty;
  }

  /** Returns F(x, y). */
  public double payoff(double[] y) {
    return -(smooth(y) + convex(y));
  }

  /** Writes ∇ₓf(x, y); returns whether it is finite. */
  public boolean gradientX(double[] y, double[] out) {
    run.oracle.gradientX(slice, y, out);
    return Vectors.isFinite(out);
  }

  /** Returns the measured residual of x against this y, without counting the calls. */
  public double residualX(double[] y, double tolerance) {
    double[] gradient = new double[x.length];
    slice.gradientX(y, gradient);
    return Residual.of(run.p, x, gradient, tolerance);
  }

  /** Returns the measured residual of y at this x, without counting the calls. */
  public double residualY(double[] y, double tolerance) {
    double[] gradient = new double[y.length];
    slice.gradientY(y, gradient);
    Vectors.scale(-1, gradient, gradient);
    return Residual.of(run.q, y, gradient, tolerance);
  }

  @Override
  public double smooth(double[] y) {
    return -run.oracle.value(slice, y);
  }

  @Override
  public double convex(double[] y) {
    return run.q.value(y);
  }

  @Override
  public void gradient(double[] y, double[] out) {
    run.oracle.gradientY(slice, y, out);
    for (int i = 0; i < out.length; i++) {
      out[i] *= -1;
    }
  }

  @Override
  public void prox(double[] y, double step) {
    run.oracle.proxQ(y, step);
  }

  @Override
  public void tried(double[] y, double h, double step, boolean accepted) {
    run.report(Step.Kind.TRIAL, x, y, penalty - h, step, accepted);
    if (accepted) {
      run.oracle.countInnerStep();
      run.report(Step.Kind.INNER, x, y, penalty - h, step, true);
    }
  }

  /**
   * Moves y to a maximum, global if the structure allows, until a step gains at most {@code gain}.
   * Returns F(x, y): +∞ if it is unbounded, NaN if it is undefined.
   */
  public double maximize(double[] y, double gain) {
    if (y.length == 0) {
      double payoff = payoff(y);
      return payoff < Double.POSITIVE_INFINITY ? payoff : Double.NaN;
    }
    if (rows().isPresent()) {
      return searchByRow(rows().get(), y, gain, 0);
    }
    Maximizer global = maximizer();
    if (global != null) {
      global.maximize(y, run.checkpoint);
    }
    return climb(y, gain);
  }

  /** Ascent on all rows as one has the last word, as it knows edges and runaways. */
  private double searchByRow(RowSearch search, double[] y, double gain, int restarts) {
    search.moveTo(x);
    search.offer(y, 0, gain);
    if (restarts > 0) {
      Sampler sampler = restarts();
      search.offer(Sampler.nearestZero(run.q), RESTART_PASSES, gain);
      for (int i = 0; i < restarts; i++) {
        search.restart(sampler::next, i % 2 == 1, RESTART_PASSES, gain);
      }
      search.climbOthers(CLIMB_PASSES, gain);
    }
    search.climb(CLIMB_PASSES, gain);
    Vectors.copy(search.best(), y);
    return climb(y, gain);
  }

  /** As {@link #maximize}, to the end of the hill that y is on. */
  public double ascend(double[] y) {
    return climb(y, 0);
  }

  private double climb(double[] y, double gain) {
    if (ascent == null) {
      ascent = new SpectralProximalGradient(run, this);
    }
    if (stronger == null) {
      return ascent.climb(y, gain, MOST_STEPS);
    }
    if (!illConditioned) {
      int most = FEW_STEPS + 4 * Math.min(y.length, FEW_STEPS);
      double payoff = ascent.climb(y, gain, most);
      illConditioned = ascent.steps() == most && Double.isFinite(payoff);
      if (!illConditioned) {
        return payoff;
      }
    }
    return Double.isFinite(payoff(y)) ? stronger.climb(x, y) : ascent.climb(y, gain, MOST_STEPS);
  }

  /** Sets the method that takes over once ascent proves slow, or at once if it has proved so. */
  public void fallBackOn(Ascent method, boolean atOnce) {
    stronger = method;
    illConditioned |= atOnce;
  }

  /** As {@link #maximize}, but a general problem is also tried from seeded restarts. */
  public double search(double[] y, double gain) {
    return search(y, gain, RESTARTS);
  }

  private double search(double[] y, double gain, int restarts) {
    if (rows().isPresent()) {
      return searchByRow(rows().get(), y, gain, restarts);
    }
    double best = maximize(y, gain);
    return isLocal() ? restart(y, best, gain, restarts) : best;
  }

  /** Climbs from seeded points, and moves y to any that ends above its payoff. */
  private double restart(double[] y, double incumbent, double gain, int restarts) {
    double best = incumbent;
    Sampler sampler = restarts();
    for (int i = 0; i <= restarts && best != Double.POSITIVE_INFINITY; i++) {
      double[] other = i == 0 ? Sampler.nearestZero(run.q) : sampler.next();
      double payoff = other.length == 0 ? maximize(other, gain) : climb(other, gain);
      if (payoff > best || (Double.isNaN(best) && !Double.isNaN(payoff))) {
        best = payoff;
        Vectors.copy(other, y);
      }
    }
    return best;
  }

  /** Searches from y, which it improves, and proves what can be proven. */
  public Enclosure enclose(double[] y) {
    boolean byRow = rows().isPresent();
    int joint = y.length <= AUDIT_RESTARTS ? AUDIT_RESTARTS : RESTARTS;
    int restarts = byRow ? ROW_AUDIT_RESTARTS : joint;
    double lower = search(y, 0, restarts) + penalty;
    double upper = Double.POSITIVE_INFINITY;
    Maximizer prover = y.length > 0 ? maximizer() : maximizer;
    if (prover != null && Double.isFinite(lower)) {
      upper = prover.upperBound(y, run.checkpoint);
      lower = objective(y);
      boolean searched = y.length > 0 && !byRow && knownStructure() != InnerStructure.CONCAVE;
      if (searched && !(upper - lower <= WIDE_GAP * Math.abs(lower))) {
        lower = restart(y, climb(y, 0), 0, restarts) + penalty;
      }
    }
    if (y.length > 0 && Double.isFinite(lower) && !Double.isFinite(upper) && isPole(y)) {
      lower = Double.POSITIVE_INFINITY;
    }
    return Api.ACCESS.enclosure(lower, upper, y, knownStructure());
  }

  /**
   * Returns whether F rises without bound toward y. As the distance from a peak grows by equal
   * factors, F falls by more each time; from a pole it falls by the same or less.
   */
  private boolean isPole(double[] y) {
    Interior interior = new Interior(run.q, y);
    double[] nearest = interior.toward(y, 0, POLE_PROBES[0]);
    double level = payoff(nearest);
    double fall = Double.POSITIVE_INFINITY;
    for (int k = 1; k < POLE_PROBES.length; k++) {
      double next = payoff(interior.toward(y, 0, POLE_PROBES[k]));
      if (!(next < level && level - next <= 1.5 * fall)) {
        return false;
      }
      fall = level - next;
      level = next;
    }
    // Rounding can fall in that pattern too, but has no slope to match.
    double[] slopes = new double[y.length];
    gradient(nearest, slopes);
    int steepest = 0;
    for (int i = 0; i < y.length; i++) {
      slopes[i] = Math.abs(slopes[i] * (nearest[i] - y[i]));
      steepest = slopes[i] > slopes[steepest] ? i : steepest;
    }
    boolean pole = Vectors.norm(slopes) >= fall / 100;
    if (pole) {
      run.inner.diagnosis.pole(y, steepest);
    }
    return pole;
  }

  /** Proves what can be proven from y, and looks for no better one. */
  public Enclosure encloseFrom(double[] y) {
    double lower = objective(y);
    Maximizer global = Double.isFinite(lower) ? maximizer() : null;
    double upper =
        global == null ? Double.POSITIVE_INFINITY : global.upperBound(y, Checkpoint::poll);
    return Api.ACCESS.enclosure(objective(y), upper, y, knownStructure());
  }

  /** Returns the enclosure of a pair that there was no time to audit. */
  Enclosure unproven(double value, double[] y) {
    return Api.ACCESS.enclosure(value, Double.POSITIVE_INFINITY, y, knownStructure());
  }
}
