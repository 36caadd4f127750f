package org.minimax4j.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CsvReaderTest {
  private static final String ROWS = "1.5,-2,0\n2.25,3,1\n0,1e3,0\n4,5,1\n6,7,1\n8,9,0\n";
  private static final String CLEAN = "a,b,sick\n" + ROWS;
  private static final String THREE = "1.5,7,cat\n2.5,8,Ant\n3.5,9,bee\n".repeat(3);

  @TempDir private Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  private CsvReader reader(String text) throws IOException {
    return CsvReader.of(file(text));
  }

  private static String numbered(String prefix, int first) {
    List<String> lines = ROWS.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> prefix + (first + i) + "," + lines.get(i) + "\n")
        .collect(Collectors.joining());
  }

  private static void assertClean(Dataset data) {
    assertThat(data.features())
        .isDeepEqualTo(new double[][] {{1.5, -2}, {2.25, 3}, {0, 1000}, {4, 5}, {6, 7}, {8, 9}});
    assertThat(data.labels()).containsExactly(-1, 1, -1, 1, 1, -1);
  }

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        ROWS,
        "a,b,sick\n" + numbered("", 1),
        "\"a\" \"b\" \"sick\"\n" + numbered("", 11).replace(',', ' '),
        "a,b,sick\n" + numbered("car", 1),
        "#,a,b,sick\n" + numbered("", 1),
        "rownames,a,b,sick\n" + numbered("", 1),
        "sample_id,a,b,sick\n" + numbered("", 501),
        "PatientId,a,b,sick\n" + numbered("p", 1),
        "0,1,2\n" + ROWS,
        "0,1,y\n" + ROWS,
        ",0,1,2\n" + numbered("", 0),
        CLEAN.replace(",", "   "),
        CLEAN.replaceAll("(?m)^", ",,").replace("\n", ",,\n"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void findsTheDataAmongHeadersAndRowNames(String text) throws IOException {
    assertClean(reader(text).readTwoClasses());
  }

  @Test
  void asksWhichOfTwoLikelyColumnsIsTheLabel() throws IOException {
    String text = "sick,dose,smoker\n" + "1,0.5,0\n0,1.5,0\n1,2.5,1\n0,3.5,1\n".repeat(2);
    refuses(
        reader(text)::readTwoClasses,
        "data.csv",
        "CsvReader.label(\"sick\")",
        "CsvReader.label(\"smoker\")");
    refuses(
        CsvReader.fromArguments(file(text).toString())::readTwoClasses,
        "--label sick or --label smoker");
    refuses(reader("a,target,b\n" + ROWS)::readNumbers, "named like one", "label(\"target\")");

    Dataset data = reader(text).label("sick").readTwoClasses();
    assertThat(data.labels()).startsWith(1, -1, 1, -1);
    assertThat(data.features()[2]).containsExactly(2.5, 1);
    assertThat(data).hasToString("label: sick (classes 0 < 1)\nfeatures: dose, smoker");
    assertThat(reader(text.replace("smoker", "label")).readTwoClasses().featureNames())
        .containsExactly("sick", "dose");
  }

  @Test
  void asksAboutAColumnThatCountsTheRows() throws IOException {
    String text = "day,a,b,sick\n" + numbered("", 1);
    refuses(reader(text)::readTwoClasses, "counts the rows", "drop(\"day\")", "keep(\"day\")");
    refuses(reader(numbered("", 0))::readTwoClasses, "drop(\"1\")");
    assertClean(reader(numbered("", 0)).drop("1").readTwoClasses());
    assertThat(reader(text).keep("day").readTwoClasses().features()[1]).containsExactly(2, 2.25, 3);
  }

  @Test
  void asksAboutAHeaderOfNumbers() throws IOException {
    refuses(reader("2019,2020,2021\n" + ROWS)::readNumbers, "line 1", "header(true)");
    refuses(reader("400,450,500\n" + ROWS)::readTwoClasses, "line 1", "header(true)");
    refuses(reader("400,450,kind\n" + THREE)::readClasses, "line 1", "header(true)");
    assertThat(reader("0,1,2,yes\n5,1,3,no\n".repeat(3)).label("4").readClasses().size())
        .isEqualTo(6);
    assertClean(reader("400,450,500\n" + ROWS).header(true).readTwoClasses());
    assertThat(reader("0,1,2\n" + ROWS).header(false).readNumbers().labels()).startsWith(2, 0);
  }

  @Test
  void countsEmptyCellsAtTheEndOfARow() throws IOException {
    refuses(reader(CLEAN.replace("4,5,1", "4,,"))::readTwoClasses, "line 5: column 2 is empty");
    refuses(reader(CLEAN.replace("4,5,1", "4,5,"))::readTwoClasses, "line 5: column 3 is empty");
    refuses(reader(CLEAN.replace("4,5,1", "4,"))::readTwoClasses, "cells is 2, not 3");
  }

  @Test
  void readsAnyNumberOfClasses() throws IOException {
    Dataset data = reader(THREE).readClasses();
    assertThat(data.classes()).containsExactly("Ant", "bee", "cat");
    assertThat(data.labels()).startsWith(2, 0, 1);
    assertThat(data.heldOut().labels()).containsExactly(2, 0, 1);
    assertThat(reader(THREE).positive("ant").readTwoClasses().labels()).startsWith(-1, 1, -1);
    refuses(reader(THREE)::readTwoClasses, "3 classes", "positive(");
    refuses(reader(THREE).positive("dog")::readTwoClasses, "\"dog\"", "\"bee\"");
    refuses(reader(THREE + "1,2,cat.\n")::readClasses, "line 10", "looks like \"cat\"");
    refuses(reader(THREE + "1,2,NA\n")::readClasses, "line 10", "missing");
  }

  @Test
  void dropsAColumnOfText() throws IOException {
    String first = "town,a,b,sick\n" + numbered("town ", 1);
    refuses(reader(first)::readTwoClasses, "holds no numbers", "drop(\"town\")");
    assertClean(reader(first).drop("town").readTwoClasses());
    String sparse = "a,b,sick,notes\n" + ROWS.replace("\n", ",\n").replace("4,5,1,", "4,5,1,late");
    refuses(reader(sparse.replace("late", ""))::readNumbers, "is empty", "drop(\"notes\")");
    assertClean(reader(sparse).drop("notes").readTwoClasses());
  }

  @Test
  void readsANumericLabelFromAnyColumn() throws IOException {
    Dataset data =
        CsvReader.fromArguments("--label", "A", file(CLEAN).toString(), "--drop=3").readNumbers();
    assertThat(data.labels()).containsExactly(1.5, 2.25, 0, 4, 6, 8);
    assertThat(data.heldOut().labels()).containsExactly(0, 8);
    assertThat(data).hasToString("label: a (a number)\nfeatures: b\ndropped: sick");
  }

  @Test
  void namesAWrongOption() throws IOException {
    refuses(reader(CLEAN).label("c")::readNumbers, "label is \"c\"", "\"a\", \"b\", \"sick\"");
    refuses(reader(CLEAN).label("a").drop("a")::readNumbers, "both dropped and used");
    refuses(reader(CLEAN).drop("a", "b")::readNumbers, "drop fewer");
    refuses(reader(CLEAN).positive("1")::readNumbers, "leave it out");
    refuses(() -> CsvReader.fromArguments("a.csv", "--lable", "a"), "--lable", "--label COLUMN");
    refuses(() -> CsvReader.fromArguments("a.csv", "--label"), "no value");
    refuses(() -> CsvReader.fromArguments("a.csv", "b.csv"), "[a.csv, b.csv]");
    refuses(() -> Dataset.ofClasses(new double[2][1], new double[3]), "labels");
  }
}
