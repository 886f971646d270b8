package dev.svals.io.internal.command;

import dev.svals.io.internal.files.DraftFile;
import dev.svals.io.internal.files.SymbolicLinks;
import dev.svals.io.internal.limits.Failure;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Standard output, or a file that is written whole or not at all. */
public final class Destination {
  static final int COMMIT_PHASES = 3;

  private final OutputStream standard;
  private final @Nullable Path file;
  private @Nullable DraftFile draft;

  private Destination(OutputStream standard, @Nullable Path file) {
    this.standard = standard;
    this.file = file;
  }

  /** Returns standard output. */
  public static Destination standard(OutputStream out) {
    return new Destination(out, null);
  }

  /** Returns the named file, having checked that it can be written and is not the input. */
  public static Destination of(@Nullable String name, OutputStream standard, String input) {
    if (name == null || name.equals("-")) {
      return standard(standard);
    }
    try {
      Path path = SymbolicLinks.follow(Path.of(name));
      if (Files.isDirectory(path)) {
        throw new CommandFailure("cannot write " + name + ": it is a folder");
      }
      if (Files.isRegularFile(path)) {
        Path source = Path.of(input.equals("-") ? "/dev/stdin" : input);
        if (Files.exists(source) && Files.isSameFile(path, source)) {
          throw new CommandFailure("cannot write " + name + ": it is the input");
        }
      }
      if (SymbolicLinks.isDescriptor(path) && Files.isSameFile(path, Path.of("/dev/fd/1"))) {
        return standard(standard);
      }
      if (!Files.isWritable(Files.exists(path) ? path : Objects.requireNonNull(path.getParent()))) {
        throw new AccessDeniedException(name);
      }
      return new Destination(standard, path);
    } catch (IOException cause) {
      throw new CommandFailure("cannot write " + name + ": " + Failure.reason(cause));
    } catch (InvalidPathException cause) {
      throw new CommandFailure("cannot write " + name + ": " + cause.getReason());
    }
  }

  /** Returns whether two destinations are the same file or stream. */
  boolean isSameAs(Destination other) {
    try {
      return Objects.equals(file, other.file)
          || (Files.isRegularFile(place()) && Files.isSameFile(place(), other.place()));
    } catch (IOException notBothThere) {
      return false;
    }
  }

  /**
   * Writes the draft of a regular file. Other destinations are written only by {@link #complete}.
   */
  void prepare(Document document) {
    if (file != null && isPlainFile()) {
      draft = new DraftFile(file);
      draft.path().toFile().deleteOnExit();
      try (OutputStream stream = draft.open()) {
        document.writeTo(stream);
      } catch (IOException cause) {
        throw unwritable(cause);
      }
    }
  }

  /** Replaces the file by its draft, or writes the document to a stream or device. */
  public void complete(Document document) {
    try {
      if (draft != null) {
        draft.commitUndoably();
      } else if (file == null) {
        document.writeTo(standard);
      } else {
        try (OutputStream device = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
          document.writeTo(device);
        }
      }
    } catch (IOException cause) {
      if (!isClosedPipe(cause)) {
        throw unwritable(cause);
      }
    }
  }

  /**
   * Returns the phase in which to complete this: devices first, as they fail most often, then
   * standard output, and files last.
   */
  int commitPhase() {
    return draft != null ? 2 : file == null ? 1 : 0;
  }

  /** Deletes temporary files, and restores the replaced file unless the run succeeded. */
  void close(boolean done) {
    if (draft != null) {
      try (DraftFile left = draft) {
        if (!done) {
          left.undo();
        }
      } catch (IOException cause) {
        throw unwritable(cause);
      }
    }
  }

  /** Standard output may lead to a file that another option names. */
  private Path place() {
    return file == null ? Path.of("/dev/stdout") : file;
  }

  private boolean isPlainFile() {
    return file != null
        && !SymbolicLinks.isDescriptor(file)
        && (!Files.exists(file) || Files.isRegularFile(file));
  }

  private CommandFailure unwritable(IOException cause) {
    return new CommandFailure(
        "cannot write " + (file == null ? "the output" : file) + ": " + Failure.reason(cause));
  }

  /**
   * Whether a write failed on a closed pipe. Java gives only the system's message, which may be
   * translated, so it is compared with that of a pipe closed on purpose.
   */
  private static boolean isClosedPipe(IOException failure) {
    try {
      java.nio.channels.Pipe pipe = java.nio.channels.Pipe.open();
      pipe.source().close();
      try (java.nio.channels.Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
    return String.valueOf(failure.getMessage()).contains("pipe");
  }
}
