package org.minimax4j.dsl.internal.compile;

import static org.minimax4j.dsl.internal.numeric.DirectedRounding.productUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.quotientUp;
import static org.minimax4j.dsl.internal.numeric.DirectedRounding.sumUp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.IntervalVector;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.solver.internal.Vectors;

/** The argument of a nonsmooth term, as {@code scale[k] * variable[index[k]] + shift[k]}. */
public final class Coordinates {
  private final ExpressionNode term;
  private final int[] index;
  private final double[] scale;
  private final double[] shift;
  private final IntervalVector exactScale;
  private final IntervalVector exactShift;
  private final Leaf.Input variable;

  /** Returns null for an argument of any other form, as no prox is known for it. */
  public static @Nullable Coordinates of(ExpressionNode term) {
    ExpressionNode node = term.arguments().get(0);
    List<EntrywiseAffine> maps = new ArrayList<>();
    while (!(node.what() instanceof Leaf.Input)) {
      if (selection(node) != null) {
        node = node.arguments().get(0);
        continue;
      }
      EntrywiseAffine affine = EntrywiseAffine.of(node);
      if (affine == null) {
        return null;
      }
      maps.add(affine);
      node = affine.argument();
    }
    return new Coordinates(term, maps.iterator());
  }

  private static @Nullable Selection selection(ExpressionNode node) {
    return node.what() instanceof Linear linear
            && linear.map() instanceof Selection selection
            && selection.copies() == 1
        ? selection
        : null;
  }

  private Coordinates(ExpressionNode term, Iterator<EntrywiseAffine> maps) {
    this.term = term;
    ExpressionNode node = term.arguments().get(0);
    index = IntStream.range(0, node.shape().size()).toArray();
    scale = new double[index.length];
    shift = new double[index.length];
    Arrays.fill(scale, 1);
    exactScale = new IntervalVector(index.length);
    exactShift = new IntervalVector(index.length);
    exactScale.setAll(k -> Interval.ONE);
    while (!(node.what() instanceof Leaf.Input)) {
      node = unwrap(node, maps);
    }
    variable = (Leaf.Input) node.what();
    if (!Vectors.isFinite(scale) || !Vectors.isFinite(shift)) {
      throw new IllegalArgumentException(
          term + " scales or shifts its variable by NaN or infinity; check for a division by 0");
    }
  }

  /** Absorbs one operation, and returns the argument that holds the variable. */
  private ExpressionNode unwrap(ExpressionNode node, Iterator<EntrywiseAffine> maps) {
    Selection selection = selection(node);
    if (selection != null) {
      Arrays.setAll(index, k -> selection.source(index[k]));
      return node.arguments().get(0);
    }
    EntrywiseAffine affine = maps.next();
    for (int k = 0; k < index.length; k++) {
      exactShift.add(k, exactScale.get(k).times(affine.exactOffset().apply(index[k])));
      exactScale.set(k, exactScale.get(k).times(affine.exactFactor().apply(index[k])));
      shift[k] += scale[k] * affine.offset().applyAsDouble(index[k]);
      scale[k] *= affine.factor().applyAsDouble(index[k]);
    }
    return affine.argument();
  }

  /** Returns the variable. */
  public Leaf.Input variable() {
    return variable;
  }

  /** Places the term in a player's vector, where its variable starts at {@code offset}. */
  public List<Placement> place(int offset, double weight) {
    Nonsmooth nonsmooth = (Nonsmooth) term.what();
    Shape shape = term.arguments().get(0).shape();
    int rows = nonsmooth.rowWise() ? 1 : shape.rows();
    int length = rows * shape.columns();
    Nonsmooth.checkShape(term, rows, shape.columns());
    ExpressionNode label = term;
    List<Placement> placements = new ArrayList<>();
    for (int from = 0; from < index.length; from += length) {
      Placement placement =
          new Placement(
              label::toString,
              nonsmooth.function(),
              rows,
              shape.columns(),
              Arrays.stream(index, from, from + length).map(i -> offset + i).toArray(),
              Arrays.copyOfRange(scale, from, from + length),
              Arrays.copyOfRange(shift, from, from + length),
              weight);
      placements.add(
          nonsmooth.function() instanceof Box box ? outward(box, placement, from) : placement);
    }
    return placements;
  }

  /** Widens a box by what rounding may have moved its argument, so that it loses no point. */
  private Placement outward(Box box, Placement placement, int from) {
    if (IntStream.range(from, from + placement.size()).allMatch(this::isExact)) {
      return placement;
    }
    return placement.withFunction(
        box.widened(placement.size(), (k, bound) -> argumentError(from + k, bound)));
  }

  private boolean isExact(int k) {
    return Folding.error(scale[k], exactScale.get(k)) == 0
        && Folding.error(shift[k], exactShift.get(k)) == 0;
  }

  /** Bounds the error of one entry of the argument, where its exact value is given. */
  private double argumentError(int k, double argument) {
    Interval reach = Interval.of(argument).minus(exactShift.get(k));
    double least = exactScale.get(k).abs().low();
    double ofScale = productUp(Folding.error(scale[k], exactScale.get(k)), reach.magnitude());
    return sumUp(quotientUp(ofScale, least), Folding.error(shift[k], exactShift.get(k)));
  }

  /**
   * Reports the rounding that no box has absorbed.
   *
   * @param offset where the variable starts in y, or -1 if it is part of x
   */
  public void report(Folding folding, int offset) {
    ConvexTerm function = ((Nonsmooth) term.what()).function();
    for (int k = 0; k < index.length; k++) {
      if (!function.isSet()) {
        folding.coefficient(scale[k], exactScale.get(k));
        folding.coefficient(shift[k], exactShift.get(k));
      } else if (offset >= 0 && !(function instanceof Box) && !isExact(k)) {
        double least = exactScale.get(k).abs().low();
        folding.drift(
            offset + index[k],
            quotientUp(Folding.error(scale[k], exactScale.get(k)), least),
            quotientUp(Folding.error(shift[k], exactShift.get(k)), least));
      }
    }
  }
}
