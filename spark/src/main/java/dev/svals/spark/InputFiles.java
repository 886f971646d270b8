package dev.svals.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The files that the job's PATH names: a file, all below a folder, or what a pattern matches. */
final class InputFiles {
  /** The names that Spark never reads. */
  private static final Pattern HIDDEN = Pattern.compile("\\..*|_[^=]*|.*\\._COPYING_");

  /** Those of them that are known to hold no rows. */
  private static final Pattern MARKER =
      Pattern.compile(
          "\\..*\\.crc|\\.DS_Store|_SUCCESS|_(common_|spark_)?metadata|_(started|committed)_.*");

  private final FileSystem system;
  private final List<String> roots = new ArrayList<>();
  private final List<String> files = new ArrayList<>();
  private final List<String> hidden = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private List<String> folderColumns = List.of();

  /** Lists the files. A path that exists is never a pattern. */
  InputFiles(String name, Configuration configuration) throws IOException {
    Path path = new Path(name);
    system = path.getFileSystem(configuration);
    if (system.exists(path)) {
      FileStatus root = system.getFileStatus(path);
      if (root.isFile() && isHidden(root)) {
        throw new IllegalArgumentException("Spark takes '" + name + "' as hidden; rename it");
      }
      addRoot(root);
    } else {
      addMatches(path, name);
    }
    if (files.isEmpty()) {
      throw new IllegalArgumentException(
          "the input has no rows"
              + (hidden.isEmpty() ? "" : "; Spark takes " + hidden.get(0) + " as hidden"));
    }
    if (!hidden.isEmpty()) {
      notes.add(
          "skipped "
              + hidden.get(0)
              + (hidden.size() == 1 ? "" : " and " + (hidden.size() - 1) + " more")
              + ", which Spark takes as hidden");
    }
  }

  /** Returns the files and folders to give to Spark, none of which is a pattern. */
  String[] roots() {
    return roots.toArray(new String[0]);
  }

  /** Returns the files that are not empty, of which there is at least one. */
  List<String> files() {
    return files;
  }

  /** Returns the columns that Spark makes of folder names, such as {@code year=2020/}. */
  List<String> folderColumns() {
    return folderColumns;
  }

  /** Returns what the user should know about the choice of files. */
  List<String> notes() {
    return notes;
  }

  private void addMatches(Path pattern, String name) throws IOException {
    FileStatus[] matches = system.globStatus(pattern);
    if (matches == null || matches.length == 0) {
      throw new FileNotFoundException("there is no file or folder '" + name + "'");
    }
    for (FileStatus match : matches) {
      if (isHidden(match)) {
        skip(match);
      } else {
        addRoot(match);
      }
    }
    notes.add(
        "nothing is named '"
            + name
            + "', so it was taken as a pattern; files read: "
            + files.size());
  }

  private void addRoot(FileStatus root) throws IOException {
    roots.add(root.getPath().toString());
    add(root, List.of());
  }

  private void add(FileStatus entry, List<String> columns) throws IOException {
    if (!entry.isDirectory()) {
      if (entry.getLen() > 0) {
        addFile(entry.getPath().toString(), columns);
      }
      return;
    }
    FileStatus[] children = system.listStatus(entry.getPath());
    Arrays.sort(children);
    for (FileStatus child : children) {
      if (isHidden(child)) {
        skip(child);
        continue;
      }
      String name = child.getPath().getName();
      List<String> below = new ArrayList<>(columns);
      if (child.isDirectory() && name.contains("=")) {
        below.add(name.substring(0, name.indexOf('=')));
      }
      add(child, below);
    }
  }

  /** Spark would silently leave out a file that lies beside folders such as year=2020/. */
  private void addFile(String file, List<String> columns) {
    if (!files.isEmpty() && !columns.equals(folderColumns)) {
      throw new IllegalArgumentException(
          "folder names give the columns "
              + folderColumns
              + " to "
              + files.get(0)
              + ", but "
              + columns
              + " to "
              + file);
    }
    folderColumns = columns;
    files.add(file);
  }

  private void skip(FileStatus entry) {
    if ((entry.isDirectory() || entry.getLen() > 0)
        && !MARKER.matcher(entry.getPath().getName()).matches()) {
      hidden.add(entry.getPath().toString());
    }
  }

  private static boolean isHidden(FileStatus entry) {
    return HIDDEN.matcher(entry.getPath().getName()).matches();
  }
}
