import static org.minimax4j.dsl.Terms.*;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.minimax4j.dsl.CsvReader;
import org.minimax4j.dsl.Dataset;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Solution;
import org.minimax4j.dsl.Variable;
import org.minimax4j.solver.ProximalBundle;

/**
 * Trains a network with one hidden tanh layer twice, without and with an adversary who may move
 * each sample within a ball, and attacks both on held-out rows. Run {@code ./run
 * examples/AdversarialTraining.java [FILE.csv [options]]}.
 */
public final class AdversarialTraining {
  private static final int HIDDEN = 4;
  private static final double RADIUS = 0.5;
  private static final double DECAY = 0.001;

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Dataset data = load(args);
    if (args.length > 0) {
      System.out.println(data);
    }
    Dataset training = data.training();
    Dataset heldOut = data.heldOut();
    Variable layer = Variable.matrix("layer", training.width(), HIDDEN);
    Variable bias = Variable.vector("bias", HIDDEN);
    Variable output = Variable.vector("output", HIDDEN);
    Variable moves = Variable.matrix("moves", training.size(), training.width());

    // All-zero weights are a saddle point, so training starts from random ones.
    Random random = new Random(1);
    Minimax network =
        Minimax.minimize(layer, bias, output)
            .plus(DECAY, squaredNorm(layer).plus(squaredNorm(bias)).plus(squaredNorm(output)))
            .startAt(layer, random.doubles(layer.size(), -0.3, 0.3).toArray())
            .startAt(output, random.doubles(HIDDEN, -0.3, 0.3).toArray());
    Expression clean = margins(constant(training.features()), training, layer, bias, output);
    Expression moved = margins(moves.plus(training.features()), training, layer, bias, output);
    ProximalBundle solver = ProximalBundle.builder().tolerance(1e-3).build();
    Solution ordinary = network.plus(mean(softplus(clean.negate()))).compile().solve(solver);
    Solution adversarial =
        network
            .maximize(moves)
            .plus(mean(softplus(moved.negate())))
            .subjectTo(ball(moves, RADIUS).rowWise())
            .compile()
            .solve(solver);

    System.out.printf(
        "%d training rows, %d held out, %d features, radius %s%n",
        training.size(), heldOut.size(), training.width(), RADIUS);
    System.out.println("training       clean  attacked  status");
    for (Solution trained : new Solution[] {ordinary, adversarial}) {
      Network fixed =
          new Network(
              trained.get(layer).toDoubleMatrix(), trained.array(bias), trained.array(output));
      double[] unmoved = new double[heldOut.size() * heldOut.width()];
      System.out.printf(
          "%-12s  %5.1f%%    %5.1f%%  %s%n",
          trained == ordinary ? "ordinary:" : "adversarial:",
          fixed.accuracy(heldOut, unmoved),
          fixed.accuracy(heldOut, fixed.attack(heldOut)),
          trained.status());
    }
    System.out.println("adversarial objective: " + adversarial.enclosure());
    System.out.println("The attack is local too, so a stronger one may lower its figures.");
  }

  /** Returns each row's score times its label, which is positive where the network is right. */
  private static Expression margins(
      Expression inputs, Dataset samples, Expression layer, Expression bias, Expression output) {
    return matmul(tanh(matmul(inputs, layer).plus(bias)), output).times(samples.labels());
  }

  private record Network(double[][] layer, double[] bias, double[] output) {
    /** Returns the moves, row after row, that lower the margins most. */
    double[] attack(Dataset samples) {
      Variable moves = Variable.matrix("moves", samples.size(), samples.width());
      Expression inputs = moves.plus(samples.features());
      return Minimax.minimize(moves)
          .plus(sum(margins(inputs, samples, constant(layer), constant(bias), constant(output))))
          .subjectTo(ball(moves, RADIUS).rowWise())
          .compile()
          .solve()
          .array(moves);
    }

    double accuracy(Dataset samples, double[] moves) {
      return 100.0
          * IntStream.range(0, samples.size()).filter(i -> margin(samples, moves, i) > 0).count()
          / samples.size();
    }

    private double margin(Dataset samples, double[] moves, int row) {
      double score = 0;
      for (int h = 0; h < HIDDEN; h++) {
        double sum = bias[h];
        for (int j = 0; j < layer.length; j++) {
          sum += (samples.features()[row][j] + moves[row * layer.length + j]) * layer[j][h];
        }
        score += Math.tanh(sum) * output[h];
      }
      return score * samples.labels()[row];
    }
  }

  private static Dataset load(String[] args) {
    try {
      return args.length == 0 ? synthetic() : CsvReader.fromArguments(args).readTwoClasses();
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
      throw e;
    }
  }

  /**
   * Eight features lean toward the label by half their noise. The other two differ by a small
   * amount that gives the label away, and that an adversary can reverse.
   */
  private static Dataset synthetic() {
    Random random = new Random(1);
    double[][] features = new double[600][10];
    double[] labels = new double[features.length];
    for (int i = 0; i < labels.length; i++) {
      double label = random.nextBoolean() ? 1 : -1;
      labels[i] = label;
      Arrays.setAll(features[i], j -> random.nextGaussian() + 0.5 * label);
      double shared = random.nextGaussian();
      features[i][0] = shared + 0.2 * label;
      features[i][1] = shared - 0.2 * label;
    }
    return Dataset.ofClasses(features, labels);
  }
}
