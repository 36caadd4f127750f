package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.mean;
import static org.minimax4j.dsl.Terms.relu;
import static org.minimax4j.dsl.Terms.rowLogSumExp;
import static org.minimax4j.dsl.Terms.rowSums;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.tanh;

import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.minimax4j.dsl.CsvReader;
import org.minimax4j.dsl.Dataset;
import org.minimax4j.dsl.Expression;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.Variable;

/**
 * Adversarial training of a 4-8-3 network with the cross-entropy loss on the iris data (R. A.
 * Fisher, "The use of multiple measurements in taxonomic problems", 1936; measured by E. Anderson).
 * The weights are the first layer row by row, its bias, the second layer and its bias.
 */
final class IrisNetwork {
  static final int INPUTS = 4;
  static final int HIDDEN = 8;
  static final int CLASSES = 3;

  /** Where the second layer begins among the weights. */
  static final int SECOND = (INPUTS + 1) * HIDDEN;

  /** How far each entry may move, in centimetres. */
  static final double RADIUS = 0.2;

  private static final double DECAY = 1e-3;

  final boolean rectified;

  /** Whether each column has had its mean subtracted. */
  private final boolean centred;

  /** The factor on the squared norm of the weights. */
  final double decay;

  final double[][] features;

  final int[] labels;

  private IrisNetwork(Dataset iris, boolean rectified, boolean centred, double decay) {
    this.rectified = rectified;
    this.centred = centred;
    this.decay = decay;
    labels = Arrays.stream(iris.labels()).mapToInt(label -> (int) label).toArray();
    features = Arrays.stream(iris.features()).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; centred && j < INPUTS; j++) {
      int column = j;
      double mean = Arrays.stream(features).mapToDouble(row -> row[column]).sum() / labels.length;
      Arrays.stream(features).forEach(row -> row[column] -= mean);
    }
  }

  /** Returns the network with raw and centred data, each without and with weight decay. */
  static List<IrisNetwork> variants(boolean rectified) {
    URL file = Objects.requireNonNull(IrisNetwork.class.getResource("iris.csv"));
    Dataset iris = CsvReader.of(Path.of(URI.create(file.toString()))).readClasses();
    return List.of(
        new IrisNetwork(iris, rectified, false, 0),
        new IrisNetwork(iris, rectified, false, DECAY),
        new IrisNetwork(iris, rectified, true, 0),
        new IrisNetwork(iris, rectified, true, DECAY));
  }

  /** Returns the problem, from Glorot's uniform weights and zero biases. */
  Problem compile(long seed) {
    Variable first = Variable.matrix("first", INPUTS, HIDDEN);
    Variable firstBias = Variable.vector("firstBias", HIDDEN);
    Variable second = Variable.matrix("second", HIDDEN, CLASSES);
    Variable secondBias = Variable.vector("secondBias", CLASSES);
    Variable moves = Variable.matrix("moves", labels.length, INPUTS);
    double[][] oneHot = new double[labels.length][CLASSES];
    for (int i = 0; i < labels.length; i++) {
      oneHot[i][labels[i]] = 1;
    }
    Expression sums = matmul(moves.plus(features), first).plus(firstBias);
    Expression scores = matmul(rectified ? relu(sums) : tanh(sums), second).plus(secondBias);
    double[] start = start(seed);
    Minimax training =
        Minimax.minimize(first, firstBias, second, secondBias)
            .maximize(moves)
            .plus(mean(rowLogSumExp(scores).minus(rowSums(scores.times(oneHot)))))
            .subjectTo(box(moves, -RADIUS, RADIUS))
            .startAt(first, Arrays.copyOf(start, first.size()))
            .startAt(second, Arrays.copyOfRange(start, SECOND, SECOND + second.size()));
    if (decay > 0) {
      for (Variable weights : List.of(first, firstBias, second, secondBias)) {
        training = training.plus(decay, squaredNorm(weights));
      }
    }
    return training.compile();
  }

  /** Returns the weights at which {@link #compile} starts. */
  static double[] start(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] weights = new double[SECOND + (HIDDEN + 1) * CLASSES];
    System.arraycopy(glorot(random, INPUTS, HIDDEN), 0, weights, 0, INPUTS * HIDDEN);
    System.arraycopy(glorot(random, HIDDEN, CLASSES), 0, weights, SECOND, HIDDEN * CLASSES);
    return weights;
  }

  private static double[] glorot(SplittableRandom random, int in, int out) {
    double bound = Math.sqrt(6.0 / (in + out));
    return random.doubles((long) in * out, -bound, bound).toArray();
  }

  @Override
  public String toString() {
    return (rectified ? "ReLU" : "tanh")
        + (centred ? ", centred" : "")
        + (decay > 0 ? ", decay" : "");
  }
}
