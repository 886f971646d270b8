package dev.svals.io.internal.archive;

import dev.svals.io.internal.sink.Choice;
import dev.svals.io.internal.sink.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * The files in a zip or a tar. They are only ever read as streams, never put at their own paths.
 */
public abstract class Archive implements AutoCloseable {
  private static final int TAR_MAGIC_AT = 257;

  /** Returns whether a file with these first bytes is an archive. */
  public static boolean recognises(String start) {
    return isZip(start) || start.startsWith("ustar", TAR_MAGIC_AT);
  }

  /** Opens a file with these first bytes. */
  public static Archive open(Path file, String start, UnpackLimit limit) throws IOException {
    return isZip(start) ? new ZipArchive(file, limit) : new TarArchive(file, limit);
  }

  private static boolean isZip(String start) {
    return start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
  }

  /** Returns the names of the plain files. */
  public abstract List<String> names();

  /** Opens one of them. */
  public abstract InputStream open(String name) throws IOException;

  @Override
  public abstract void close() throws IOException;

  /**
   * Returns the member to read: the only one that may be a matrix, or that of a SuiteSparse
   * download.
   */
  public String choose(Reading reading) {
    Choice<String> members = new Choice<>();
    for (String name : names()) {
      if (!name.matches("(?s)(.*/)?(\\.[^/.][^/]*|__MACOSX/.*)")) {
        members.offer(
            name,
            name,
            !name.matches(
                "(?is)(.*/)?((readme|licen[cs]e|copying)[^/]*|.*\\.(pdf|png|jpe?g|html?))"));
      }
      if (name.matches("(?s)(.*/)?([^/]+)/\\2\\.mtx")) {
        members.prefer(name);
      }
    }
    return members.choose(reading, "the archive", "files");
  }
}
