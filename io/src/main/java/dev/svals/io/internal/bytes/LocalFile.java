package dev.svals.io.internal.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file for readers that need random access: the user's own, or a temporary copy of a stream. */
public final class LocalFile implements AutoCloseable {
  private final Path path;
  private final boolean temporary;

  private LocalFile(Path path, boolean temporary) {
    this.path = path;
    this.temporary = temporary;
  }

  /** Returns the file that a stream reads, or a copy of the stream if there is none. */
  public static LocalFile of(@Nullable Path own, InputStream in) throws IOException {
    if (own != null) {
      return new LocalFile(own, false);
    }
    LocalFile copy = temporary();
    try (OutputStream out = Files.newOutputStream(copy.path)) {
      in.transferTo(out);
    } catch (IOException | RuntimeException failure) {
      copy.close();
      throw failure;
    }
    return copy;
  }

  /** Returns an empty file that is deleted when it is closed. */
  public static LocalFile temporary() throws IOException {
    return new LocalFile(Files.createTempFile("svals-", ".tmp"), true);
  }

  /** Returns the path of the file. */
  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }
}
