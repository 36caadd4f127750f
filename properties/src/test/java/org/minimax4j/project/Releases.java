package org.minimax4j.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The baselines that each release leaves behind, a folder apiece: see docs/building.md. */
public final class Releases {
  private static final Path ROOT = Checkout.resolve("properties/src/test/releases");

  private Releases() {}

  /** Returns the file of this name of every release. There is at least one release. */
  public static List<Path> files(String name) throws IOException {
    try (Stream<Path> folders = Files.list(ROOT)) {
      List<Path> files =
          folders.filter(Files::isDirectory).sorted().map(folder -> folder.resolve(name)).toList();
      assertThat(files)
          .as("baselines in " + ROOT)
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).isRegularFile());
      return files;
    }
  }

  /** Returns where to write the file of this name, if this run is to record a new release. */
  public static Optional<Path> toRecord(String name) throws IOException {
    String version = System.getProperty("minimax4j.release");
    if (version == null) {
      return Optional.empty();
    }
    Path file = Files.createDirectories(ROOT.resolve(version)).resolve(name);
    assertThat(file).as("a baseline is never rewritten; name a new version").doesNotExist();
    return Optional.of(file);
  }
}
