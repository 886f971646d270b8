package dev.svals.io.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** A file's next content, beside it under another name until it is whole. */
public final class Draft implements AutoCloseable {
  private final Path file;
  private final Path draft;

  /** Chooses the name for the draft of a file. */
  public Draft(Path file) {
    this.file = file;
    draft = file.resolveSibling(".svals-" + Long.toHexString(System.nanoTime()) + ".tmp");
  }

  /** Returns the place of the draft. */
  public Path path() {
    return draft;
  }

  /** Creates the draft, with the permissions of the file that it replaces. */
  public OutputStream open() throws IOException {
    Files.createFile(draft);
    if (Files.exists(file)
        && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
    }
    return Files.newOutputStream(draft, StandardOpenOption.WRITE);
  }

  /** Lets the draft take the file's place. */
  public void commit() throws IOException {
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes the draft, unless it has been committed. */
  @Override
  public void close() throws IOException {
    Files.deleteIfExists(draft);
  }
}
