package dev.svals.io.internal.archive;

import dev.svals.io.internal.choice.Choice;
import dev.svals.io.internal.limits.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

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

  /** Lists the members that may hold a matrix. That of a SuiteSparse download is preferred. */
  public Choice<String> members() {
    // What macOS adds to an archive is none of the user's files.
    Pattern metadata = Pattern.compile("(?s)(?:^|/)(?:__MACOSX/|\\._[^/]*+$|\\.DS_Store$)");
    Pattern unlikely =
        Pattern.compile(
            "(?is)(?:^|/)(?:\\.|readme|licen[cs]e|copying)[^/]*+$|\\.(?:pdf|png|jpe?g|html?|xml|ya?ml|toml|py|ipynb|sh)$");
    Pattern collection = Pattern.compile("(?s)(?:^|/)([^/]++)/\\1\\.mtx$");
    String packed = "(?:\\.(?:gz|bz2|xz))?$";
    Pattern data = Pattern.compile("(?i)\\.(?:csv|tsv|dat|mtx|npy|arff|svm)" + packed);
    Pattern text = Pattern.compile("(?i)\\.(?:txt|md|json)" + packed);
    Choice<String> members = Choice.ofFiles();
    for (String name : names()) {
      if (!metadata.matcher(name).find()) {
        members.offer(
            name,
            name,
            unlikely.matcher(name).find()
                ? Choice.Kind.OTHER
                : data.matcher(name).find()
                    ? Choice.Kind.ARRAY
                    : text.matcher(name).find() ? Choice.Kind.TEXT : Choice.Kind.FILE);
      }
      if (collection.matcher(name).find()) {
        members.prefer(name);
      }
    }
    return members;
  }

  /** Refuses an archive that has so many members, if they are past the limit. */
  static void requireFew(int members) {
    Limits.requireFew(members, "the archive", "members");
  }
}
