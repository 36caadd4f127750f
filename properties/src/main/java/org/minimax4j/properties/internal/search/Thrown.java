package org.minimax4j.properties.internal.search;

import java.util.List;
import java.util.Objects;
import org.minimax4j.properties.Claim;

/** Describes an exception by the line of the user's code that it came through. */
public final class Thrown {
  private static final String NOT_THE_USERS =
      "(java|jdk|sun|org\\.(nd4j|bytedeco|assertj|junit|opentest4j)|net\\.jqwik"
          + "|org\\.minimax4j\\.(solver|dsl|properties))\\..*";

  private Thrown() {}

  /** Looks at the frames above the claim's own, and falls back on the topmost. */
  public static String describe(Throwable thrown) {
    Throwable root =
        thrown instanceof FailedCall call ? Objects.requireNonNull(call.getCause()) : thrown;
    List<StackTraceElement> stack = List.of(root.getStackTrace());
    return (thrown instanceof FailedCall ? thrown.getMessage() + " threw " : "")
        + root
        + stack.stream()
            .takeWhile(frame -> !frame.getClassName().equals(Claim.class.getName()))
            .filter(frame -> !frame.getClassName().matches(NOT_THE_USERS))
            .findFirst()
            .or(() -> stack.stream().findFirst())
            .map(frame -> " at " + frame)
            .orElse("");
  }

  /** An exception, with the call that raised it. */
  public static final class FailedCall extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FailedCall(String call, RuntimeException cause) {
      super(call, cause);
    }
  }
}
