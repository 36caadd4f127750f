package org.minimax4j.dsl;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.minimax4j.dsl.internal.atoms.Abs;
import org.minimax4j.dsl.internal.atoms.Relu;
import org.minimax4j.dsl.internal.compile.Algebra;
import org.minimax4j.dsl.internal.compile.Indexing;
import org.minimax4j.dsl.internal.compile.Nonsmooth;
import org.minimax4j.dsl.internal.compile.Products;
import org.minimax4j.dsl.internal.compile.Stacking;
import org.minimax4j.dsl.internal.graph.ExpressionNode;
import org.minimax4j.dsl.internal.graph.Notation;
import org.minimax4j.dsl.internal.graph.Op;
import org.minimax4j.dsl.internal.graph.Shape;
import org.minimax4j.dsl.internal.linear.Data;
import org.minimax4j.dsl.internal.linear.Matrix;
import org.minimax4j.dsl.internal.ops.LogSumExp;
import org.minimax4j.dsl.internal.ops.Logistic;
import org.minimax4j.dsl.internal.ops.Multiply;
import org.minimax4j.dsl.internal.ops.Power;
import org.minimax4j.dsl.internal.ops.SquaredNorm;
import org.minimax4j.dsl.internal.ops.Transcendental;
import org.minimax4j.dsl.internal.ops.UserElementary;
import org.minimax4j.dsl.internal.ops.UserSmooth;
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
import org.minimax4j.dsl.internal.prox.functions.TotalVariation;
import org.minimax4j.dsl.internal.prox.functions.UserTerm;
import org.minimax4j.dsl.internal.prox.sets.Box;
import org.minimax4j.dsl.internal.prox.sets.CappedSimplex;
import org.minimax4j.dsl.internal.prox.sets.L1Ball;
import org.minimax4j.dsl.internal.prox.sets.Plane;
import org.minimax4j.dsl.internal.prox.sets.SecondOrderCone;
import org.minimax4j.dsl.internal.prox.sets.SemidefiniteCone;
import org.minimax4j.dsl.internal.prox.sets.ShiftedBall;
import org.minimax4j.dsl.internal.prox.sets.Simplex;
import org.minimax4j.dsl.internal.source.Entries;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.internal.Require;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The vocabulary of problems, meant for {@code import static org.minimax4j.dsl.Terms.*}.
 *
 * <p>Smooth terms take any expression. A {@link Penalty} or {@link Constraint} takes one variable
 * or a slice of it, which may be scaled and shifted by constants, as in {@code l1(x.minus(c))}; it
 * reads a matrix as the vector of its entries unless it says otherwise.
 */
public final class Terms {
  private Terms() {}

  /** Returns a number. */
  public static Expression constant(double value) {
    return new Expression(Algebra.constant("the constant", value));
  }

  /** Returns a constant vector. */
  public static Expression constant(double[] values) {
    return new Expression(Algebra.constant("the constant", values));
  }

  /** Returns a constant matrix, given by its rows. */
  public static Expression constant(double[][] values) {
    return new Expression(Algebra.constant("the constant", values));
  }

  /** Returns a constant scalar, vector or matrix. */
  public static Expression constant(INDArray values) {
    return new Expression(Algebra.constant("the constant", values));
  }

  /** Returns the matrix product. A vector is a row on the left and a column on the right. */
  public static Expression matmul(Expression left, Expression right) {
    return new Expression(
            Products.of(Expression.node("left", left), Expression.node("right", right)))
        .from("matmul", left, right);
  }

  /** Returns the product with a constant matrix, given by its rows. */
  public static Expression matmul(double[][] left, Expression right) {
    return product(Data.matrix("the matrix in matmul", left), false, right);
  }

  /** Returns the product with a constant matrix or vector. */
  public static Expression matmul(INDArray left, Expression right) {
    boolean matrix = Data.usable("the matrix in matmul", left).rank() == 2 && left.columns() > 1;
    return matrix
        ? product(Data.matrix("the matrix in matmul", left), false, right)
        : matmul(constant(left), right);
  }

  /** Returns the product with a sparse matrix. */
  public static Expression matmul(SparseMatrix left, Expression right) {
    return product(Require.present("left", left).matrix, true, right);
  }

  /** Returns the product with a constant row. */
  public static Expression matmul(double[] left, Expression right) {
    return matmul(constant(left), right);
  }

