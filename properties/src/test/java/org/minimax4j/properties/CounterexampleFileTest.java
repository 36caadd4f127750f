package org.minimax4j.properties;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CounterexampleFileTest {
  static final String AWKWARD = "\"); */ \\u0022 \n\r\t\0 θ 𝜃 %s";
  private static final Path FIXTURES = Path.of("src/test/resources/counterexamples/version-1");
  private static final Claim BROKEN = ProxLaws.of(BrokenProxes.l1((v, t) -> v));
  private static final Claim REPAIRED = ProxLaws.of(BrokenProxes.l1(TextbookProxes::soft));

  @TempDir Path folder;

  private Path saved(Claim claim) throws IOException {
    Path file = folder.resolve("case.json");
    Falsifier.seeded(Long.MIN_VALUE).search(claim).orElseThrow().save(file);
    return file;
  }

  @Test
  void everyBitAndEveryNameSurvives() throws IOException {
    double[] random =
        new SplittableRandom(1)
            .longs(5000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    Inputs inputs =
        Inputs.empty()
            .with(AWKWARD, -0.0, 0.0, Double.MIN_VALUE, Double.MAX_VALUE, 2e23, 0.1 + 0.2)
            .with("random", random)
            .with("none");
    Check check =
        new Check(new Law(AWKWARD, AWKWARD), 7, Double.NaN, Double.NEGATIVE_INFINITY, 0.1, AWKWARD);
    Path file = folder.resolve("new/folder/case.json");
    new Counterexample(BROKEN.named(AWKWARD), Long.MAX_VALUE, inputs, check).save(file);

    Counterexample loaded = Counterexample.load(file);

    assertThat(loaded.inputs()).isEqualTo(inputs).hasSameHashCodeAs(inputs);
    assertThat(loaded.check()).isEqualTo(check);
    assertThat(loaded.claimName()).isEqualTo(AWKWARD);
    assertThat(loaded.seed()).isEqualTo(Long.MAX_VALUE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aFileSavedAgainByAnEditorLoadsTheSame(String encoding) throws IOException {
    Path file = saved(BROKEN);
    Counterexample original = Counterexample.load(file);
    String text = Files.readString(file).replace("\n", "\r\n");
    for (String mark : new String[] {"", "\uFEFF"}) {
      Files.writeString(file, mark + text, Charset.forName(encoding));
      assertThat(Counterexample.load(file)).hasToString(original.toString());
    }
  }

  static Stream<Arguments> damage() {
    return Stream.of(
        Arguments.of("(?s).*", "", "it is empty"),
        Arguments.of("(?s)\"inputs.*", "\"inputs\": {\"v\": [1", "truncated"),
        Arguments.of("(?s).+", "[".repeat(100_000), "nested too deeply"),
        Arguments.of("\"version\" : 1", "\"version\" : 2", "upgrade minimax4j"),
        Arguments.of("\"version\" : 1,", "", "\"version\" is missing"),
        Arguments.of("minimax4j-counterexample", "other", "\"format\""),
        Arguments.of("\"step\" : \\[[^]]*", "\"step\" : [1e999", "entry 0 of \"step\""),
        Arguments.of("\"step\" : \\[[^]]*", "\"step\" : [\"1\"", "entry 0 of \"step\""),
        Arguments.of("\"w\" :", "\"v\" :", "Duplicate"),
        Arguments.of("\"seed\" : \"", "\"seed\" : \"x", "\"seed\""),
        Arguments.of("\"law\" : \"[^\"]*\"", "\"law\" : 3", "\"law\" is not text"),
        Arguments.of("\\z", "{}", "not JSON at line"),
        Arguments.of("\\z", " ".repeat(9 << 20), "limit of 8 MB"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("damage")
  void aDamagedFileIsRefusedWithTheCause(String from, String to, String cause) throws IOException {
    Path file = saved(BROKEN);
    Files.writeString(file, Files.readString(file).replaceFirst(from, to), UTF_8);
    assertThatThrownBy(() -> Counterexample.load(file))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("case.json", cause);
  }

  @Test
  void aUsersClaimIsReplayedByPassingItAgain() throws IOException {
    Counterexample loaded = Counterexample.load(saved(BROKEN));

    assertThat(loaded.replay(BROKEN)).contains(loaded.check());
    assertThat(loaded.replay(REPAIRED)).isEmpty();
    assertThatThrownBy(loaded::replay).hasMessageContaining("pass it to replay it");
    assertThatThrownBy(() -> loaded.replay(LandscapeLaws.ofHadamard()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("inputs named [n, m, A");
    assertThatThrownBy(() -> loaded.replay(ProxLaws.of(TextbookProxes.all(2).get("l1"))))
        .hasMessageContaining("n is 3");
  }

  @Test
  void aFolderIsARegressionSuite() throws IOException {
    assertThatThrownBy(() -> Falsifier.verifyFolder(folder)).hasMessageContaining("no .json file");
    saved(BROKEN);
    Files.writeString(folder.resolve("notes.txt"), "not a case");

    assertThat(Falsifier.verifyFolder(folder, REPAIRED)).isOne();
    assertThatThrownBy(() -> Falsifier.verifyFolder(folder, BROKEN))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("case.json", "fails");
    assertThatThrownBy(() -> Falsifier.verifyFolder(folder, REPAIRED.named("other")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("case.json", "\"prox\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kl-inequality", "level-set", "step-size"})
  void aFileOfTheFirstVersionStillFailsTheSameWay(String name) throws IOException {
    Counterexample stored = Counterexample.load(FIXTURES.resolve(name + ".json"));
    Check again = stored.replay().orElseThrow();

    assertThat(again.law()).isEqualTo(stored.check().law());
    assertThat(again.left()).isCloseTo(stored.check().left(), within(1e-12));
    assertThat(again.right()).isCloseTo(stored.check().right(), within(1e-12));
    assertThat(stored.oracle().p().value(stored.x())).isFinite();
  }

  @Test
  void whatTheSearchOnceFoundInTheLibraryStaysRepaired() throws IOException {
    assertThat(Falsifier.verifyFolder(FIXTURES.resolveSibling("repaired"))).isEqualTo(2);
  }
}
