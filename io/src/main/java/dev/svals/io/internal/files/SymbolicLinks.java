package dev.svals.io.internal.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Resolves symbolic links as the system does when it opens a file for writing. */
public final class SymbolicLinks {
  private static final int MOST_LINKS = 40;

  private SymbolicLinks() {}

  /** Follows every link, also a dangling one, but stops at an open descriptor. */
  public static Path follow(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Path folder = path.getParent();
      if (folder == null) {
        return path;
      }
      path = folder.toRealPath().resolve(path.getFileName());
      if (isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemException(name.toString(), null, "too many levels of symbolic links");
  }

  /** Whether a followed name stands for a file that is open already, as /dev/stdout does. */
  public static boolean isDescriptor(Path path) {
    return path.toString().matches("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");
  }
}
