package org.minimax4j.dsl.internal.prox.calculus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.limits.WorkMeter;
import org.minimax4j.dsl.internal.prox.core.ArrayMath;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.ProxOperator;
import org.minimax4j.dsl.internal.prox.core.Scratch;
import org.minimax4j.dsl.internal.prox.core.ScratchPool;
import org.minimax4j.dsl.internal.prox.separable.SeparableSum;
import org.minimax4j.dsl.internal.prox.separable.Summand;
import org.minimax4j.solver.internal.Require;
import org.minimax4j.solver.internal.Vectors;

/** A scalar on every coordinate, and blocks of joint terms on some. */
final class ComposedSum implements ConvexSum {
  private final SeparableSum scalars;
  private final List<int[]> at;
  private final List<ConnectedBlock> blocks;
  private final ProxOperator method;

  /** The block of each coordinate, or -1; empty if there are no blocks. */
  private final int[] owner;

  private final ScratchPool pool;

  ComposedSum(SeparableSum scalars, List<int[]> at, List<ConnectedBlock> blocks, ScratchPool pool) {
    this.scalars = scalars;
    this.at = List.copyOf(at);
    this.blocks = List.copyOf(blocks);
    this.pool = pool;
    method = BlockSeparableProx.of(scalars, at, blocks);
    owner = new int[blocks.isEmpty() ? 0 : scalars.size()];
    Arrays.fill(owner, -1);
    for (int j = 0; j < at.size(); j++) {
      for (int i : at.get(j)) {
        owner[i] = j;
      }
    }
  }

  @Override
  public int dimension() {
    return scalars.size();
  }

  @Override
  public double value(double[] z) {
    double sum = scalars.value(checked("z", z));
    if (blocks.isEmpty() || !Double.isFinite(sum)) {
      return sum;
    }
    Scratch scratch = pool.take();
    for (int j = 0; j < blocks.size(); j++) {
      if (at.get(j).length == z.length) {
        sum += blocks.get(j).value(z, scratch);
      } else {
        double[] part = scratch.take(at.get(j).length);
        ArrayMath.gather(z, at.get(j), part);
        sum += blocks.get(j).value(part, scratch);
        scratch.give(part);
      }
    }
    pool.give(scratch);
    return sum;
  }

  @Override
  public void prox(double[] v, double step, double[] out) {
    checked("v", v);
    checked("out", out);
    Require.positive("step", step);
    if (blocks.isEmpty()) {
      scalars.prox(v, step, out);
      return;
    }
    if (v != out) {
      Vectors.copy(v, out);
    }
    Scratch scratch = pool.take();
    method.prox(out, step, null, scratch);
    pool.give(scratch);
  }

  @Override
  public void scaledProx(double[] z, double step, double[] metric) {
    Scratch scratch = pool.take();
    if (blocks.isEmpty()) {
      scalars.prox(z, step, metric, scratch);
    } else if (method instanceof BlockSeparableProx split) {
      split.proxByBlock(z, step, metric, scratch);
    } else {
      blocks.get(0).scaledProx(z, step, metric, scratch);
    }
    pool.give(scratch);
  }

  @Override
  public boolean takesAnyMetric(int coordinate) {
    int j = owner(coordinate);
    return j < 0 || blocks.get(j).takesAnyMetric();
  }

  private double[] checked(String name, double[] vector) {
    return Require.length(name, vector, scalars.size());
  }

  private int owner(int coordinate) {
    Objects.checkIndex(coordinate, dimension());
    return owner.length == 0 ? -1 : owner[coordinate];
  }

