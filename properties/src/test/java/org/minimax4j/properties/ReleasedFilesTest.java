package org.minimax4j.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.minimax4j.properties.SavedCases.JSON;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.minimax4j.project.Releases;
import org.minimax4j.properties.internal.space.Field;

/** What a release saved must mean the same today, however the generators have grown. */
class ReleasedFilesTest {
  private static final String CASES = "cases.jsonl";
  private static final String RANGES = "ranges.jsonl";

  /** Last bits differ between platforms, and a prox of a sum is a root found to about 1e-11. */
  private static final double TOLERANCE = 1e-9;

  @TempDir static Path folder;

  @BeforeAll
  static void recordANewRelease() throws IOException {
    Optional<Path> cases = Releases.toRecord(CASES);
    if (cases.isPresent()) {
      SavedCases.writeCases(cases.get(), folder.resolve("case.json"));
      SavedCases.writeRanges(Releases.toRecord(RANGES).orElseThrow());
    }
  }

  static List<Named<String>> cases() throws IOException {
    return lines(CASES);
  }

  static List<Named<String>> ranges() throws IOException {
    return lines(RANGES);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aSavedFileReplaysWithTheSameTwoSides(String text) throws IOException {
    Counterexample saved =
        Counterexample.load(Files.writeString(folder.resolve("case.json"), text));
    Claim claim = claim(saved.claimName());
    Check then = saved.check();

    Optional<Check> broken = claim.name().equals("solver") ? saved.replay(claim) : saved.replay();
    Check now = broken.orElseGet(() -> claim.run(saved.inputs()).checks().get(then.law()));

    assertThat(now).as("a check of %s in %s", then.law(), text).isNotNull();
    assertThat(now.law()).as(text).isEqualTo(then.law());
    assertThat(broken.isEmpty()).as("passing of %s", text).isEqualTo(then.holds());
    assertClose(
        new double[] {now.left(), now.right()}, new double[] {then.left(), then.right()}, text);
    assertClose(
        SavedCases.decode(claim, saved.inputs()),
        JSON.treeToValue(JSON.readTree(text).get("decoded"), double[].class),
        text);
  }

  /** A replay refuses a file that lacks an input, or has a number outside its range. */
  @ParameterizedTest
  @MethodSource("ranges")
  void aClaimGainsNoInputAndNarrowsNoRange(String text) throws IOException {
    JsonNode released = JSON.readTree(text);
    List<Field> fields = claim(released.get("claim").asText()).space().fields();
    assertThat(fields).extracting(Field::name).isEqualTo(released.findValuesAsText("name"));
    for (int i = 0; i < fields.size(); i++) {
      JsonNode range = released.get("inputs").get(i);
      assertThat(List.of(range.get("low").asDouble(), range.get("high").asDouble()))
          .as("the released ends of %s", fields.get(i))
          .allMatch(fields.get(i)::admits);
    }
  }

  private static void assertClose(double[] actual, double[] expected, String text) {
    assertThat(actual).as(text).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i])
          .as("number %d of %s", i, text)
          .isCloseTo(expected[i], within(TOLERANCE * (1 + Math.abs(expected[i]))));
    }
  }

  private static Claim claim(String name) {
    return SavedCases.claims().stream()
        .filter(claim -> claim.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the released claim \"" + name + "\" is gone"));
  }

  private static List<Named<String>> lines(String name) throws IOException {
    List<Named<String>> named = new ArrayList<>();
    for (Path file : Releases.files(name)) {
      List<String> lines = Files.readAllLines(file);
      for (int i = 0; i < lines.size(); i++) {
        named.add(Named.of(file.getParent().getFileName() + ", line " + (i + 1), lines.get(i)));
      }
    }
    return named;
  }
}
