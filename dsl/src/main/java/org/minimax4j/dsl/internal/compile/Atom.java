package org.minimax4j.dsl.internal.compile;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.internal.atoms.Abs;
import org.minimax4j.dsl.internal.atoms.PerRun;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Interval;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.CompressedRows;
import org.minimax4j.dsl.internal.linear.Factorization;
import org.minimax4j.dsl.internal.linear.Matrix;
import org.minimax4j.dsl.internal.linear.Selection;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Elementwise;
import org.minimax4j.dsl.internal.ops.Linear;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.functions.Cvar;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.LambdaMax;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.functions.SumLargest;
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;

/**
 * A node seen as a convex term of one argument. The argument's entries are cut into consecutive
 * pieces of {@code rows × columns}, and the term is applied to each. A concave atom, such as {@code
 * minimum}, is built as the negative of a convex one.
 *
 * @param summed whether the node is the sum over the pieces, or else has an entry for each
 */
public record Atom(
    ExpressionNode argument, ConvexTerm term, int rows, int columns, boolean summed) {
  /** Returns null unless the node is a penalty, a set, {@code abs}, {@code relu} or a maximum. */
  public static @Nullable Atom of(ExpressionNode node) {
    if (node.what() instanceof Nonsmooth nonsmooth) {
      return of(nonsmooth, node);
    }
    if (node.what() instanceof PerRun each) {
      ConvexTerm term = each.function().term();
      int rows =
          term instanceof NuclearNorm nuclear
              ? nuclear.rows()
              : term instanceof LambdaMax ? Factorization.order(each.length()) : 1;
      return new Atom(node.arguments().get(0), term, rows, each.length() / rows, false);
    }
    if (node.what() instanceof Elementwise each && each.function().hasKink(Interval.ENTIRE)) {
      ConvexTerm term = each.function() instanceof Abs ? new L1Norm() : new PositiveParts();
      return new Atom(node.arguments().get(0), term, 1, 1, false);
    }
    return null;
  }

  /** Moves the linear map inside a total variation or a group norm to the argument. */
  private static Atom of(Nonsmooth nonsmooth, ExpressionNode node) {
    ExpressionNode u = node.arguments().get(0);
    int rows = nonsmooth.rowWise() ? 1 : u.shape().rows();
    int columns = u.shape().columns();
    int length = rows * columns;
    Nonsmooth.checkShape(node, rows, columns);
    if (nonsmooth.function() instanceof TotalVariation) {
      TotalVariation.requireLine(node::toString, rows, columns);
      ExpressionNode steps =
          length == 1
              ? Algebra.scale(0, u)
              : Algebra.combine(
                  "totalVariation", Add.MINUS, window(u, length, 1), window(u, length, 0));
      return new Atom(steps, new L1Norm(), 1, Math.max(1, length - 1), true);
    }
    if (nonsmooth.function() instanceof GroupNorm norm) {
      int[] members = norm.members();
      return members.length == 0
          ? new Atom(Algebra.scale(0, u), new L1Norm(), rows, columns, true)
          : new Atom(gather(u, length, members), norm.onMembers(), 1, members.length, true);
    }
    return new Atom(u, nonsmooth.function(), rows, columns, true);
  }

  /** Returns all but one entry of each piece, from the given one on. */
  private static ExpressionNode window(ExpressionNode u, int length, int first) {
    int size = u.shape().size();
    Selection selection = new Selection(size, first, size / length, length - 1, length, 1);
    return new ExpressionNode(
        new Linear(selection, "", first == 0 ? "[:-1]" : "[1:]"),
        Shape.matrix(size / length, length - 1),
        u);
  }

  /** Returns some entries of each piece, as a vector. */
  static ExpressionNode gather(ExpressionNode u, int length, int[] entries) {
    int size = u.shape().size();
    int count = size / length * entries.length;
    int[] sources = new int[count];
    Arrays.setAll(sources, k -> k / entries.length * length + entries[k % entries.length]);
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    Matrix picks =
        CompressedRows.of(count, size, IntStream.range(0, count).toArray(), sources, ones);
    return Products.left(picks, Indexing.row(Indexing.reshape(u, 1, size), 0));
  }

  /** Returns the number of entries in a piece. */
  public int length() {
    return rows * columns;
  }

  /** Returns the number of pieces. */
  public int pieces() {
    return argument.shape().size() / length();
  }

  /** Returns 1 if the term never falls as an entry rises, -1 if it never rises, and otherwise 0. */
  int monotonicity() {
    if (term instanceof Hinge || term instanceof LogBarrier) {
      return -1;
    }
    return term instanceof PositiveParts
            || term instanceof MaxEntry
            || term instanceof SumLargest
            || term instanceof Cvar
        ? 1
        : 0;
  }
}
