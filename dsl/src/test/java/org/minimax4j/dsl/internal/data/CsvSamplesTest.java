package org.minimax4j.dsl.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvSamplesTest {
  private static final String ROWS = "1.5,-2,0\n2.25,3,1\n0,1e3,0\n4,5,1\n6,7,1\n8,9,0\n";
  private static final String CLEAN = "größe,b,label\n" + ROWS;

  @TempDir Path folder;

  private Samples read(String text, String charset) throws IOException {
    return CsvSamples.read(
        Files.write(folder.resolve("data.csv"), text.getBytes(Charset.forName(charset))));
  }

  private static void assertClean(Samples samples) {
    assertThat(samples.features())
        .isDeepEqualTo(new double[][] {{1.5, -2}, {2.25, 3}, {0, 1000}, {4, 5}, {6, 7}, {8, 9}});
    assertThat(samples.labels()).containsExactly(-1, 1, -1, 1, 1, -1);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        ROWS,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace('.', ','),
        CLEAN.replace(",", " ,\u00a0").replace('-', '−'),
        CLEAN.replace("\n", ",,\n,,\n\n"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace(",0\n", ",No\n").replace(",1\n", ",yes\n").replaceFirst("yes", "YES"),
        CLEAN.replaceFirst(",1\n", ",1.0\n# a remark, 3\n"),
        "sep=:\n" + CLEAN.replace(",", ":"),
        "Survey of 2020\n\n" + CLEAN,
        ",0,1,2\n" + ROWS.replaceAll("(?m)^", "7,"),
        "ID,a,b,label\n" + ROWS.replaceAll("(?m)^", "p7,"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpellingAlike(String text) throws IOException {
    assertClean(read(text, "UTF-8"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void followsTheByteOrderMark(String charset) throws IOException {
    assertClean(read("\ufeff" + ROWS, charset));
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16BE"})
  void needsNoByteOrderMark(String charset) throws IOException {
    assertClean(read(CLEAN, charset));
  }

  private void refuses(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text, "UTF-8"))
        .withMessageContainingAll("data.csv", message);
  }

  @Test
  void namesTheLineAndTheCause() {
    refuses(CLEAN.replace("2.25", "abc"), "line 3: column 1 is \"abc\"");
    refuses(CLEAN.replace("1.5", "NaN"), "line 2: column 1 is \"NaN\"");
    refuses(CLEAN.replace("2.25", "#N/A"), "line 3: column 1 is \"#N/A\"");
    refuses(CLEAN.replace("2.25", "2d"), "line 3: column 1 is \"2d\"");
    refuses(CLEAN.replace("1e3", "1e999"), "line 4: column 2 is \"1e999\"");
    refuses("\n\n" + CLEAN.replace("1e3", ""), "line 6: column 2 is empty");
    refuses(CLEAN.replace("4,5,1", "4,5"), "line 5: the number of cells is 2, not 3");
    refuses(CLEAN.replace("-2,0", "0"), "line 2: the number of cells is 2, not 3");
    refuses(CLEAN.replace("6,7,1", "6,7,2"), "line 6: \"2\" is a third label");
    refuses(CLEAN.replace("4,5", "\"4,5"), "line 5: a quoted cell does not end");
    refuses(CLEAN.replace("1e3", "\"1,000\""), "line 4: a comma before three digits");
    refuses(CLEAN.replace("1e3", "\"1,5\""), "line 2: column 1 is \"1.5\"");
    refuses(CLEAN.replace("6,7,1\n", ""), "at least 3 rows of each");
    refuses(CLEAN.replace("1.5,-2", "NA,NA"), "line 2: column 1 is \"NA\"");
    refuses("a,b\n", "no line holds numbers");
    refuses("", "no line holds numbers");
    refuses("PK\3\4\0\0", "not a text file");
  }

  @Test
  void namesAFileThatCannotBeOpened() {
    assertThatThrownBy(() -> CsvSamples.read(folder.resolve("none.csv")))
        .hasMessageContaining("none.csv does not exist");
    assertThatThrownBy(() -> CsvSamples.read(folder)).hasMessageContaining("cannot be read");
  }

  @Test
  void splitScalesByTheTrainingRowsAlone() {
    double[][] features = {{1, 7}, {1, 7}, {9, 8}, {5, 7}, {5, 7}, {3, 7}};
    Samples.Split split = new Samples(features, new double[] {1, 1, 1, -1, -1, -1}).split();
    assertThat(split.training().features())
        .isDeepEqualTo(new double[][] {{-1, 0}, {-1, 0}, {1, 0}, {1, 0}});
    assertThat(split.heldOut().features()).isDeepEqualTo(new double[][] {{3, 0}, {0, 0}});
    assertThat(split.heldOut().labels()).containsExactly(1, -1);
  }
}
