package dev.svals.io.internal.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import org.jspecify.annotations.Nullable;

/**
 * The new content of a file, written beside it under a temporary name and then moved atomically.
 */
public final class DraftFile implements AutoCloseable {
  private final Path file;
  private final Path draft;

  /** A hard link to the replaced content, kept for {@link #undo}. */
  private @Nullable Path former;

  private boolean created;

  /** Chooses the name for the draft of a file. */
  public DraftFile(Path file) {
    this.file = file;
    draft = file.resolveSibling(".svals-" + Long.toHexString(System.nanoTime()) + ".tmp");
  }

  /** Returns the path of the draft. */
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

  /** Replaces the file by the draft, atomically. */
  public void commit() throws IOException {
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  /**
   * As {@link #commit}, but keeps what it replaces for {@link #undo}, if the file system has links.
   */
  public void commitUndoably() throws IOException {
    boolean isNew = !Files.exists(file);
    Path link = isNew ? null : link(draft.resolveSibling(draft.getFileName() + ".old"));
    try {
      commit();
    } catch (IOException failure) {
      if (link != null) {
        Files.deleteIfExists(link);
      }
      throw failure;
    }
    created = isNew;
    former = link;
  }

  /** Restores the state before {@link #commitUndoably}, if that has run. */
  public void undo() throws IOException {
    if (former != null) {
      Files.move(former, file, StandardCopyOption.ATOMIC_MOVE);
    } else if (created) {
      Files.delete(file);
    }
  }

  private @Nullable Path link(Path name) {
    try {
      return Files.createLink(name, file);
    } catch (IOException | UnsupportedOperationException noLinks) {
      return null;
    }
  }

  /** Deletes an uncommitted draft, and the link to any replaced content. */
  @Override
  public void close() throws IOException {
    Files.deleteIfExists(draft);
    if (former != null) {
      Files.deleteIfExists(former);
    }
  }
}
