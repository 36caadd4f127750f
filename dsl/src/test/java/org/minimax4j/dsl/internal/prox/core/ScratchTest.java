package org.minimax4j.dsl.internal.prox.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Working memory is lent to one borrower at a time, and lent again once it is back. */
class ScratchTest {
  @Test
  void arraysComeBackByLength() {
    Scratch scratch = new Scratch();
    List<double[]> arrays = IntStream.range(0, 200).mapToObj(double[]::new).toList();
    arrays.forEach(scratch::give);
    for (double[] array : arrays) {
      assertThat(scratch.take(array.length)).isSameAs(array);
      assertThat(scratch.take(array.length)).isNotSameAs(array).hasSameSizeAs(array);
    }
  }

  @Test
  void thePoolKeepsOneForEachOfManyCallers() {
    ScratchPool pool = new ScratchPool();
    List<Scratch> lent = Stream.generate(pool::take).limit(16).toList();
    lent.forEach(pool::give);
    assertThat(lent).doesNotHaveDuplicates();
    assertThat(Stream.generate(pool::take).limit(16)).containsExactlyInAnyOrderElementsOf(lent);
    assertThat(pool.take()).isNotIn(lent);
  }
}
