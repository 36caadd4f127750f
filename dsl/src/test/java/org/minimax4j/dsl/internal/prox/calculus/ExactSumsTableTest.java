package org.minimax4j.dsl.internal.prox.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.minimax4j.dsl.internal.prox.core.ConvexSum;
import org.minimax4j.dsl.internal.prox.core.Placement;
import org.minimax4j.dsl.internal.prox.functions.GroupNorm;

/** Holds the table of exact sums in docs/terms.md to what the composer does. */
class ExactSumsTableTest {
  private static final int SIZE = 8;

  /** In every term's domain, with a last entry large enough for the cone. */
  private static final double[] INSIDE = {0.1, 0.3, 0.2, 0.1, 0.4, 0.2, 0.3, 1.5};

  private static final Map<String, Twin.Kind> RENAMED =
      Map.of(
          "lInfNorm", Twin.Kind.MAX_NORM,
          "secondOrderCone", Twin.Kind.CONE,
          "penalty", Twin.Kind.USER,
          "ball", Twin.Kind.SHIFTED_BALL);

  private static Twin.Kind kind(String name) {
    String constant = name.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT);
    return RENAMED.containsKey(name) ? RENAMED.get(name) : Twin.Kind.valueOf(constant);
  }

  @Test
  void everyPairIsExactOrRefusedAsTheTableSays() throws IOException {
    List<String[]> rows =
        Files.readAllLines(Path.of("..", "docs", "terms.md")).stream()
            .filter(line -> line.matches("\\| [A-Z] \\| `.*"))
            .map(line -> line.substring(2).split(" *\\| *"))
            .toList();
    Map<Twin.Kind, Integer> rowOf = new LinkedHashMap<>();
    for (int r = 0; r < rows.size(); r++) {
      for (String name : rows.get(r)[1].replace("`", "").split(", ", -1)) {
        rowOf.put(kind(name), r);
      }
    }
    assertThat(rowOf).hasSize(25);
    rowOf.forEach(
        (a, row) ->
            rowOf.forEach(
                (b, column) -> {
                  String cell = rows.get(row)[2 + column];
                  check(a, b, cell.equals("✓") || (cell.equals("=") && a == b));
                }));
  }

  /** A few groups would pass as norms, so there are four. */
  private static Twin twin(Twin.Kind kind, Random random) {
    int[][] pairs = new int[SIZE / 2][];
    Arrays.setAll(pairs, g -> new int[] {2 * g, 2 * g + 1});
    return kind == Twin.Kind.GROUP_NORM
        ? Twin.groups(new GroupNorm(pairs), pairs)
        : kind.around(INSIDE, random);
  }

  private static void check(Twin.Kind a, Twin.Kind b, boolean exact) {
    Random random = new Random(1);
    List<Twin> twins = List.of(twin(a, random), twin(b, random));
    List<Placement> terms =
        twins.stream().map(t -> Sums.shaped(Sums.on(t.function(), 0, SIZE), t.rows())).toList();
    RandomSum sum = new RandomSum(SIZE, terms, twins, a + " + " + b);
    ConvexSum h = sum.composeIfExact();
    assertThat(h != null).as(sum.text()).isEqualTo(exact);
    if (exact) {
      double[] v = Sums.gaussian(random, SIZE, 1);
      assertThat(Sums.prox(h, 0.4, v))
          .as(sum.text())
          .containsExactly(sum.slowProx(v, 0.4), within(1e-9));
    }
  }
}
