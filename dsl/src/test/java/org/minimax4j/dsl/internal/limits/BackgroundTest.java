package org.minimax4j.dsl.internal.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.minimax4j.solver.internal.Checkpoint;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BackgroundTest {
  private static final double HUGE = 1e12;

  @Test
  void aCallerLeavesWorkThatHasNotEnded() {
    CompletableFuture<Integer> work = new CompletableFuture<>();
    AtomicInteger polls = new AtomicInteger();
    Runnable check =
        () -> {
          if (polls.incrementAndGet() == 3) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () -> Checkpoint.during(check, () -> Background.callNative(HUGE, work::join)))
        .isInstanceOf(CancellationException.class);
    work.complete(0);
  }

  @Test
  void anInterruptOutsideASolveCostsNeitherTheResultNorTheFlag() {
    CompletableFuture<Integer> work = new CompletableFuture<>();
    AtomicInteger polls = new AtomicInteger();
    Runnable check =
        () -> {
          if (polls.incrementAndGet() == 3) {
            work.complete(7);
          }
        };
    Thread.currentThread().interrupt();
    int result = Checkpoint.during(check, () -> Background.callNative(HUGE, work::join));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result).isEqualTo(7);
  }

  @Test
  void aFailureReachesTheCaller() {
    RuntimeException failure = new ArithmeticException();
    assertThatThrownBy(
            () ->
                Background.callNative(
                    HUGE,
                    () -> {
                      throw failure;
                    }))
        .isSameAs(failure);
  }
}
