package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** A zip or tar archive. Its members are read as streams, and never extracted to their paths. */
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

  /** Returns the names of the plain files. One may occur twice. */
  public abstract List<String> names();

  /** Returns the names of the links, which are not followed. */
  public List<String> links() {
    return List.of();
  }

  /** Opens the member at an index of {@link #names}. */
  public abstract InputStream open(int place) throws IOException;

  /** Opens the last file of a name. */
  public final InputStream open(String name) throws IOException {
    return open(names().lastIndexOf(name));
  }

  @Override
  public abstract void close() throws IOException;

  /** Refuses an archive with more members than the limit. */
  static void requireFew(int members) {
    Limits.requireFew(members, "the archive", "members");
  }
}