  /** Returns the product with a constant matrix, given by its rows. */
  public static Expression matmul(Expression left, double[][] right) {
    return matmul(left, constant(right));
  }

  /** Returns the product with a constant matrix or vector. */
  public static Expression matmul(Expression left, INDArray right) {
    return matmul(left, constant(right));
  }

  /** Returns the product with a sparse matrix. */
  public static Expression matmul(Expression left, SparseMatrix right) {
    Matrix transposed = Require.present("right", right).matrix.transpose();
    return new Expression(Products.right(Expression.node("left", left), transposed))
        .from("matmul", left, new Entries(right.matrix, true));
  }

  /** Returns the product with a constant column. */
  public static Expression matmul(Expression left, double[] right) {
    return matmul(left, constant(right));
  }

  /** Returns {@code Σ u_i v_i}. */
  public static Expression dot(Expression u, Expression v) {
    return new Expression(Products.dot(Expression.node("u", u), Expression.node("v", v)))
        .from("dot", u, v);
  }

  /** Returns {@code Σ c_i v_i}. */
  public static Expression dot(double[] c, Expression v) {
    return dot(constant(c), v);
  }

  /** Returns {@code Σ v_i c_i}. */
  public static Expression dot(Expression v, double[] c) {
    return dot(v, constant(c));
  }

  /** Returns {@code Σ c_i v_i}. */
  public static Expression dot(INDArray c, Expression v) {
    return dot(constant(c), v);
  }

  /** Returns {@code Σ v_i c_i}. */
  public static Expression dot(Expression v, INDArray c) {
    return dot(v, constant(c));
  }

  /** Returns {@code vᵀQv}, for a square Q that need not be symmetric. */
  public static Expression quadraticForm(double[][] q, Expression v) {
    return quadratic(v, matmul(q, v));
  }

  /** Returns {@code vᵀQv}, for a square Q that need not be symmetric. */
  public static Expression quadraticForm(INDArray q, Expression v) {
    return quadratic(v, matmul(q, v));
  }

  /** Returns {@code vᵀQv}, for a square Q that need not be symmetric. */
  public static Expression quadraticForm(SparseMatrix q, Expression v) {
    return quadratic(v, matmul(q, v));
  }

  /** Returns the sum of the entries. */
  public static Expression sum(Expression v) {
    return new Expression(Indexing.sum(Expression.node("v", v))).from("sum", v);
  }

  /** Returns the mean of the entries. */
  public static Expression mean(Expression v) {
    return sum(v)
        .dividedBy(v.size())
        .writtenAs(operands -> operands.call("mean"), v)
        .from("mean", v);
  }

  /** Returns the vector of the sums of the rows of a matrix. */
  public static Expression rowSums(Expression v) {
    return new Expression(Indexing.rowSums(Expression.node("v", v))).from("rowSums", v);
  }

  /** Returns the vector of the sums of the columns of a matrix. */
  public static Expression columnSums(Expression v) {
    return new Expression(Indexing.columnSums(Expression.node("v", v))).from("columnSums", v);
  }

  /** Returns the same entries as a matrix, row by row. */
  public static Expression reshape(Expression v, int rows, int columns) {
    return new Expression(Indexing.reshape(Expression.node("v", v), rows, columns))
        .from("reshape", v, rows, columns);
  }

  /** Returns {@code Σ v_i²}. */
  public static Expression squaredNorm(Expression v) {
    return new Expression(
            new ExpressionNode(new SquaredNorm(), Shape.SCALAR, Expression.node("v", v)))
        .from("squaredNorm", v);
  }

  /** Returns {@code ||u ⊙ v||² = Σ (u_i v_i)²}, the coupling of problem (35). */
  public static Expression hadamardQuadratic(Expression u, Expression v) {
    ExpressionNode product =
        Algebra.combine(
            "hadamardQuadratic", new Multiply(), Expression.node("u", u), Expression.node("v", v));
    return squaredNorm(new Expression(product))
        .writtenAs(Notation.call("hadamardQuadratic"), u, v)
        .from("hadamardQuadratic", u, v);
  }

  /** Returns the sine of each entry. */
  public static Expression sin(Expression v) {
    return Require.present("v", v).apply(Transcendental.SIN).from("sin", v);
  }

  /** Returns the cosine of each entry. */
  public static Expression cos(Expression v) {
    return Require.present("v", v).apply(Transcendental.COS).from("cos", v);
  }

