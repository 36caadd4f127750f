import static org.minimax4j.dsl.Terms.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.Baseline;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.MinimaxSolver;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.ProximalBundle;
import org.minimax4j.solver.Result;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.Status;

/**
 * Seven hard problems from the minimax literature: the default solver, untuned, against three
 * baselines that are tuned for each problem. Every answer is judged by a proven bound on Ψ(x).
 *
 * <p>Usage: {@code ./run examples/Literature.java [random starts [iterations of a baseline]]}. The
 * defaults are 100 and 10,000.
 */
public class Literature {
  /** Most optima are at 0, which a solver can hit by luck, so its variable is u = x + SHIFT. */
  static final double SHIFT = Math.PI / 10;

  static final Variable U = Variable.scalar("u");
  static final Expression X = U.minus(SHIFT);
  static final Variable Y = Variable.scalar("y");

  static final double[] STEPS = {0.001, 0.01, 0.05, 0.25};
  static final double[] PULLS = {0.5, 1, 10};
  static final double[][] RATES = {{0.02, 0.1}, {0.8, 0.8}};
  static final int TUNING_STARTS = 5;

  /** An answer whose Ψ is this near the optimum counts as optimal. */
  static final double OPTIMAL = 1e-5;

  /** An x is stationary if Ψ falls no faster than FLAT over a step of PROBE to either side. */
  static final double PROBE = 1e-4;

  static final double FLAT = 1e-2;

  /** Both players live in [-bound, bound]. The optimum comes from a refined dense grid. */
  record Game(String name, double bound, double optimum, Problem problem) {
    Game(String name, double bound, double optimum, Expression f) {
      this(
          name,
          bound,
          optimum,
          Minimax.minimize(U)
              .maximize(Y)
              .plus(f)
              .subjectTo(box(U, SHIFT - bound, SHIFT + bound), box(Y, -bound, bound))
              .compile());
    }

    double psi(double x) {
      return problem.enclose(SHIFT + Math.max(-bound, Math.min(bound, x))).upperBound();
    }
  }

  record Entrant(String name, String setting, MinimaxSolver solver) {}

  record Answer(Game game, double x, double psi, boolean claimed, long calls) {
    double gap() {
      return psi - game.optimum();
    }

    boolean isStationary() {
      return Math.min(game.psi(x - PROBE), game.psi(x + PROBE)) >= psi - FLAT * PROBE;
    }
  }

  static List<Game> games() {
    Expression xy = X.times(Y);
    Expression valley = Y.minus(X.times(3)).plus(X.pow(3).times(0.05));
    Expression envelope = exp(X.pow(2).plus(Y.pow(2)).times(-0.01));
    Expression sines = sin(X).pow(2).times(3).minus(10).times(sin(Y).pow(2));
    return List.of(
        new Game(
            "Forsaken", 1.5, 0.201184464, coupled(X.times(Y.minus(0.45)), 0.25, -0.5, 1.0 / 6)),
        new Game("GlobalForsaken", 4.0 / 3, 0, coupled(xy, 1.0 / 3, -1.0 / 3, 2.0 / 21)),
        new Game("Bilinearly coupled", 4, 25, coupled(xy.times(10), -10, 1)),
        new Game(
            "Sixth-order",
            2,
            0,
            X.pow(2).times(4).minus(valley.pow(2)).minus(Y.pow(4).times(0.1)).times(envelope)),
        new Game(
            "Convex-nonconcave",
            1,
            0.002423892,
            X.pow(2)
                .times(2)
                .plus(xy.times(4))
                .plus(Y.pow(3).times(4.0 / 3))
                .plus(even(Y, -1, -0.25))),
        new Game("KL-nonconcave", 1, 0, X.pow(2).plus(sines).minus(Y.pow(2).times(4))),
        new Game(
            "Dirac-GAN", 2, -2 * Math.log(2), softplus(xy.negate()).negate().minus(Math.log(2))));
  }

  /** Returns {@code coupling + h(x) - h(y)} for an even polynomial h. */
  static Expression coupled(Expression coupling, double... h) {
    return coupling.plus(even(X, h)).minus(even(Y, h));
  }

  /** Returns the polynomial with these coefficients of t², t⁴ and so on. */
  static Expression even(Expression t, double... coefficients) {
    Expression sum = t.pow(2).times(coefficients[0]);
    for (int k = 1; k < coefficients.length; k++) {
      sum = sum.plus(t.pow(2 * k + 2).times(coefficients[k]));
    }
    return sum;
  }

