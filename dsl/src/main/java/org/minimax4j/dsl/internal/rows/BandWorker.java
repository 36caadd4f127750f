package org.minimax4j.dsl.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.minimax4j.dsl.internal.graph.AdjointTable;
import org.minimax4j.dsl.internal.graph.Kernel;
import org.minimax4j.dsl.internal.linear.BandMultiplier;
import org.minimax4j.dsl.internal.linear.MatrixProduct;
import org.minimax4j.dsl.internal.rows.Footprint.Slot;
import org.minimax4j.dsl.internal.rows.RowRegion.Source;
import org.minimax4j.solver.internal.Vectors;

/** One thread's arrays and steps for taking the bands of a region forward and back. */
final class BandWorker {
  private final RowRegion region;
  private final Workspace whole;
  private final SweepProgram opening = new SweepProgram();
  private final SweepProgram closing = new SweepProgram();
  private final SweepProgram full;
  private final SweepProgram last;

  /** By slot, and by seed and slot: this part's totals so far. */
  private final double[][] sums;

  private final double[][][] gradientSums;

  /** By seed, then by slot. The first seed's also serve the forward steps. */
  private final BandMultiplier[][] multipliers;

  private int part;
  private int first;

  BandWorker(RowRegion region, Workspace whole) {
    this.region = region;
    this.whole = whole;
    int count = region.slots.size();
    sums = new double[count][];
    gradientSums = new double[region.seeds.size()][count][];
    multipliers = new BandMultiplier[region.seeds.size()][count];
    // Backward, so that a product is flushed before the total that it adds to is handed in.
    for (int s = count - 1; s >= 0; s--) {
      if (whole.sums[s] != null) {
        sums[s] = running(whole.sums[s], s);
      }
      for (int g = 0; g < multipliers.length; g++) {
        if (whole.gradientSums[g][s] != null) {
          gradientSums[g][s] = running(whole.gradientSums[g][s], s);
        }
        prepareProduct(g, s);
      }
    }
    full = program(region.height);
    last = region.rows % region.height == 0 ? full : program(region.rows % region.height);
  }

  private double[] running(Totals totals, int s) {
    double[] total = new double[region.size(s, 0)];
    opening.addFor(totals.goal, () -> Arrays.fill(total, 0));
    closing.addFor(totals.goal, () -> totals.set(part, total));
    return total;
  }

  private void prepareProduct(int g, int s) {
    Slot slot = region.slots.get(s);
    MatrixProduct product = slot.rule() == null ? null : slot.rule().matrix();
    if (product == null) {
      return;
    }
    BandMultiplier multiplier = product.newBandMultiplier(region.height);
    multipliers[g][s] = multiplier;
    int argument = slot.arguments().get(0);
    // A sweep that failed may have left something held back, so each part starts by loading.
    opening.add(goals -> true, () -> multiplier.load(whole.values[argument]));
    if (region.reached[g][s]) {
      closing.addFor(region.gradients[s], () -> multiplier.flush(gradientSums[g][argument]));
    }
  }

  /** Takes the bands of one part in turn. */
  void sweep(int number, int goals) {
    part = number;
    long bands = (region.rows - 1L) / region.height + 1;
    int end = (int) (bands * (part + 1) / region.parts);
    opening.run(goals);
    for (int band = (int) (bands * part / region.parts); band < end; band++) {
      first = band * region.height;
      (band == bands - 1 ? last : full).run(goals);
    }
    closing.run(goals);
  }

  private SweepProgram program(int height) {
    SweepProgram program = new SweepProgram();
    double[][] values = new double[region.slots.size()][];
    Kernel[] kernels = new Kernel[values.length];
    for (int s = 0; s < values.length; s++) {
      Slot slot = region.slots.get(s);
      RowRule rule = slot.rule();
      values[s] =
          rule == null && !slot.cut() ? whole.values[s] : new double[region.size(s, height)];
      if (rule != null && rule.matrix() == null) {
        kernels[s] = rule.onBand().apply(height).newKernel();
      }
      forward(program, s, kernel(kernels, 0, s), values);
    }
    for (int g = 0; g < multipliers.length; g++) {
      backward(program, g, kernels, values);
    }
    return program;
  }