  /** Returns the exponential of each entry. */
  public static Expression exp(Expression v) {
    return Require.present("v", v).apply(Transcendental.EXP).from("exp", v);
  }

  /** Returns the natural logarithm of each entry. */
  public static Expression log(Expression v) {
    return Require.present("v", v).apply(Transcendental.LOG).from("log", v);
  }

  /** Returns the square root of each entry. */
  public static Expression sqrt(Expression v) {
    return Require.present("v", v).apply(new Power(0.5)).from("sqrt", v);
  }

  /** Returns the hyperbolic tangent of each entry. */
  public static Expression tanh(Expression v) {
    return Require.present("v", v).apply(Logistic.TANH).from("tanh", v);
  }

  /** Returns {@code 1/(1 + exp(-t))}, without overflow, for each entry t. */
  public static Expression sigmoid(Expression v) {
    return Require.present("v", v).apply(Logistic.SIGMOID).from("sigmoid", v);
  }

  /** Returns {@code log(1 + exp(t))}, without overflow, for each entry t. */
  public static Expression softplus(Expression v) {
    return Require.present("v", v).apply(Logistic.SOFTPLUS).from("softplus", v);
  }

  /** Returns {@code log Σ exp(v_i)}, without overflow. */
  public static Expression logSumExp(Expression v) {
    ExpressionNode node = Expression.node("v", v);
    return new Expression(
            new ExpressionNode(new LogSumExp(v.size(), "logSumExp"), Shape.SCALAR, node))
        .from("logSumExp", v);
  }

  /** Returns the vector of the {@link #logSumExp} of each row of a matrix. */
  public static Expression rowLogSumExp(Expression v) {
    Shape shape = Indexing.matrix("rowLogSumExp", Expression.node("v", v));
    Op op = new LogSumExp(shape.columns(), "rowLogSumExp");
    return new Expression(new ExpressionNode(op, Shape.vector(shape.rows()), v.node))
        .from("rowLogSumExp", v);
  }

  /** Returns the absolute value of each entry. */
  public static Expression abs(Expression v) {
    return Require.present("v", v).apply(new Abs()).from("abs", v);
  }

  /** Returns {@code max(0, t)} for each entry t. */
  public static Expression relu(Expression v) {
    return Require.present("v", v).apply(new Relu()).from("relu", v);
  }

  /** Returns the larger of each pair of entries. Shapes combine as in {@link Expression#plus}. */
  public static Expression maximum(Expression a, Expression b) {
    return new Expression(Stacking.maximum(Expression.node("a", a), Expression.node("b", b)))
        .from("maximum", a, b);
  }

  /** Returns the larger of each entry and a number. */
  public static Expression maximum(Expression a, double b) {
    return maximum(a, constant(b));
  }

  /** Returns the larger of a number and each entry. */
  public static Expression maximum(double a, Expression b) {
    return maximum(constant(a), b);
  }

  /** Returns the smaller of each pair of entries. Shapes combine as in {@link Expression#plus}. */
  public static Expression minimum(Expression a, Expression b) {
    return new Expression(Stacking.minimum(Expression.node("a", a), Expression.node("b", b)))
        .from("minimum", a, b);
  }

  /** Returns the smaller of each entry and a number. */
  public static Expression minimum(Expression a, double b) {
    return minimum(a, constant(b));
  }

  /** Returns the smaller of a number and each entry. */
  public static Expression minimum(double a, Expression b) {
    return minimum(constant(a), b);
  }

  /** Returns one vector with the entries of all the parts in turn, a matrix row by row. */
  public static Expression concat(Expression... parts) {
    return new Expression(
            Stacking.concat(
                IntStream.range(0, Require.present("parts", parts).length)
                    .mapToObj(k -> Expression.node("parts[" + k + "]", parts[k]))
                    .toList()))
        .from("concat", (Object) parts);
  }

  /** Applies a function of your own to each entry. The name serves in formulas and messages. */
  public static Expression elementwise(String name, ElementwiseFunction function, Expression v) {
    Require.present("function", function);
    return Require.present("v", v)
        .apply(
            new UserElementary(
                Require.present("name", name),
                function::value,
                function::derivative,
                stated(name + ".lipschitz()", function.lipschitz()),
                stated(name + ".smoothness()", function.smoothness())))
        .from("elementwise", name, function, v);
  }

