package org.minimax4j.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.minimax4j.dsl.Dataset;
import org.minimax4j.project.ExampleRun;

class RobustLogisticTest {
  @TempDir Path folder;

  /** The classes' means are 2√3 apart in unit noise, so the best rule is right Φ(√3) = 95.8%. */
  @Test
  void comesCloseToTheBestRuleOnItsOwnData() {
    ExampleRun run = ExampleRun.succeeding("RobustLogistic");
    assertThat(run.out()).contains("STATIONARY");
    assertThat(run.number("enclosure width:")).isBetween(0.0, 1e-6);
    // After scaling, the first three features have means of ±1/√2 and noise of 1/√2.
    double[] w = run.numbers("coefficients:");
    double margin = (w[0] + w[1] + w[2]) / Math.sqrt(2);
    double noise =
        Math.sqrt(IntStream.range(0, 10).mapToDouble(j -> w[j] * w[j] / (j < 3 ? 2 : 1)).sum());
    NormalDistribution score = new NormalDistribution(margin, noise);
    double intercept = run.number("intercept:");
    double wrong =
        (score.cumulativeProbability(intercept) + score.cumulativeProbability(-intercept)) / 2;
    assertThat(100 * (1 - wrong)).isCloseTo(95.8, within(1.0));
  }

  @Test
  void minimisesTheWorstCaseOfAFile() throws IOException {
    Random random = new Random(1);
    double[][] features = new double[90][];
    double[] labels = new double[features.length];
    List<String> lines = new ArrayList<>(List.of("a,b,label"));
    for (int i = 0; i < labels.length; i++) {
      features[i] = new double[] {50 + 10 * random.nextGaussian(), random.nextGaussian()};
      labels[i] = features[i][0] - 55 + 8 * random.nextGaussian() > 0 ? 1 : -1;
      lines.add(features[i][0] + "," + features[i][1] + "," + labels[i]);
    }
    Path file = Files.write(folder.resolve("data.csv"), lines);
    Dataset training = Dataset.ofClasses(features, labels).training();

    ExampleRun run = ExampleRun.succeeding("RobustLogistic", file.toString());

    double[] best = compassSearch(x -> worstCase(training, x));
    assertThat(run.number("worst-case objective:"))
        .isCloseTo(worstCase(training, best), within(1e-7));
    assertThat(run.numbers("coefficients:")).containsExactly(Arrays.copyOf(best, 2), within(1e-3));
    assertThat(run.number("intercept:")).isCloseTo(best[2], within(1e-3));
    Dataset heldOut = Dataset.ofClasses(features, labels).heldOut();
    long right =
        IntStream.range(0, heldOut.size()).filter(i -> margin(heldOut, i, best) > 0).count();
    assertThat(run.number("held-out accuracy:"))
        .isCloseTo(100.0 * right / heldOut.size(), within(0.05));
  }

  @Test
  void printsTheColumnsThatItsOptionsChose() throws IOException {
    String rows = "ant,1,red,5\nbee,4,red,3\ncat,2,blue,8\n".repeat(4);
    Path file = Files.writeString(folder.resolve("data.csv"), "kind,a,colour,b\n" + rows);
    ExampleRun run =
        ExampleRun.succeeding(
            "RobustLogistic",
            file.toString(),
            "--label",
            "kind",
            "--drop",
            "colour",
            "--positive",
            "bee");
    assertThat(run.out())
        .contains("label: kind (classes the rest < bee)", "features: a, b", "dropped: colour");
    assertThat(run.number("held-out accuracy:")).isEqualTo(100);
  }

  @Test
  void namesTheLineOfAFileThatItCannotUse() throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), "a,b,label\n1,2,0\n3,?,1\n");
    ExampleRun run = ExampleRun.of("RobustLogistic", file.toString());
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("line 3: column 2 is \"?\"").hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  private static double margin(Dataset samples, int row, double[] x) {
    double[] features = samples.features()[row];
    return samples.labels()[row] * (x[0] * features[0] + x[1] * features[1] + x[2]);
  }

  /** The worst weights are max(0, 1 + loss - level)/n, at the level where they add up to 1. */
  private static double worstCase(Dataset samples, double[] x) {
    int n = samples.size();
    double[] loss = new double[n];
    for (int i = 0; i < n; i++) {
      loss[i] = Math.log1p(Math.exp(-margin(samples, i, x)));
    }
    double level = 0;
    for (double stride = 64; stride > 1e-15; stride /= 2) {
      double next = level + stride;
      level = Arrays.stream(loss).map(l -> Math.max(0, 1 + l - next)).sum() >= n ? next : level;
    }
    double value = 0.01 * (Math.log1p(x[0] * x[0]) + Math.log1p(x[1] * x[1]));
    for (double l : loss) {
      double share = Math.max(0, 1 + l - level);
      value += (share * l - 0.5 * (share - 1) * (share - 1)) / n;
    }
    return value;
  }

  private static double[] compassSearch(ToDoubleFunction<double[]> f) {
    double[] best = new double[3];
    double stride = 1;
    while (stride > 1e-7) {
      boolean moved = false;
      for (int k = 0; k < 2 * best.length; k++) {
        double[] trial = best.clone();
        trial[k / 2] += k % 2 == 0 ? stride : -stride;
        if (f.applyAsDouble(trial) < f.applyAsDouble(best)) {
          best = trial;
          moved = true;
        }
      }
      stride /= moved ? 1 : 2;
    }
    return best;
  }
}
