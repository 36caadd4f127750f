package org.minimax4j.project;

import java.nio.file.Path;

/** Finds the project's own files from a test. */
public final class Checkout {
  private Checkout() {}

  /** Resolves a path against the root of the checkout. Outside Maven, run from a module. */
  public static Path resolve(String relative) {
    return Path.of(System.getProperty("minimax4j.root", ".."), relative)
        .toAbsolutePath()
        .normalize();
  }
}
