package org.minimax4j.properties.internal.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.minimax4j.properties.Check;
import org.minimax4j.properties.Claim;
import org.minimax4j.properties.Counterexample;

/** Replays every saved counterexample of a folder. */
public final class RegressionFolder {
  private RegressionFolder() {}

  public static int verify(Path folder, Claim[] claims) throws IOException {
    List<Path> files = list(folder);
    List<String> failures = new ArrayList<>();
    for (Path file : files) {
      Counterexample saved = Counterexample.load(file);
      List<Claim> named =
          Arrays.stream(claims).filter(claim -> claim.name().equals(saved.claimName())).toList();
      try {
        Stream<Optional<Check>> replays =
            named.isEmpty() ? Stream.of(saved.replay()) : named.stream().map(saved::replay);
        replays.flatMap(Optional::stream).forEach(check -> failures.add(file + ": " + check));
      } catch (IllegalArgumentException | IllegalStateException misfit) {
        throw new IllegalArgumentException(file + ": " + misfit.getMessage(), misfit);
      }
    }
    if (!failures.isEmpty()) {
      throw new AssertionError(String.join("\n", failures));
    }
    return files.size();
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException(folder + " is not a folder; pass the folder that holds the files");
    }
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files =
          entries
              .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new IOException(folder + " has no .json file; save a counterexample there first");
      }
      return files;
    }
  }
}
