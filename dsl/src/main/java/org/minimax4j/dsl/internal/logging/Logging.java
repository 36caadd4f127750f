package org.minimax4j.dsl.internal.logging;

import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;

/**
 * ND4J logs through SLF4J, which complains on standard error when a program has no logging
 * provider. Shipping a provider would clash with the program's own, so the complaint is turned off
 * instead.
 */
public final class Logging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";
  private static final String PROVIDERS = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";

  private Logging() {}

  /** Starts SLF4J silently, unless the program has set it up. Call before the first use of ND4J. */
  public static synchronized void startQuietly() {
    if (System.getProperty(VERBOSITY) != null
        || LoggerFactory.class.getResource("/" + PROVIDERS) != null) {
      return;
    }
    System.setProperty(VERBOSITY, "ERROR");
    try {
      ILoggerFactory unused = LoggerFactory.getILoggerFactory();
    } finally {
      System.clearProperty(VERBOSITY);
    }
  }
}
