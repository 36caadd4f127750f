package org.minimax4j.dsl.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.minimax4j.dsl.internal.atoms.Abs;
import org.minimax4j.dsl.internal.atoms.ConvexFunction;
import org.minimax4j.dsl.internal.atoms.EuclideanLength;
import org.minimax4j.dsl.internal.atoms.HuberLoss;
import org.minimax4j.dsl.internal.atoms.LargestEntries;
import org.minimax4j.dsl.internal.atoms.PerRun;
import org.minimax4j.dsl.internal.atoms.Relu;
import org.minimax4j.dsl.internal.atoms.SingularValueSum;
import org.minimax4j.dsl.internal.atoms.TopEigenvalue;
import org.minimax4j.dsl.internal.atoms.UserPenalty;
import org.minimax4j.dsl.internal.graph.Elementary;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.ops.Add;
import org.minimax4j.dsl.internal.ops.Affine;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Quotient;
import org.minimax4j.dsl.internal.ops.SquaredNorm;
import org.minimax4j.dsl.internal.ops.TimesLog;
import org.minimax4j.dsl.internal.ops.Transcendental;
import org.minimax4j.dsl.internal.prox.core.ConvexTerm;
import org.minimax4j.dsl.internal.prox.functions.Cvar;
import org.minimax4j.dsl.internal.prox.functions.ElasticNet;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;
import org.minimax4j.dsl.internal.prox.functions.Hinge;
import org.minimax4j.dsl.internal.prox.functions.Huber;
import org.minimax4j.dsl.internal.prox.functions.L1Norm;
import org.minimax4j.dsl.internal.prox.functions.L2Norm;
import org.minimax4j.dsl.internal.prox.functions.LambdaMax;
import org.minimax4j.dsl.internal.prox.functions.LinearFunction;
import org.minimax4j.dsl.internal.prox.functions.LogBarrier;
import org.minimax4j.dsl.internal.prox.functions.MaxEntry;
import org.minimax4j.dsl.internal.prox.functions.MaxNorm;
import org.minimax4j.dsl.internal.prox.functions.NegativeEntropy;
import org.minimax4j.dsl.internal.prox.functions.NuclearNorm;
import org.minimax4j.dsl.internal.prox.functions.PositiveParts;
import org.minimax4j.dsl.internal.prox.functions.SumLargest;
import org.minimax4j.dsl.internal.prox.functions.SumOfSquares;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;

/**
 * Writes penalties as operations, so that a tape can evaluate them anywhere in an expression. A
 * barrier or an entropy outside its domain is then NaN, as the logarithm is.
 */
public final class Formulas {
  private final ExpressionNode penalty;
  private final Atom atom;

  private Formulas(ExpressionNode penalty) {
    this.penalty = penalty;
    atom = Objects.requireNonNull(Atom.of(penalty));
  }

  /** Returns the same expression, printed as before, with operations for all its penalties. */
  public static ExpressionNode evaluable(ExpressionNode root) {
    IdentityHashMap<ExpressionNode, ExpressionNode> done = new IdentityHashMap<>();
    ExpressionNode result = root;
    for (ExpressionNode node : root.inOrder()) {
      result = node;
      if (!node.isSmooth()) {
        ExpressionNode[] in =
            node.arguments().stream().map(done::get).toArray(ExpressionNode[]::new);
        result = node.what() instanceof Nonsmooth ? of(node, in[0]) : node.withArguments(in);
      }
      done.put(node, result);
    }
    return result;
  }

  /** Returns one penalty as operations on a stand-in for its argument. */
  static ExpressionNode of(ExpressionNode penalty, ExpressionNode argument) {
    Formulas formulas = new Formulas(penalty.withArguments(argument));
    return formulas.total().writtenAs(penalty);
  }

  private ExpressionNode total() {
    ConvexTerm term = atom.term();
    ExpressionNode u = atom.argument();
    if (term instanceof SumOfSquares) {
      return squares(u);
    } else if (term instanceof ElasticNet net) {
      ExpressionNode l1 = Algebra.scale(net.l1Weight(), sum(new Abs(), u));
      return Algebra.combine("elasticNet", Add.PLUS, l1, Algebra.scale(net.l2Weight(), squares(u)));
    } else if (term instanceof L1Norm) {
      return sum(new Abs(), u);
    } else if (term instanceof PositiveParts) {
      return sum(new Relu(), u);
    } else if (term instanceof Hinge) {
      return sum(new Relu(), Algebra.apply(new Affine(-1, 1), u));
    } else if (term instanceof Huber huber) {
      return sum(new HuberLoss(huber), u);
    } else if (term instanceof LogBarrier) {
      return Algebra.scale(-1, sum(Transcendental.LOG, u));
    } else if (term instanceof NegativeEntropy) {
      return sum(new TimesLog(), u);
    } else if (term instanceof LinearFunction linear) {
      ExpressionNode c = Algebra.constant("c", new double[][] {linear.coefficients()});
      ExpressionNode pieces = Indexing.reshape(u, atom.pieces(), atom.length());
      return Indexing.sum(Algebra.combine("linear", new Multiply(), c, pieces));
    } else if (term instanceof MaxNorm) {
      return sum(
          new LargestEntries(1), atom.length(), Algebra.apply(new Abs(), u).writtenAs(penalty));
    } else if (term instanceof Cvar cvar) {
      double count = cvar.count(atom.length());
      return Algebra.apply(new Quotient(count), sum(new LargestEntries(count), atom.length(), u));
    } else if (term instanceof GroupNorm norm) {
      return groups(norm);
    }
    return sum(joint(term), atom.length(), u);
  }

  private ConvexFunction joint(ConvexTerm term) {
    if (term instanceof MaxEntry) {
      return new LargestEntries(1);
    } else if (term instanceof SumLargest largest) {
      return new LargestEntries(largest.count());
    } else if (term instanceof LambdaMax) {
      return new TopEigenvalue();
    } else if (term instanceof NuclearNorm && atom.rows() > 1 && atom.columns() > 1) {
      return new SingularValueSum(atom.rows());
    } else if (term instanceof NuclearNorm || term instanceof L2Norm) {
      return new EuclideanLength();
    } else if (term instanceof UserTerm user) {
      return new UserPenalty(user);
    }
    throw new IllegalArgumentException(penalty + " is a set, which has no formula");
  }

  /** Takes all the groups of one size in one operation. */
  private ExpressionNode groups(GroupNorm norm) {
    Map<Integer, List<int[]>> bySize =
        Arrays.stream(norm.groups())
            .collect(
                Collectors.groupingBy(group -> group.length, TreeMap::new, Collectors.toList()));
    List<ExpressionNode> sums = new ArrayList<>();
    bySize.forEach(
        (size, groups) -> {
          int[] members = groups.stream().flatMapToInt(Arrays::stream).toArray();
          sums.add(
              sum(
                  new EuclideanLength(),
                  size,
                  Atom.gather(atom.argument(), atom.length(), members)));
        });
    return Indexing.sum(Stacking.concat(sums));
  }

  private static ExpressionNode squares(ExpressionNode u) {
    return new ExpressionNode(new SquaredNorm(), Shape.SCALAR, u);
  }

  private ExpressionNode sum(Elementary function, ExpressionNode u) {
    return Indexing.sum(Algebra.apply(function, u).writtenAs(penalty));
  }

  private ExpressionNode sum(ConvexFunction function, int length, ExpressionNode u) {
    Op op = new PerRun(function, length);
    return Indexing.sum(
        new ExpressionNode(op, Shape.vector(u.shape().size() / length), u).writtenAs(penalty));
  }
}
