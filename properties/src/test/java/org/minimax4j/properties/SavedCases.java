package org.minimax4j.properties;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.minimax4j.properties.internal.cases.BuiltInClaims;
import org.minimax4j.properties.internal.numeric.Formula;
import org.minimax4j.properties.internal.numeric.Points;
import org.minimax4j.properties.internal.random.TermSum;
import org.minimax4j.properties.internal.space.Field;
import org.minimax4j.properties.internal.space.RandomInputs;
import org.minimax4j.solver.MinimaxOracle;
import org.minimax4j.solver.Proximable;
import org.minimax4j.solver.ProximalBundle;

/**
 * Writes the saved cases of a release: for each claim, enough files to use every code of every
 * whole-number input. A file is one line, as {@link Counterexample#save} wrote it, with the extra
 * key "decoded" for the numbers of {@link #decode}.
 *
 * <p>Most claims are true and so have no counterexample. Their files hold a check that passed.
 */
final class SavedCases {
  static final ObjectMapper JSON = new ObjectMapper();

  /** Laws whose sides follow from the inputs, and not from how tight a proof is. The first wins. */
  private static final List<String> LAWS =
      List.of(
          "firm nonexpansiveness",
          "compiled value",
          "closed-form maximum",
          "output",
          "accuracy",
          "feasible result");

  private static final int LEAST_FILES = 4;
  private static final int MOST_DRAWS = 100_000;

  private SavedCases() {}

  /** Returns the library's claims, and one that stands for the claims about a user's solver. */
  static List<Claim> claims() {
    Claim solver = SolverLaws.of(ProximalBundle.builder().iterations(1).build(), 1e9);
    return Stream.concat(BuiltInClaims.all().stream(), Stream.of(solver)).toList();
  }

  /** Returns numbers that tell apart the functions and the starts that inputs can stand for. */
  static double[] decode(Claim claim, Inputs inputs) {
    if (inputs.names().contains("term")) {
      Proximable term = new TermSum(inputs::array).function();
      double[] z = Points.prox(term, wave(term.dimension()), 0.3);
      return Points.join(z, new double[] {term.value(z)});
    }
    var start = claim.instance(inputs).orElseThrow();
    MinimaxOracle oracle = start.oracle;
    double[] x = Points.prox(oracle.p(), wave(start.x.length), 0.3);
    double[] y = Points.prox(oracle.q(), wave(start.y.length), 0.3);
    Formula f = Formula.of(oracle.newSlice());
    return Stream.of(
            start.x,
            start.y,
            x,
            y,
            new double[] {f.value(x, y)},
            f.gradientX(x, y),
            f.gradientY(x, y))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] wave(int length) {
    return IntStream.range(0, length).mapToDouble(i -> 2 * Math.cos(2 * i + 1)).toArray();
  }

  static void writeRanges(Path file) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Claim claim : claims()) {
      lines.add(
          JSON.createObjectNode()
              .put("claim", claim.name())
              .putPOJO(
                  "inputs",
                  claim.space().fields().stream()
                      .map(
                          f ->
                              JSON.createObjectNode()
                                  .put("name", f.name())
                                  .put("low", f.low())
                                  .put("high", f.high()))
                      .toList())
              .toString());
    }
    Files.write(file, lines);
  }

  static void writeCases(Path file, Path scratch) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Claim claim : claims()) {
      Set<String> unused = codes(claim);
      SplittableRandom random = new SplittableRandom(1);
      int least = lines.size() + LEAST_FILES;
      for (int draw = 0; !unused.isEmpty() || lines.size() < least; draw++) {
        if (draw == MOST_DRAWS) {
          throw new IllegalStateException("no case of " + claim + " used " + unused);
        }
        Inputs inputs = draw(claim, random);
        Set<String> used = codes(claim, inputs);
        if (lines.size() < least || used.stream().anyMatch(unused::contains)) {
          Optional<Check> check = chooseCheck(claim, inputs);
          if (check.isPresent()
              && DoubleStream.of(decode(claim, inputs)).allMatch(Double::isFinite)) {
            lines.add(line(claim, new Counterexample(claim, 1, inputs, check.get()), scratch));
            unused.removeAll(used);
          }
        }
      }
      for (int seed = 1; seed <= LEAST_FILES; seed++) {
        Optional<Counterexample> found =
            isFalse(claim) ? Falsifier.seeded(seed).search(claim) : Optional.empty();
        if (found.isPresent()) {
          lines.add(line(claim, found.get(), scratch));
        }
      }
    }
    Files.write(file, lines);
  }

  private static boolean isFalse(Claim claim) {
    return !claim.selectedLaws().isEmpty()
        || claim.name().equals(LandscapeLaws.ofHadamard().name());
  }

  /** Draws reals evenly: the zeros and ones that a search favours would hide a changed code. */
  private static Inputs draw(Claim claim, SplittableRandom random) {
    Inputs inputs = new Inputs(RandomInputs.of(claim.space().fields(), random));
    for (Field field : claim.space().fields()) {
      int length = inputs.array(field.name()).length;
      if (field.kind() == Field.Kind.REAL || field.kind() == Field.Kind.SCALE) {
        double low = Math.max(field.low(), field.kind() == Field.Kind.REAL ? -2 : 0.2);
        double[] entries =
            random
                .doubles(length, low, Math.min(field.high(), 3))
                .map(t -> Math.rint(1e3 * t) / 1e3)
                .toArray();
        inputs = inputs.with(field.name(), entries);
      } else if (field.kind() == Field.Kind.INTEGER) {
        inputs =
            inputs.with(
                field.name(),
                random
                    .ints(length, (int) field.low(), (int) field.high() + 1)
                    .asDoubleStream()
                    .toArray());
      }
    }
    return inputs;
  }

  private static Optional<Check> chooseCheck(Claim claim, Inputs inputs) {
    List<Check> checks = List.copyOf(claim.run(inputs).checks().values());
    return isFalse(claim)
        ? checks.stream().findFirst()
        : LAWS.stream()
            .flatMap(law -> checks.stream().filter(check -> check.law().name().equals(law)))
            .findFirst();
  }

  private static Set<String> codes(Claim claim) {
    Set<String> codes = new HashSet<>();
    for (Field field : claim.space().fields()) {
      if (field.kind() == Field.Kind.INTEGER) {
        IntStream.rangeClosed((int) field.low(), (int) field.high())
            .forEach(code -> codes.add(field.name() + " " + code));
      }
    }
    return codes;
  }

  /** Returns the codes that a case uses. In one or two dimensions, different terms coincide. */
  private static Set<String> codes(Claim claim, Inputs inputs) {
    Set<String> codes = new HashSet<>();
    for (Field field : claim.space().fields()) {
      if (field.kind() == Field.Kind.INTEGER && inputs.integer("n") > 2) {
        for (double code : inputs.array(field.name())) {
          codes.add(field.name() + " " + (int) code);
        }
      }
    }
    return codes;
  }

  private static String line(Claim claim, Counterexample saved, Path scratch) throws IOException {
    saved.save(scratch);
    JsonNode decoded = JSON.valueToTree(decode(claim, saved.inputs()));
    return ((ObjectNode) JSON.readTree(scratch.toFile())).set("decoded", decoded).toString();
  }
}
