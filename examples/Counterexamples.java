import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.minimax4j.dsl.Plots;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Counterexample;
import org.minimax4j.properties.Falsifier;
import org.minimax4j.properties.InputSpace;
import org.minimax4j.properties.Inputs;
import org.minimax4j.properties.LandscapeLaws;
import org.minimax4j.properties.ProxLaws;
import org.minimax4j.properties.SolverLaws;
import org.minimax4j.solver.InexactProximalGradient;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.Trace;

/**
 * Searches for counterexamples to five plausible claims, and shrinks them.
 *
 * <p>Usage: {@code ./run examples/Counterexamples.java [seed [folder]]}. Given a folder, it also
 * saves each one there as JSON, and draws the first two.
 */
public class Counterexamples {
  public static void main(String[] args) throws IOException {
    if (args.length > 2 || (args.length > 0 && !args[0].matches("-?\\d{1,18}"))) {
      System.err.println(
          "the arguments are "
              + Arrays.toString(args)
              + "; pass [seed [folder]], with a whole number as the seed");
      System.exit(2);
    }
    Falsifier falsifier =
        Falsifier.seeded(args.length > 0 ? Long.parseLong(args[0]) : 1).tries(5_000);
    InputSpace sizes = InputSpace.empty().size("n", 1, 8);

    Counterexample[] found = {
      refute(
          falsifier,
          "Problem (35) meets the KL inequality at the paper's constants",
          LandscapeLaws.ofHadamard()),
      refute(
          falsifier,
          "Algorithm 1 reaches a global optimum from outside the level set too",
          SolverLaws.ofProximalGradientFromAnyStart()),
      refute(
          falsifier,
          "The step sizes obey (13) even if L is understated",
          SolverLaws.ofProximalGradientWithUnderstatedSmoothness()),
      refute(
          falsifier,
          "Project, then threshold, is the prox of l1 on the unit ball",
          chained(sizes, in -> new Chained(new double[in.integer("n")], true))),
      refute(
          falsifier,
          "Threshold, then project, is the prox of l1 on an off-centre ball",
          chained(sizes.real("center", -3, 3, "n"), in -> new Chained(in.array("center"), false)))
    };

    System.out.println("The last of them, as Java:\n\n" + found[4].toJava());
    if (args.length > 1) {
      Path folder = Path.of(args[1]);
      for (int i = 0; i < found.length; i++) {
        found[i].save(folder.resolve("counterexample-" + (i + 1) + ".json"));
      }
      found[0].draw(folder.resolve("counterexample-1.png"));
      drawRun(found[1], folder.resolve("counterexample-2.png"));
      System.out.println("Saved in " + folder.toAbsolutePath());
    }
  }

  static Counterexample refute(Falsifier falsifier, String belief, Claim claim) {
    Counterexample found =
        falsifier
            .search(claim)
            .orElseThrow(() -> new IllegalStateException(falsifier.report(claim).toString()));
    System.out.println("False: " + belief + ".\n  " + found + "\n");
    return found;
  }

  static Claim chained(InputSpace parameters, Function<Inputs, Proximable> family) {
    return ProxLaws.of(parameters, family).only("optimality");
  }

  /** Algorithm 2 runs Algorithm 1 on y, so from the same start its path stays on the wrong peak. */
  static void drawRun(Counterexample found, Path file) throws IOException {
    Trace trace = Trace.ofOuterSteps();
    InexactProximalGradient.builder()
        .lipschitz(1)
        .iterations(20)
        .listener(trace)
        .build()
        .solve(found.oracle(), found.x(), found.y());
    Plots.landscape(file, found.oracle(), trace);
  }

  /** The l1 norm on a ball of radius 1, whose "prox" takes the two proxes one after the other. */
  record Chained(double[] center, boolean projectFirst) implements Proximable {
    @Override
    public int dimension() {
      return center.length;
    }

    @Override
    public double value(double[] z) {
      return distance(z) <= 1 + 1e-12
          ? Arrays.stream(z).map(Math::abs).sum()
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void prox(double[] v, double step, double[] out) {
      double[] z = projectFirst ? threshold(project(v), step) : project(threshold(v, step));
      System.arraycopy(z, 0, out, 0, z.length);
    }

    double[] threshold(double[] v, double step) {
      return Arrays.stream(v).map(e -> Math.signum(e) * Math.max(Math.abs(e) - step, 0)).toArray();
    }

    double[] project(double[] v) {
      double stretch = Math.max(1, distance(v));
      double[] z = new double[v.length];
      Arrays.setAll(z, i -> center[i] + (v[i] - center[i]) / stretch);
      return z;
    }

    double distance(double[] z) {
      double squares = 0;
      for (int i = 0; i < z.length; i++) {
        squares += (z[i] - center[i]) * (z[i] - center[i]);
      }
      return Math.sqrt(squares);
    }
  }
}