  private Kernel kernel(Kernel[] kernels, int g, int s) {
    return multipliers[g][s] == null ? kernels[s] : new MatrixRows(multipliers[g][s]);
  }

  private double[][] arguments(int s, double[][] values) {
    return region.slots.get(s).arguments().stream().map(a -> values[a]).toArray(double[][]::new);
  }

  private void forward(SweepProgram program, int s, Kernel kernel, double[][] values) {
    double[][] in = arguments(s, values);
    double[] out = values[s];
    double[] all = whole.values[s];
    int width = region.size(s, 1);
    program.add(
        goals -> region.sources[goals][s] == Source.LOADED,
        () -> System.arraycopy(all, first * width, out, 0, out.length));
    program.add(
        goals -> region.sources[goals][s] == Source.COMPUTED, () -> kernel.forward(in, out));
    double[] sum = sums[s];
    if (sum != null) {
      program.addFor(region.valuesOf(s), () -> Vectors.addScaled(sum, 1, out, sum));
    } else if (region.kept[s]) {
      program.addFor(
          region.valuesOf(s), () -> System.arraycopy(out, 0, all, first * width, out.length));
    }
  }

  private void backward(SweepProgram program, int g, Kernel[] kernels, double[][] values) {
    AdjointTable adjoints = new AdjointTable(values.length);
    for (int s = 0; s < values.length; s++) {
      if (gradientSums[g][s] != null) {
        adjoints.accumulate(s, gradientSums[g][s]);
      } else if (region.reached[g][s] && region.seeds.get(g).factors().containsKey(s)) {
        adjoints.pass(s, seed(program, g, s, values[s].length), List.of());
      }
    }
    for (int s = values.length - 1; s >= 0; s--) {
      if (!region.reached[g][s]) {
        continue;
      }
      Slot slot = region.slots.get(s);
      double[] adjoint = adjoints.of(s);
      for (int k = 0; k < slot.arguments().size(); k++) {
        int target = slot.arguments().get(k);
        if (region.reached[g][target]) {
          List<Runnable> steps = new ArrayList<>();
          double[][] in = arguments(s, values);
          adjoints.pull(target, kernel(kernels, g, s), k, in, values[s], adjoint, steps);
          steps.forEach(step -> program.addFor(region.gradients[target], step));
        }
      }
      if (slot.rule() == null && slot.cut()) {
        double[] all = whole.gradients[g][s];
        int width = region.size(s, 1);
        program.addFor(
            region.gradients[s],
            () -> System.arraycopy(adjoint, 0, all, first * width, adjoint.length));
      }
    }
  }

  /** Returns the array that holds a band's share of an output's adjoint. */
  private double[] seed(SweepProgram program, int g, int s, int size) {
    if (region.onePass) {
      return whole.seeds[g][s];
    }
    double[] band = new double[size];
    int width = region.slots.get(s).cut() ? region.size(s, 1) : 0;
    program.addFor(
        region.gradients[s],
        () -> System.arraycopy(whole.seeds[g][s], first * width, band, 0, size));
    return band;
  }

  /** The current band's rows of a constant matrix. */
  private final class MatrixRows implements Kernel {
    private final BandMultiplier multiplier;

    MatrixRows(BandMultiplier multiplier) {
      this.multiplier = multiplier;
    }

    @Override
    public void forward(double[][] in, double[] out) {
      multiplier.apply(first, out);
    }

    @Override
    public void backward(
        int argument, double[][] in, double[] out, double[] adjoint, double[] into) {
      multiplier.addTransposed(first, adjoint, into);
    }

    @Override
    public Flow flow(int argument) {
      return Flow.ADDS;
    }
  }
}
