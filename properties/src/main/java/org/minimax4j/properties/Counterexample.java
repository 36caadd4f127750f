package org.minimax4j.properties;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Plots;
import org.minimax4j.properties.internal.cases.BuiltInClaims;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.file.JavaSource;
import org.minimax4j.properties.internal.file.JsonFile;
import org.minimax4j.properties.internal.file.Stored;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Step;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Require;

/** Inputs that break a law of a claim. Immutable. */
public final class Counterexample {
  private final String claimName;
  private final @Nullable Claim claim;
  private final long seed;
  private final Inputs inputs;
  private final Check check;

  Counterexample(Claim claim, long seed, Inputs inputs, Check check) {
    this(claim.name(), claim, seed, inputs, check);
  }

  private Counterexample(
      String claimName, @Nullable Claim claim, long seed, Inputs inputs, Check check) {
    this.claimName = claimName;
    this.claim = claim;
    this.seed = seed;
    this.inputs = inputs;
    this.check = check;
  }

  /**
   * Reads a file that {@link #save} wrote, in this or any earlier release. Nothing in the file is
   * run, and no class is loaded by name.
   *
   * @throws IOException if the file is unreadable, malformed, too large or of a newer version
   */
  public static Counterexample load(Path file) throws IOException {
    Stored s = JsonFile.read(Require.present("file", file));
    Law law = new Law(s.law(), s.equation());
    return new Counterexample(
        s.claim(),
        BuiltInClaims.named(s.claim()).map(claim -> claim.only(law.name())).orElse(null),
        s.seed(),
        new Inputs(s.inputs()),
        new Check(law, s.iteration(), s.left(), s.right(), s.allowance(), s.context()));
  }

  /** Writes versioned JSON whose numbers read back bit for bit, replacing the file atomically. */
  public void save(Path file) throws IOException {
    JsonFile.write(
        file,
        new Stored(
            claimName,
            seed,
            check.law().name(),
            check.law().equation(),
            check.iteration(),
            check.left(),
            check.right(),
            check.allowance(),
            check.context(),
            inputs.values()));
  }

  /** Returns the name of the claim. */
  public String claimName() {
    return claimName;
  }

  /** Returns the seed of the search that found this. */
  public long seed() {
    return seed;
  }

  /** Returns the inputs. */
  public Inputs inputs() {
    return inputs;
  }

  /** Returns the broken law with its two sides, as they were when found. */
  public Check check() {
    return check;
  }

  /**
   * Runs the inputs again, and returns the broken law unless they now pass.
   *
   * @throws IllegalStateException if this was loaded from a file and the claim is about your code
   */
  public Optional<Check> replay() {
    return replay(claim());
  }

  /** Runs the inputs against a claim with the same inputs, such as one about the repaired code. */
  public Optional<Check> replay(Claim against) {
    return Require.present("against", against).test(inputs);
  }

  /**
   * Returns the problem that the inputs describe, to solve or to draw.
   *
   * @throws IllegalStateException if the claim is not about a problem, as a prox's is not
   */
  public MinimaxOracle oracle() {
    return instance().oracle;
  }

  /** Returns the x of {@link #oracle()} at which the case starts. */
  public double[] x() {
    return instance().x.clone();
  }

  /** Returns the y of {@link #oracle()} at which the case starts. */
  public double[] y() {
    return instance().y.clone();
  }

  /**
   * Draws the landscape of {@link #oracle()} with the case's pair marked, as PNG or SVG by the
   * file's extension. x and y must be single numbers, as they usually are after shrinking.
   */
  public void draw(Path file) throws IOException {
    ProblemInstance instance = instance();
    double value =
        Formula.of(instance.oracle.newSlice()).value(instance.x, instance.y)
            + instance.oracle.p().value(instance.x)
            - instance.oracle.q().value(instance.y);
    Trace pair = Trace.ofOuterSteps();
    pair.onStep(Step.of(Step.Kind.OUTER, 0, instance.x, instance.y, value, 0, true));
    Plots.landscape(file, instance.oracle, Map.of("counterexample", pair));
  }

  /**
   * Returns a class {@code Replay} whose {@code check(Claim)} throws an {@code AssertionError} on
   * these inputs. It also has a {@code main} if the claim is the library's, or is about a public
   * class that takes no arguments.
   *
   * @throws IllegalStateException if there are too many numbers for a Java method
   */
  public String toJava() {
    return JavaSource.of(inputs.values(), claim == null ? null : claim.expression().orElse(null));
  }

  /** As {@link #toJava()}, with a {@code main} that builds the claim by the given Java code. */
  public String toJava(String claimExpression) {
    return JavaSource.of(inputs.values(), Require.present("claimExpression", claimExpression));
  }

  private Claim claim() {
    if (claim == null) {
      throw new IllegalStateException(
          "the claim \"" + claimName + "\" is not one of the library's; pass it to replay it");
    }
    return claim;
  }

  private ProblemInstance instance() {
    claim().space().requireMember(inputs);
    return claim()
        .instance(inputs)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the claim \"" + claimName + "\" is not about a problem; use inputs()"));
  }

  @Override
  public String toString() {
    return check + "\n  claim   " + claimName + "\n  inputs  " + inputs + "\n  seed    " + seed;
  }
}
