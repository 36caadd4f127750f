package org.minimax4j.spark.internal.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Minimax;
import org.minimax4j.dsl.internal.access.DslAccess;
import org.minimax4j.dsl.internal.compile.CompiledOracle;
import org.minimax4j.dsl.internal.graph.Layout;
import org.minimax4j.dsl.internal.graph.Leaf;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.reduce.PartModel;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Slice;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Vectors;
import org.minimax4j.solver.internal.driver.InnerProblem;
import org.minimax4j.solver.internal.driver.Run;
import org.minimax4j.solver.internal.driver.Stop;

/**
 * One partition's term of the sum, {@code max_z F(point, z)}, over its own variables z. No answer
 * depends on an earlier question, so a partition that is compiled again gives the same ones.
 */
public final class CompiledPartition {
  /** The runs whose anchors are kept. Any other is rebuilt from its history. */
  private static final int MOST_ANCHORS = 16;

  final Binding binding;
  final PartModel model;
  final CompiledOracle plain;
  final CompiledOracle lifted;
  final boolean affineInOwn;
  private final Lazy<Slice> plainSlice;
  private final Lazy<Slice> liftedSlice;
  private final Lazy<InnerProblem> search;
  private final Lazy<PartitionProofs> proofs = new Lazy<>(() -> new PartitionProofs(this));
  private final Map<Long, PartitionAnchor> anchors = new LinkedHashMap<>(MOST_ANCHORS, 0.75f, true);

  /** Compiles a declaration, or refuses it. */
  public CompiledPartition(Minimax declaration, SharedVariables shared) {
    binding = new Binding(DslAccess.ACCESS.model(declaration), shared);
    model = PartModel.of(binding.model);
    ConvexSum box = binding.box();
    plain = new CompiledOracle(model.plain().graph(), box, model.plain().q(), model.folding());
    boolean hidden = model.lifted().start().length > model.plain().start().length;
    lifted =
        hidden
            ? new CompiledOracle(model.lifted().graph(), box, model.lifted().q(), model.folding())
            : plain;
    affineInOwn = lifted.isAffineInY();
    plainSlice = new Lazy<>(() -> new RememberingSlice(plain.newSlice()));
    liftedSlice = hidden ? new Lazy<>(() -> new RememberingSlice(lifted.newSlice())) : plainSlice;
    search = new Lazy<>(() -> innerProblem(plain, model.plain().start()));
  }

  /** Answers a question, or returns null if the history lacks rounds that it has not seen. */
  public synchronized <R extends Serializable> @Nullable R answer(
      Question<R> question, @Nullable AnchorHistory history) {
    if (history == null || model.lifted().start().length == 0) {
      return question.answer(this, null);
    }
    PartitionAnchor anchor = anchors.get(history.run());
    if (anchor == null || anchor.rounds() > history.length()) {
      anchor = new PartitionAnchor(this, history.origin());
      anchors.put(history.run(), anchor);
      if (anchors.size() > MOST_ANCHORS) {
        anchors.remove(anchors.keySet().iterator().next());
      }
    }
    if (anchor.rounds() < history.skipped()) {
      return null;
    }
    anchor.follow(history);
    return question.answer(this, anchor);
  }

  /** Returns its analysis and its bounds. */
  public PartitionProofs proofs() {
    return proofs.get();
  }

  Slice plainSlice() {
    return plainSlice.get();
  }

  Slice liftedSlice() {
    return liftedSlice.get();
  }

  InnerProblem innerProblem(MinimaxOracle oracle, double[] z) {
    return Run.untimed(oracle, binding.gather(binding.shared.start()), z).inner;
  }

  /** Returns the value and gradient against a best response, which an anchor may help to find. */
  public Evaluation evaluate(double[] point, @Nullable PartitionAnchor anchor, boolean mixed) {
    return evaluate(false, point, respond(point, anchor), 0, 0, mixed);
  }

  /** Returns one of its own variables at the best response, or nothing if it has none so named. */
  public double[] response(String name, double[] point, @Nullable PartitionAnchor anchor) {
    Layout own = binding.model.y();
    for (Leaf.Input variable : own.variables()) {
      if (variable.name().equals(name)) {
        int from = own.offset(variable);
        return Arrays.copyOfRange(respond(point, anchor), from, from + variable.shape().size());
      }
    }
    return new double[0];
  }

  double[] respond(double[] point, @Nullable PartitionAnchor anchor) {
    double[] start = model.plain().start();
    return respond(
        point, anchor == null || start.length == 0 ? start : climb(point, anchor.respond(point)));
  }

  /** Returns the best declared variables that a search from these finds. */
  double[] respond(double[] point, double[] from) {
    double[] z = from.clone();
    if (z.length > 0) {
      search.get().moveTo(binding.gather(point));
      if (search.get().search(z, 0) == Double.POSITIVE_INFINITY) {
        throw Stop.INNER_UNBOUNDED.signal();
      }
    }
    return z;
  }

  /** Returns the declared variables at the top of the hill that a lifted z is on. */
  double[] climb(double[] point, double[] from) {
    double[] z = Arrays.copyOf(from, model.plain().start().length);
    if (z.length > 0) {
      search.get().moveTo(binding.gather(point));
      search.get().ascend(z);
    }
    return z;
  }

  /** Returns F in the lifted form or the plain one. */
  double payoff(boolean inLifted, double[] point, double[] z) {
    Slice slice = inLifted ? liftedSlice() : plainSlice();
    slice.moveTo(binding.gather(point));
    return Vectors.isFinite(z)
        ? slice.value(z) - (inLifted ? lifted : plain).q().value(z)
        : Double.NaN;
  }

  Evaluation evaluate(
      boolean inLifted, double[] point, double[] z, double anchor, double width, boolean mixed) {
    Slice slice = inLifted ? liftedSlice() : plainSlice();
    double value = payoff(inLifted, point, z) - anchor;
    double[] x = binding.gather(point);
    double[] gradient = gradient(slice, x, z);
    int sizeOfX = binding.shared.sizeOfX();
    double[][] changes = new double[mixed ? binding.shared.sizeOfY() : 0][point.length];
    for (int i = binding.sizeOfX(); mixed && i < x.length; i++) {
      double[] moved = x.clone();
      moved[i] += Math.max(1, Math.abs(x[i]));
      double[] change = changes[binding.places()[i] - sizeOfX];
      Vectors.addScaled(gradient(slice, moved, z), -1, gradient, change);
      Vectors.scale(1 / (moved[i] - x[i]), change, change);
    }
    boolean finite = Double.isFinite(value) && Vectors.isFinite(gradient);
    String fault =
        finite ? null : plain.whyNotFinite(x, Arrays.copyOf(z, plain.q().dimension())).orElse(null);
    return new Evaluation(value, gradient, changes, anchor, width, fault);
  }

  private double[] gradient(Slice slice, double[] x, double[] z) {
    double[] gradient = new double[x.length];
    slice.moveTo(x);
    slice.gradientX(z, gradient);
    return binding.scatter(x.length, i -> gradient[i]);
  }

  /** Returns a seeded point that is not special, as the start often is. */
  double[] probe() {
    return binding.shared.near(binding.shared.start(), 0.5);
  }

  /** Returns a number that tells these rows from others, whatever their order. */
  public double fingerprint() {
    return payoff(false, probe(), model.plain().start());
  }
}
