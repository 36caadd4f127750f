package org.minimax4j.solver;

import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.minimax4j.solver.internal.Require;

/**
 * A listener that draws a bar of iterations, with the latest value. It serves one solve at once.
 */
public final class Progress implements Listener {
  private static final int WIDTH = 80;
  private static final int REFRESH_MILLIS = 250;

  private final PrintStream out;
  private @Nullable ProgressBar bar;

  private Progress(PrintStream out) {
    this.out = out;
  }

  /** Returns a listener that draws on a stream, usually {@code System.err}. */
  public static Progress on(PrintStream out) {
    return new Progress(Require.present("out", out));
  }

  @Override
  public void onStart(long iterationLimit) {
    bar =
        new ProgressBarBuilder()
            .setInitialMax(iterationLimit)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(REFRESH_MILLIS)
            .setConsumer(new DelegatingProgressBarConsumer(line -> out.print("\r" + line), WIDTH))
            .build();
  }

  @Override
  public void onStep(Step step) {
    if (bar != null && step.kind() == Step.Kind.OUTER && step.iteration() > 0) {
      bar.step().setExtraMessage(Float.toString((float) step.value()));
    }
  }

  @Override
  public void onFinish(Result result) {
    if (bar != null) {
      ProgressBar finished = bar.setExtraMessage(result.status().name());
      // Closing waits for the last drawing and swallows an interrupt, whereas join keeps it.
      CompletableFuture.runAsync(finished::close, task -> new Thread(task).start()).join();
      out.println();
      bar = null;
    }
  }
}