  /** Returns how many coordinates of a block come before a coordinate. */
  private int position(int block, int coordinate) {
    int found = Arrays.binarySearch(at.get(block), coordinate);
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public double low(int coordinate) {
    int j = owner(coordinate);
    return j < 0
        ? scalars.at(coordinate).range().low()
        : blocks.get(j).bounds().low(position(j, coordinate));
  }

  @Override
  public double high(int coordinate) {
    int j = owner(coordinate);
    return j < 0
        ? scalars.at(coordinate).range().high()
        : blocks.get(j).bounds().high(position(j, coordinate));
  }

  @Override
  public double radius(int from, int to) {
    NormBound total = new NormBound();
    for (int i = from; i < to; i++) {
      WorkMeter.pollAt(i);
      int j = owner(i);
      if (j < 0) {
        total.add(Math.max(-low(i), high(i)));
      } else if (at.get(j)[position(j, from)] == i) {
        blocks.get(j).bounds().addRadius(position(j, from), position(j, to), total);
      }
    }
    return total.get();
  }

  @Override
  public double strongConvexity() {
    double least = dimension() == 0 ? 0 : Double.MAX_VALUE;
    for (int i = 0; i < dimension() && least > 0; i++) {
      WorkMeter.pollAt(i);
      List<Summand> summands = scalars.at(i).summands();
      double modulus = 0;
      for (Summand summand : summands) {
        modulus += summand.modulus(low(i), high(i));
      }
      least = Math.min(least, modulus * (1 - (summands.size() + 4) * Vectors.EPSILON));
    }
    return least >= Double.MIN_NORMAL ? least : 0;
  }

  @Override
  public double conditioning() {
    return blocks.stream().mapToDouble(ConnectedBlock::conditioning).max().orElse(1);
  }

  @Override
  public double shiftSize() {
    return blocks.stream().mapToDouble(ConnectedBlock::shiftSize).max().orElse(0);
  }

  @Override
  public double valueError(double[] z) {
    checked("z", z);
    SumError error = new SumError();
    for (int i = 0; i < z.length; i++) {
      WorkMeter.pollAt(i);
      for (Summand summand : scalars.at(i).summands()) {
        error.add(summand.value(z[i]), 1, summand.argumentError(z[i]));
      }
    }
    if (!blocks.isEmpty()) {
      Scratch scratch = pool.take();
      for (int j = 0; j < blocks.size(); j++) {
        double[] part = scratch.take(at.get(j).length);
        ArrayMath.gather(z, at.get(j), part);
        blocks.get(j).addValueError(part, error, scratch);
        scratch.give(part);
      }
      pool.give(scratch);
    }
    return error.get();
  }

  @Override
  public int block(int coordinate) {
    int j = owner(coordinate);
    return j < 0 ? coordinate : at.get(j)[0];
  }

  @Override
  public ConvexSum restrict(int[] coordinates) {
    List<int[]> keptAt = new ArrayList<>();
    List<ConnectedBlock> kept = new ArrayList<>();
    int unmatched = 0;
    boolean valid = true;
    for (int k = 0; k < coordinates.length; k++) {
      int j = owner(coordinates[k]);
      valid &= k == 0 || coordinates[k - 1] < coordinates[k];
      unmatched += j < 0 ? 0 : 1;
      if (j >= 0 && at.get(j)[0] == coordinates[k]) {
        int[] positions = PartialSum.positions(at.get(j), coordinates);
        valid &= Arrays.stream(positions).allMatch(position -> position >= 0);
        unmatched -= positions.length;
        keptAt.add(positions);
        kept.add(blocks.get(j));
      }
    }
    if (!valid || unmatched != 0) {
      throw Require.refuse(
          "coordinates", Arrays.toString(coordinates), "whole blocks in ascending order");
    }
    return new ComposedSum(scalars.select(coordinates), keptAt, kept, pool);
  }

  @Override
  public @Nullable Kink kink(int coordinate) {
    return owner(coordinate) < 0 ? scalars.at(coordinate).kink() : null;
  }

  @Override
  public boolean isIndicator() {
    return blocks.stream().allMatch(ConnectedBlock::isIndicator)
        && IntStream.range(0, dimension()).allMatch(i -> scalars.at(i).summands().isEmpty());
  }

  @Override
  public @Nullable Ellipsoid ellipsoid() {
    boolean alone =
        blocks.size() == 1
            && at.get(0).length == dimension()
            && isIndicator()
            && IntStream.range(0, dimension()).allMatch(i -> scalars.at(i).range().isFree());
    return alone ? blocks.get(0).ellipsoid() : null;
  }
}
