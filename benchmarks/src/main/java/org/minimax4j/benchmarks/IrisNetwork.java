package org.minimax4j.benchmarks;

import static org.minimax4j.dsl.Terms.box;
import static org.minimax4j.dsl.Terms.matmul;
import static org.minimax4j.dsl.Terms.mean;
import static org.minimax4j.dsl.Terms.relu;
import static org.minimax4j.dsl.Terms.rowLogSumExp;
import static org.minimax4j.dsl.Terms.rowSums;
import static org.minimax4j.dsl.Terms.squaredNorm;
import static org.minimax4j.dsl.Terms.tanh;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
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

  private IrisNetwork(boolean rectified, boolean centred, double decay) throws IOException {
    this.rectified = rectified;
    this.centred = centred;
    this.decay = decay;
    List<String[]> rows;
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("iris.csv"))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      rows = text.lines().skip(1).map(line -> line.split(",", -1)).toList();
    }
    List<String> species = rows.stream().map(row -> row[INPUTS]).distinct().toList();
    labels = rows.stream().mapToInt(row -> species.indexOf(row[INPUTS])).toArray();
    features =
        rows.stream()
            .map(row -> Arrays.stream(row, 0, INPUTS).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    for (int j = 0; centred && j < INPUTS; j++) {
      int column = j;
      double mean = Arrays.stream(features).mapToDouble(row -> row[column]).sum() / labels.length;
      Arrays.stream(features).forEach(row -> row[column] -= mean);
    }
  }

  /** Returns the network with raw and centred data, each without and with weight decay. */
  static List<IrisNetwork> variants(boolean rectified) throws IOException {
    return List.of(
        new IrisNetwork(rectified, false, 0),
        new IrisNetwork(rectified, false, DECAY),
        new IrisNetwork(rectified, true, 0),
        new IrisNetwork(rectified, true, DECAY));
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
    SplittableRandom random = new SplittableRandom(seed);
    Minimax training =
        Minimax.minimize(first, firstBias, second, secondBias)
            .maximize(moves)
            .plus(mean(rowLogSumExp(scores).minus(rowSums(scores.times(oneHot)))))
            .subjectTo(box(moves, -RADIUS, RADIUS))
            .startAt(first, glorot(random, INPUTS, HIDDEN))
            .startAt(second, glorot(random, HIDDEN, CLASSES));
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
    double[] weights = new double[(INPUTS + 1) * HIDDEN + (HIDDEN + 1) * CLASSES];
    System.arraycopy(glorot(random, INPUTS, HIDDEN), 0, weights, 0, INPUTS * HIDDEN);
    System.arraycopy(
        glorot(random, HIDDEN, CLASSES), 0, weights, (INPUTS + 1) * HIDDEN, HIDDEN * CLASSES);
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
