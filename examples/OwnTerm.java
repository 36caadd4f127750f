import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Locale;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.properties.Falsifier;
import org.minimax4j.properties.ProxLaws;
import org.minimax4j.properties.Report;
import org.minimax4j.solver.Proximable;

/**
 * Defines a term that the library lacks, checks it against the prox laws and uses it in a problem.
 * Run {@code ./run examples/OwnTerm.java}.
 */
public final class OwnTerm {
  /** The bridge penalty {@code Σ |z_i|^(3/2)}, between the lasso and ridge. */
  record Bridge(int dimension) implements Proximable {
    @Override
    public double value(double[] z) {
      double sum = 0;
      for (double entry : z) {
        sum += Math.pow(Math.abs(entry), 1.5);
      }
      return sum;
    }

    /** With {@code s = √|z|}, the optimality condition is {@code s² + 1.5 step s = |v|}. */
    @Override
    public void prox(double[] v, double step, double[] out) {
      double half = 0.75 * step;
      for (int i = 0; i < dimension; i++) {
        double size = Math.abs(v[i]);
        double s = size / (half + Math.hypot(half, Math.sqrt(size)));
        out[i] = Math.copySign(s * s, v[i]);
      }
    }
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Bridge bridge = new Bridge(3);

    // This throws if a law fails. In a test class, implementing ProxContract does the same.
    Report report = Falsifier.seeded(1).verify(ProxLaws.of(bridge));
    System.out.printf("laws that held: %d, on %d cases%n", report.laws().size(), report.cases());

    // Fit x to a target that an adversary may move by up to 0.5 in each coordinate.
    double[] target = {2, -6.5, 0};
    Variable x = Variable.vector("x", 3);
    Variable y = Variable.vector("y", 3);
    Solution solution =
        Minimax.minimize(x)
            .maximize(y)
            .plus(0.5, squaredNorm(x.minus(y).minus(target)))
            .plus(penalty("bridge", bridge, x))
            .subjectTo(box(y, -0.5, 0.5))
            .compile()
            .solve();

    double[] best = Arrays.stream(solution.array(x)).map(e -> Math.round(e * 1e5) / 1e5).toArray();
    System.out.println("status: " + solution.status());
    System.out.println("x: " + Arrays.toString(best));
    System.out.printf("value: %.7f, at most %.7f%n", solution.value(), solution.upperBound());
  }
}
