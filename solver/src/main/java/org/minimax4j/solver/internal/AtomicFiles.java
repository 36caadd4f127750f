package org.minimax4j.solver.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** Writes a file so that a reader, or a crash, sees either the old content or all of the new. */
public final class AtomicFiles {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything, leaving the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Each write waits for the disk, so there should be few. */
  private static final int BUFFER_BYTES = 1 << 20;

  private AtomicFiles() {}

  /**
   * Writes beside the file and then renames, creating missing folders and following a link. An
   * interrupted thread can write, and keeps its flag.
   */
  public static void write(Path file, Content content) throws IOException {
    if (Files.isDirectory(Require.present("file", file))) {
      throw new IOException(file + " is a folder; pass the name of a file");
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      // Unlike a FileChannel, this stream stays open when its thread is interrupted.
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(
                  temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC),
              BUFFER_BYTES)) {
        keepPermissions(target, temporary);
        content.writeTo(out);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    if (Files.exists(old) && old.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(replacement, Files.getPosixFilePermissions(old));
    }
  }
}
