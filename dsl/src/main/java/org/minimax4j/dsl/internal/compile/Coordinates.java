package org.minimax4j.dsl.internal.compile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.solver.internal.Text;
import org.minimax4j.solver.internal.Vectors;

/** The argument of a nonsmooth term, as {@code scale[k] * variable[index[k]] + shift[k]}. */
final class Coordinates {
  private final ExpressionNode term;
  private final int[] index;
  private final double[] scale;
  private final double[] shift;
  private final Leaf.Input variable;

  /** Refuses an argument of any other form, as no prox is known for it. */
  Coordinates(ExpressionNode term) {
    this.term = term;
    ExpressionNode node = term.arguments().get(0);
    index = IntStream.range(0, node.shape().size()).toArray();
    scale = new double[index.length];
    shift = new double[index.length];
    Arrays.fill(scale, 1);
    while (!(node.what() instanceof Leaf.Input)) {
      node = unwrap(node);
    }
    variable = (Leaf.Input) node.what();
    if (!Vectors.isFinite(scale) || !Vectors.isFinite(shift)) {
      throw new IllegalArgumentException(
          term + " scales or shifts its variable by NaN or infinity; check for a division by 0");
    }
  }

  /** Absorbs one operation, and returns the argument that holds the variable. */
  private ExpressionNode unwrap(ExpressionNode node) {
    if (node.what() instanceof Linear linear
        && linear.map() instanceof Selection selection
        && selection.copies() == 1) {
      Arrays.setAll(index, k -> selection.source(index[k]));
      return node.arguments().get(0);
    }
    EntrywiseAffine affine = EntrywiseAffine.of(node);
    if (affine == null) {
      throw new IllegalArgumentException(
          Text.format(
              "%s has no exact prox, because of %s; pass one variable or a slice of it, scaled and"
                  + " shifted by constants, or use a smooth term such as softplus or squaredNorm",
              term, node));
    }
    for (int k = 0; k < index.length; k++) {
      shift[k] += scale[k] * affine.offset().applyAsDouble(index[k]);
      scale[k] *= affine.factor().applyAsDouble(index[k]);
    }
    return affine.argument();
  }

  Leaf.Input variable() {
    return variable;
  }

  /** Places the term in a player's vector, where its variable starts at {@code offset}. */
  void place(int offset, double weight, List<Placement> placements) {
    Nonsmooth nonsmooth = (Nonsmooth) term.what();
    Shape shape = term.arguments().get(0).shape();
    int rows = nonsmooth.rowWise() ? 1 : shape.rows();
    int length = rows * shape.columns();
    Nonsmooth.checkShape(term, rows, shape.columns());
    ExpressionNode label = term;
    for (int from = 0; from < index.length; from += length) {
      placements.add(
          new Placement(
              label::toString,
              nonsmooth.function(),
              rows,
              shape.columns(),
              Arrays.stream(index, from, from + length).map(i -> offset + i).toArray(),
              Arrays.copyOfRange(scale, from, from + length),
              Arrays.copyOfRange(shift, from, from + length),
              weight));
    }
  }
}
