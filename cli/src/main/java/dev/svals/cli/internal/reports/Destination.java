package dev.svals.cli.internal.reports;

import dev.svals.io.internal.limits.Failure;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Standard output, or a file that is written whole or not at all. */
public final class Destination {
  private final OutputStream standard;
  private final @Nullable Path file;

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
      Path path = Path.of(name).toAbsolutePath().normalize();
      if (Files.isDirectory(path)) {
        throw new Failure("cannot write " + name + ": it is a folder");
      }
      if (Files.isRegularFile(path)) {
        path = path.toRealPath();
        if (Files.exists(Path.of(input)) && Files.isSameFile(path, Path.of(input))) {
          throw new Failure("cannot write " + name + ": it is the input");
        }
      }
      if (!Files.isWritable(
          Files.exists(path) ? path : Objects.requireNonNull(path.getParent()).toRealPath())) {
        throw new AccessDeniedException(name);
      }
      return new Destination(standard, path);
    } catch (IOException cause) {
      throw new Failure("cannot write " + name + ": " + Failure.reason(cause));
    } catch (InvalidPathException cause) {
      throw new Failure("cannot write " + name + ": " + cause.getReason());
    }
  }

  /** Returns whether both lead to one place. */
  public boolean isSameAs(Destination other) {
    return Objects.equals(file, other.file);
  }

  /** Writes a document. */
  public void write(Document document) {
    try {
      if (file == null) {
        write(document, standard);
      } else if (Files.exists(file) && !Files.isRegularFile(file)) {
        try (OutputStream device = Files.newOutputStream(file)) {
          write(document, device);
        }
      } else {
        replace(file, document);
      }
    } catch (IOException cause) {
      if (!isClosedPipe(cause)) {
        throw new Failure(
            "cannot write " + (file == null ? "the output" : file) + ": " + Failure.reason(cause));
      }
    }
  }

  private static void replace(Path file, Document document) throws IOException {
    Path draft = file.resolveSibling(".svals-" + Long.toHexString(System.nanoTime()) + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      try (OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
        if (Files.exists(file)
            && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        write(document, stream);
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(Document document, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    document.writeTo(out);
    out.flush();
  }

  /** Java gives only the system's words, which may be translated: so provoke them, and compare. */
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