  public static void main(String[] args) {
    if (args.length > 2 || !Arrays.stream(args).allMatch(arg -> arg.matches("[1-9]\\d{0,6}"))) {
      System.err.println("the arguments are " + List.of(args) + "; pass [starts [iterations]],");
      System.err.println("as whole numbers from 1 to 9999999");
      System.exit(2);
    }
    int starts = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    int iterations = args.length > 1 ? Integer.parseInt(args[1]) : 10_000;

    MinimaxSolver standard = ProximalBundle.builder().build();
    MinimaxSolver blind = (oracle, x, y) -> standard.solve(new BlackBox(oracle), x, y);
    print(
        "Of %d starts, how many end at a stationary point of the worst case, how many the", starts);
    print("solver claims as STATIONARY, and how many are optimal; then medians.");
    for (Game game : games()) {
      print(
          "%n%-20s %10s %7s %7s %9s %7s  %s",
          game.name(), "stationary", "claimed", "optimal", "gap", "calls", "best setting");
      report(game, starts, new Entrant("default", "", standard));
      report(game, starts, new Entrant("black box", "", blind));
      for (List<Entrant> grid : grids(iterations)) {
        report(game, starts, tuned(game, grid));
      }
      Answer best = answers(game, ProximalBundle.builder().starts(16).build(), 1).get(0);
      print("  %-44s %9.1e %7d", "best of sixteen starts", best.gap(), best.calls());
    }
  }

  static List<List<Entrant>> grids(int iterations) {
    List<Entrant> plain = new ArrayList<>();
    List<Entrant> extra = new ArrayList<>();
    List<Entrant> smoothed = new ArrayList<>();
    for (double stepX : STEPS) {
      for (double stepY : STEPS) {
        String steps = "steps " + stepX + ", " + stepY;
        plain.add(
            new Entrant(
                "two-timescale",
                steps,
                Baseline.twoTimescale(stepX, stepY).iterations(iterations).build()));
        extra.add(
            new Entrant(
                "extragradient",
                steps,
                Baseline.extragradient(stepX, stepY).iterations(iterations).build()));
        for (double pull : PULLS) {
          for (double[] rates : RATES) {
            Baseline.Builder solver =
                Baseline.doublySmoothed(stepX, stepY, pull, pull, rates[0], rates[1]);
            String setting = steps + "; pull " + pull + "; rates " + rates[0] + ", " + rates[1];
            smoothed.add(
                new Entrant("doubly smoothed", setting, solver.iterations(iterations).build()));
          }
        }
      }
    }
    return List.of(plain, extra, smoothed);
  }

  /** Picks the least mean gap over the first few starts, and among equals the fewest calls. */
  static Entrant tuned(Game game, List<Entrant> grid) {
    record Score(Entrant entrant, long gap, long calls) {}
    return grid.parallelStream()
        .map(
            entrant -> {
              List<Answer> answers = answers(game, entrant.solver(), TUNING_STARTS);
              return new Score(
                  entrant,
                  answers.stream().mapToLong(answer -> (long) (answer.gap() / OPTIMAL)).sum(),
                  answers.stream().mapToLong(Answer::calls).sum());
            })
        .min(Comparator.comparingLong(Score::gap).thenComparingLong(Score::calls))
        .orElseThrow()
        .entrant();
  }

  /** Every solver gets the same starts, uniform in the box. */
  static List<Answer> answers(Game game, MinimaxSolver solver, int starts) {
    Random random = new Random(1);
    List<double[]> pairs =
        Stream.generate(() -> random.doubles(2, -game.bound(), game.bound()).toArray())
            .limit(starts)
            .toList();
    return pairs.parallelStream().map(pair -> answer(game, solver, pair[0], pair[1])).toList();
  }

  static Answer answer(Game game, MinimaxSolver solver, double x, double y) {
    Result result =
        solver.solve(game.problem().oracle(), new double[] {x + SHIFT}, new double[] {y});
    double end = result.x()[0] - SHIFT;
    boolean claimed = result.status() == Status.STATIONARY;
    return new Answer(game, end, game.psi(end), claimed, result.counts().oracleCalls());
  }

  static void report(Game game, int starts, Entrant entrant) {
    List<Answer> answers = answers(game, entrant.solver(), starts);
    print(
        "  %-18s %10d %7d %7d %9.1e %7.0f  %s",
        entrant.name(),
        answers.stream().filter(Answer::isStationary).count(),
        answers.stream().filter(Answer::claimed).count(),
        answers.stream().filter(answer -> answer.gap() <= OPTIMAL).count(),
        median(answers, Answer::gap),
        median(answers, Answer::calls),
        entrant.setting());
  }

  static double median(List<Answer> answers, ToDoubleFunction<Answer> figure) {
    return answers.stream().mapToDouble(figure).sorted().toArray()[answers.size() / 2];
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values).stripTrailing());
  }

  /** Hides the compiler's global inner solver, whose interval work no count of calls includes. */
  record BlackBox(MinimaxOracle oracle) implements MinimaxOracle {
    @Override
    public Proximable p() {
      return oracle.p();
    }

    @Override
    public Proximable q() {
      return oracle.q();
    }

    @Override
    public Slice newSlice() {
      Slice slice = oracle.newSlice();
      return new Slice() {
        @Override
        public void moveTo(double[] x) {
          slice.moveTo(x);
        }

        @Override
        public double value(double[] y) {
          return slice.value(y);
        }

        @Override
        public void gradientX(double[] y, double[] out) {
          slice.gradientX(y, out);
        }

        @Override
        public void gradientY(double[] y, double[] out) {
          slice.gradientY(y, out);
        }
      };
    }
  }
}