  /** Applies a smooth function of your own to all the entries. */
  public static Expression smooth(String name, SmoothFunction function, Expression v) {
    Require.present("function", function);
    Op op =
        new UserSmooth(
            Require.present("name", name),
            function::value,
            function::gradient,
            stated(name + ".lipschitz()", function.lipschitz()),
            stated(name + ".smoothness()", function.smoothness()));
    return new Expression(new ExpressionNode(op, Shape.SCALAR, Expression.node("v", v)))
        .from("smooth", name, function, v);
  }

  /** Returns {@code Σ |v_i|}. */
  public static Penalty l1(Expression v) {
    return new Penalty(term("l1", v, L1Norm::new)).from("l1", v);
  }

  /** Returns {@code Σ w_i |v_i|}, for weights that are not negative. */
  public static Penalty l1(Expression v, double[] weights) {
    Require.length("weights in l1", weights, Require.present("v", v).size());
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0)) {
        throw Require.refuse("weights[" + i + "] in l1(" + v + ")", weights[i], "0 or more");
      }
    }
    Shape shape = v.node.shape();
    Expression factors = constant(weights);
    Penalty weighted =
        l1(v.times(shape.rank() == 2 ? reshape(factors, shape.rows(), shape.columns()) : factors));
    return new Penalty(weighted.writtenAs(Notation.call("l1"), v, factors).node)
        .from("l1", v, weights);
  }

  /** Returns {@code Σ w_i |v_i|}, for weights that are not negative. */
  public static Penalty l1(Expression v, INDArray weights) {
    return l1(v, Data.flat("weights", weights));
  }

  /** Returns the Euclidean norm. */
  public static Penalty l2Norm(Expression v) {
    return new Penalty(term("l2Norm", v, L2Norm::new)).from("l2Norm", v);
  }

  /** Returns {@code max |v_i|}. */
  public static Penalty lInfNorm(Expression v) {
    return new Penalty(term("lInfNorm", v, MaxNorm::new)).from("lInfNorm", v);
  }

  /** Returns the sum of the Euclidean norms of disjoint groups of entries: the ℓ2,1 norm. */
  public static Penalty groupNorm(Expression v, int[]... groups) {
    return new Penalty(term("groupNorm", v, () -> new GroupNorm(groups)))
        .from("groupNorm", v, groups);
  }

  /** Returns {@code Σ v_i²}, like {@link #squaredNorm} but handled by its prox. */
  public static Penalty ridge(Expression v) {
    return new Penalty(term("ridge", v, SumOfSquares::new)).from("ridge", v);
  }

  /** Returns {@code l1Weight Σ |v_i| + l2Weight Σ v_i²}. */
  public static Penalty elasticNet(Expression v, double l1Weight, double l2Weight) {
    return new Penalty(
            term("elasticNet", v, () -> new ElasticNet(l1Weight, l2Weight), l1Weight, l2Weight))
        .from("elasticNet", v, l1Weight, l2Weight);
  }

  /**
   * Returns the sum of {@code t²/2} up to {@code |t| = delta}, and {@code delta (|t| - delta/2)}
   * beyond.
   */
  public static Penalty huber(Expression v, double delta) {
    return new Penalty(term("huber", v, () -> new Huber(delta), delta)).from("huber", v, delta);
  }

  /** Returns {@code Σ max(0, 1 - v_i)}. */
  public static Penalty hinge(Expression v) {
    return new Penalty(term("hinge", v, Hinge::new)).from("hinge", v);
  }

  /** Returns {@code Σ max(0, v_i)}. */
  public static Penalty positiveParts(Expression v) {
    return new Penalty(term("positiveParts", v, PositiveParts::new)).from("positiveParts", v);
  }

  /** Returns the largest entry. */
  public static Penalty max(Expression v) {
    return new Penalty(term("max", v, MaxEntry::new)).from("max", v);
  }

  /** Returns the sum of the k largest entries. */
  public static Penalty sumLargest(Expression v, int k) {
    return new Penalty(term("sumLargest", v, () -> new SumLargest(k), (double) k))
        .from("sumLargest", v, k);
  }

  /**
   * Returns the conditional value at risk: the mean of the largest {@code 1 - level} of the
   * entries. If that is not a whole number of entries, the last counts in part. So level 0 gives
   * the mean, and level 1 the maximum.
   */
  public static Penalty cvar(Expression v, double level) {
    return new Penalty(term("cvar", v, () -> new Cvar(level), level)).from("cvar", v, level);
  }

  /**
   * Returns the largest eigenvalue of a square matrix M. If M is not symmetric, it is that of
   * {@code (M + Mᵀ)/2}, which is still the largest {@code zᵀMz} over unit vectors z.
   */
  public static Penalty lambdaMax(Expression m) {
    return new Penalty(term("lambdaMax", square("lambdaMax", m), LambdaMax::new))
        .from("lambdaMax", m);
  }

  /** Returns {@code Σ c_i v_i}, like {@code dot} but handled by its prox. */
  public static Penalty linear(double[] c, Expression v) {
    return new Penalty(term("linear", v, () -> new LinearFunction(c), c)).from("linear", c, v);
  }

  /** Returns {@code Σ c_i v_i}, like {@code dot} but handled by its prox. */
  public static Penalty linear(INDArray c, Expression v) {
    return linear(Data.flat("c", c), v);
  }

  /** Returns {@code -Σ log v_i}, which keeps every entry positive. */
  public static Penalty logBarrier(Expression v) {
    return new Penalty(term("logBarrier", v, LogBarrier::new)).from("logBarrier", v);
  }

  /** Returns {@code Σ v_i log v_i}, which keeps every entry from being negative. */
  public static Penalty negativeEntropy(Expression v) {
    return new Penalty(term("negativeEntropy", v, NegativeEntropy::new)).from("negativeEntropy", v);
  }

  /** Returns {@code Σ |v_(i+1) - v_i|}. */
  public static Penalty totalVariation(Expression v) {
    return new Penalty(term("totalVariation", v, TotalVariation::new)).from("totalVariation", v);
  }

  /** Returns the sum of the singular values of a matrix. */
  public static Penalty nuclearNorm(Expression v) {
    return new Penalty(term("nuclearNorm", v, NuclearNorm::new)).from("nuclearNorm", v);
  }

  /** Returns a convex function of your own, which may be +∞ outside a set. */
  public static Penalty penalty(String name, Proximable function, Expression v) {
    return new Penalty(term(Require.present("name", name), v, () -> new UserTerm(function)))
        .from("penalty", name, function, v);
  }

  /** Keeps each entry between two numbers, which may be infinite. */
  public static Constraint box(Expression v, double low, double high) {
    return new Constraint(
            term("box", v, () -> new Box(new double[] {low}, new double[] {high}), low, high))
        .from("box", v, low, high);
  }

  /** Keeps each entry between bounds of its own, which may be infinite. */
  public static Constraint box(Expression v, double[] low, double[] high) {
    return new Constraint(term("box", v, () -> new Box(low, high), low, high))
        .from("box", v, low, high);
  }

  /** Keeps each entry between a number and a bound of its own, which may be infinite. */
  public static Constraint box(Expression v, double low, double[] high) {
    return new Constraint(term("box", v, () -> new Box(new double[] {low}, high), low, high))
        .from("box", v, low, high);
  }

  /** Keeps each entry between a bound of its own and a number, which may be infinite. */
  public static Constraint box(Expression v, double[] low, double high) {
    return new Constraint(term("box", v, () -> new Box(low, new double[] {high}), low, high))
        .from("box", v, low, high);
  }

  /** Keeps each entry between bounds of its own, which may be infinite. */
  public static Constraint box(Expression v, INDArray low, INDArray high) {
    return box(v, Data.flat("low", low), Data.flat("high", high));
  }

  /** Keeps each entry at 0 or above. */
  public static Constraint nonnegative(Expression v) {
    return new Constraint(
            term(
                "nonnegative",
                v,
                () -> new Box(new double[] {0}, new double[] {Double.POSITIVE_INFINITY})))
        .from("nonnegative", v);
  }

  /** Keeps {@code ||v|| <= radius}. */
  public static Constraint ball(Expression v, double radius) {
    return new Constraint(term("ball", v, () -> new ShiftedBall(new double[] {0}, radius), radius))
        .from("ball", v, radius);
  }

  /** Keeps {@code ||v - center|| <= radius}, where every entry of the centre is the same. */
  public static Constraint ball(Expression v, double center, double radius) {
    return new Constraint(
            term("ball", v, () -> new ShiftedBall(new double[] {center}, radius), center, radius))
        .from("ball", v, center, radius);
  }

  /** Keeps {@code ||v - center|| <= radius}. */
  public static Constraint ball(Expression v, double[] center, double radius) {
    return new Constraint(term("ball", v, () -> new ShiftedBall(center, radius), center, radius))
        .from("ball", v, center, radius);
  }

  /** Keeps {@code ||v - center|| <= radius}. */
  public static Constraint ball(Expression v, INDArray center, double radius) {
    return ball(v, Data.flat("center", center), radius);
  }

  /** Keeps {@code Σ |v_i| <= radius}. */
  public static Constraint l1Ball(Expression v, double radius) {
    return new Constraint(term("l1Ball", v, () -> new L1Ball(radius), radius))
        .from("l1Ball", v, radius);
  }

  /** Keeps the entries at 0 or above, and their sum at 1. */
  public static Constraint simplex(Expression v) {
    return new Constraint(term("simplex", v, () -> new Simplex(1))).from("simplex", v);
  }

  /** Keeps the entries at 0 or above, and their sum at {@code total}. */
  public static Constraint simplex(Expression v, double total) {
    return new Constraint(term("simplex", v, () -> new Simplex(total), total))
        .from("simplex", v, total);
  }

  /** Keeps the entries between 0 and {@code cap}, and their sum at {@code total}. */
  public static Constraint cappedSimplex(Expression v, double total, double cap) {
    return new Constraint(term("cappedSimplex", v, () -> new CappedSimplex(total, cap), total, cap))
        .from("cappedSimplex", v, total, cap);
  }

  /** Keeps {@code <normal, v> <= offset}. */
  public static Constraint halfSpace(Expression v, double[] normal, double offset) {
    return new Constraint(
            term("halfSpace", v, () -> Plane.halfSpace(normal, offset), normal, offset))
        .from("halfSpace", v, normal, offset);
  }

  /** Keeps {@code <normal, v> <= offset}. */
  public static Constraint halfSpace(Expression v, INDArray normal, double offset) {
    return halfSpace(v, Data.flat("normal", normal), offset);
  }

  /** Keeps {@code <normal, v> = offset}. */
  public static Constraint hyperplane(Expression v, double[] normal, double offset) {
    return new Constraint(
            term("hyperplane", v, () -> Plane.hyperplane(normal, offset), normal, offset))
        .from("hyperplane", v, normal, offset);
  }

  /** Keeps {@code <normal, v> = offset}. */
  public static Constraint hyperplane(Expression v, INDArray normal, double offset) {
    return hyperplane(v, Data.flat("normal", normal), offset);
  }

  /** Keeps the last entry at or above the Euclidean norm of the others. */
  public static Constraint secondOrderCone(Expression v) {
    return new Constraint(term("secondOrderCone", v, SecondOrderCone::new))
        .from("secondOrderCone", v);
  }

  /**
   * Keeps a square matrix symmetric, with no negative eigenvalue. To ask only that {@code zᵀMz} is
   * never negative, pass {@code m.plus(m.transpose())}.
   */
  public static Constraint positiveSemidefinite(Expression m) {
    return new Constraint(
            term("positiveSemidefinite", square("positiveSemidefinite", m), SemidefiniteCone::new))
        .from("positiveSemidefinite", m);
  }

  private static Expression square(String method, Expression m) {
    Shape shape = Expression.node("m", m).shape();
    if (shape.rows() != shape.columns()) {
      throw Require.refuse(m + " in " + method, shape, "a square matrix");
    }
    return m;
  }

  private static Expression quadratic(Expression v, Expression image) {
    String matrix = "[" + image.size() + "x" + image.size() + "]";
    Expression form =
        dot(v, image)
            .writtenAs(
                operands ->
                    "quadraticForm(" + matrix + ", " + operands.at(0, Notation.Binding.SUM) + ")",
                v);
    return image.call.arguments().get(0) instanceof Entries q
        ? form.from("quadraticForm", q, v)
        : form;
  }

  private static Expression product(Matrix left, boolean sparse, Expression right) {
    return new Expression(Products.left(left, Expression.node("right", right)))
        .from("matmul", new Entries(left, sparse), right);
  }

  private static double stated(String name, double bound) {
    return bound == Double.POSITIVE_INFINITY ? bound : Require.nonnegative(name, bound);
  }

  private static ExpressionNode term(
      String name, Expression v, Supplier<ConvexTerm> function, Object... parameters) {
    return Nonsmooth.of(name, Expression.node("v", v), function, parameters);
  }
}
