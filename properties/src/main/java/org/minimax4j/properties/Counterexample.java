package org.minimax4j.properties;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.minimax4j.dsl.Problem;
import org.minimax4j.properties.internal.cases.BuiltInClaims;
import org.minimax4j.properties.internal.cases.CasePicture;
import org.minimax4j.properties.internal.cases.ProblemInstance;
import org.minimax4j.properties.internal.file.JavaSource;
import org.minimax4j.properties.internal.file.JsonFile;
import org.minimax4j.properties.internal.file.Stored;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Trace;
import org.minimax4j.solver.internal.Lazy;
import org.minimax4j.solver.internal.Require;

/** Inputs that break a law of a claim. Immutable. */
public final class Counterexample {
  /** How a formula shows a matrix, or a long vector, whose numbers the inputs must then give. */
  private static final Pattern ABBREVIATED = Pattern.compile("\\[\\d+x\\d+]|\\.\\.\\.");

  private final Lazy<String> description = new Lazy<>(this::describe);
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
   * Returns the problem as a formula, whose {@code toJava()} and {@code toLatex()} stand alone.
   *
   * @throws IllegalStateException if the claim is not about a problem, or has only its oracle
   */
  public Problem problem() {
    return instance()
        .problem()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the claim \"" + claimName + "\" has no formula; use oracle()"));
  }

  /**
   * Returns this case with its claim, so that a loaded file of a claim of your own prints, draws
   * and replays as it did when found.
   *
   * @throws IllegalArgumentException if the inputs are not of the claim's space
   */
  public Counterexample of(Claim own) {
    Require.present("own", own).space().requireMember(inputs);
    return new Counterexample(claimName, own, seed, inputs, check);
  }

  /**
   * Runs the case again and draws it, as PNG or SVG by the file's extension. Where x and y are
   * single numbers, as they usually are after shrinking, that is the run on the landscape;
   * otherwise, its convergence. F(x, ·) is added if a single y ends below the best response.
   */
  public void draw(Path file) throws IOException {
    ProblemInstance instance = instance();
    Trace run = Trace.ofOuterSteps();
    claim().run(inputs, run);
    CasePicture.draw(file, instance, run);
  }

  /**
   * Returns a class {@code Replay} whose {@code check(Claim)} throws an {@code AssertionError} on
   * these inputs. It also has a {@code main} if the claim is the library's, or is about a public
   * class that takes no arguments. If the claim is about a {@link #problem()}, the class begins
   * with a method {@code problem()} that declares it in the DSL.
   *
   * @throws IllegalStateException if there are too many numbers for a Java method
   */
  public String toJava() {
    return java(claim == null ? null : claim.expression().orElse(null));
  }

  /** As {@link #toJava()}, with a {@code main} that builds the claim by the given Java code. */
  public String toJava(String claimExpression) {
    return java(Require.present("claimExpression", claimExpression));
  }

  private String java(@Nullable String claimExpression) {
    return JavaSource.of(inputs.values(), claimExpression, declared(inputs).orElse(null));
  }

  /** A case may break its claim by the very exception that building its problem throws. */
  private Optional<Problem> declared(Inputs from) {
    try {
      return claim == null
          ? Optional.empty()
          : claim.instance(from).flatMap(ProblemInstance::problem);
    } catch (RuntimeException unbuildable) {
      return Optional.empty();
    }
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

  /** Runs the case once to learn which inputs it reads, and leaves the others out. */
  private String describe() {
    StringBuilder text = new StringBuilder(check + "\n  claim   " + claimName);
    Map<String, double[]> shown = new LinkedHashMap<>(inputs.values());
    if (claim != null && claim.space().contains(inputs)) {
      Set<String> read = ConcurrentHashMap.newKeySet();
      claim.run(new Inputs(inputs.values(), read::add));
      shown.keySet().retainAll(read);
      shown.keySet().removeAll(claim.hidden());
      read.clear();
      declared(new Inputs(inputs.values(), read::add))
          .map(Problem::toString)
          .ifPresent(
              formula -> {
                text.append("\n  problem ").append(formula.replace("\n", "\n        "));
                text.append("\n  start   x = ").append(Points.show(x()));
                text.append(y().length == 0 ? "" : ", y = " + Points.show(y()));
                if (!ABBREVIATED.matcher(formula).find()) {
                  shown.keySet().removeAll(read);
                }
              });
    }
    text.append(shown.isEmpty() ? "" : "\n  inputs  " + new Inputs(shown));
    return text.append("\n  seed    ").append(seed).toString();
  }

  /** Returns the failing step, the problem and its start if there is one, and the other inputs. */
  @Override
  public String toString() {
    return description.get();
  }
}
