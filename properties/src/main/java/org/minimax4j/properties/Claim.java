package org.minimax4j.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Problem;
import org.minimax4j.dsl.internal.source.JavaLiterals;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.search.CaseResult;
import org.minimax4j.properties.internal.search.Thrown;
import org.minimax4j.solver.Listener;
import org.minimax4j.solver.internal.Require;

/**
 * Laws that should hold for all inputs of a space. Immutable.
 *
 * <pre>{@code
 * Claim.of("sine", InputSpace.empty().real("t", 0, 9), (inputs, evidence) -> {
 *   double t = inputs.number("t");
 *   evidence.atMost(Law.named("below its tangent"), Math.sin(t), t, Math.ulp(t));
 * });
 * }</pre>
 *
 * <p>An exception in the test breaks the law "no exception".
 */
public final class Claim {
  static final Law NO_EXCEPTION = Law.named("no exception");

  private final String name;
  private final InputSpace space;
  private final BiConsumer<Inputs, Evidence> test;
  private final List<String> situations;
  private final List<String> laws;
  private final @Nullable String expression;
  private final @Nullable Function<Inputs, ProblemInstance> instance;
  private final Set<String> hidden;

  private Claim(
      String name,
      InputSpace space,
      BiConsumer<Inputs, Evidence> test,
      List<String> situations,
      List<String> laws,
      @Nullable String expression,
      @Nullable Function<Inputs, ProblemInstance> instance,
      Set<String> hidden) {
    this.name = Require.present("name", name);
    this.space = Require.present("space", space);
    this.test = Require.present("test", test);
    this.situations = situations;
    this.laws = laws;
    this.expression = expression;
    this.instance = instance;
    this.hidden = hidden;
  }

  /** Returns a claim of your own. The test must depend on its inputs alone. */
  public static Claim of(String name, InputSpace space, BiConsumer<Inputs, Evidence> test) {
    return new Claim(name, space, test, List.of(), List.of(), null, null, Set.of());
  }

  /** Returns this claim under another name, by which a folder of counterexamples tells it apart. */
  public Claim named(String other) {
    return new Claim(other, space, test, situations, laws, expression, instance, hidden);
  }

  /** Makes {@link Falsifier#verify} fail unless cases {@link Evidence#cover} each situation. */
  public Claim covering(String... required) {
    List<String> all = new ArrayList<>(situations);
    all.addAll(List.of(Require.present("required", required)));
    return new Claim(name, space, test, List.copyOf(all), laws, expression, instance, hidden);
  }

  /** Returns the claim that only the laws of these names hold, with no required coverage. */
  public Claim only(String... lawNames) {
    List<String> kept = List.of(Require.present("lawNames", lawNames));
    if (kept.isEmpty()) {
      throw Require.refuse("lawNames", "empty", "the name of at least one law");
    }
    String call = kept.stream().map(JavaLiterals::text).collect(Collectors.joining(", "));
    String narrowed = expression == null ? null : expression + ".only(" + call + ")";
    return new Claim(name, space, test, List.of(), kept, narrowed, instance, hidden);
  }

  /**
   * Names the problem that a case is about. A counterexample then prints it as a formula, in place
   * of the inputs that it is built from, and can draw it and write it as Java.
   */
  public Claim about(Function<Inputs, Problem> problem) {
    Require.present("problem", problem);
    return showing(inputs -> ProblemInstance.of(problem.apply(inputs)));
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the inputs that the claim ranges over. */
  public InputSpace space() {
    return space;
  }

  /**
   * Runs one case, and returns the first law that it breaks.
   *
   * @throws IllegalArgumentException if the inputs are not of this claim's space
   */
  public Optional<Check> test(Inputs inputs) {
    space.requireMember(inputs);
    return run(space.inputs(inputs.values())).violation();
  }

  CaseResult run(Inputs inputs) {
    return run(inputs, step -> {});
  }

  CaseResult run(Inputs inputs, Listener listener) {
    Evidence evidence =
        new Evidence(
            law -> laws.isEmpty() || laws.contains(law.name()) || law.equals(NO_EXCEPTION),
            listener);
    try {
      test.accept(inputs, evidence);
    } catch (RuntimeException | AssertionError thrown) {
      evidence.context(() -> Thrown.describe(thrown));
      evidence.isTrue(NO_EXCEPTION, false);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted while testing " + name);
    }
    return evidence.outcome();
  }

  /** Records the Java expression that rebuilds this claim, if there is one. */
  Claim writtenAs(@Nullable String java) {
    return new Claim(name, space, test, situations, laws, java, instance, hidden);
  }

  Claim showing(Function<Inputs, ProblemInstance> shown) {
    return new Claim(name, space, test, situations, laws, expression, shown, hidden);
  }

  /** Leaves out of a printed counterexample the inputs that its check already shows. */
  Claim hiding(Set<String> names) {
    return new Claim(name, space, test, situations, laws, expression, instance, names);
  }

  Set<String> hidden() {
    return hidden;
  }

  List<String> situations() {
    return situations;
  }

  /** Returns the names given to {@link #only}. */
  List<String> selectedLaws() {
    return laws;
  }

  Optional<String> expression() {
    return Optional.ofNullable(expression);
  }

  Optional<ProblemInstance> instance(Inputs inputs) {
    return Optional.ofNullable(instance).map(shown -> shown.apply(inputs));
  }

  @Override
  public String toString() {
    return name;
  }
}
