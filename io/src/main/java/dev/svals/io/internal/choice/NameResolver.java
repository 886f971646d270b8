package dev.svals.io.internal.choice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a file that a name without a wildcard stands for. */
final class NameResolver {
  /** The name of a part, and what chooses within that part. */
  record Path(String part, @Nullable String rest) {}

  /**
   * What a name stands for in a walk.
   *
   * @param named the parts that it names, by their names
   * @param enclosed those in a struct, group or folder that it names
   */
  record Found(Map<String, Path> named, Set<String> enclosed) {
    static final Found NOTHING = new Found(Map.of(), Set.of());

    boolean isEmpty() {
      return named.isEmpty() && enclosed.isEmpty();
    }
  }

  private final Collection<String> names;
  private final boolean ofFiles;

  /** Takes the names of arrays, or else of files, within which a name can choose further. */
  NameResolver(Collection<String> names, boolean ofFiles) {
    this.names = names;
    this.ofFiles = ofFiles;
  }

  /**
   * Returns the one part that a name leads to. It may leave out the struct or folder that the part
   * is in, or the field A of a struct, unless it must be whole.
   */
  @Nullable Path one(String wanted, boolean whole) {
    for (Path path : interpretations(wanted)) {
      List<String> found = exact(path.part);
      if (found.isEmpty() && !whole) {
        found = names.contains(path.part + ".A") ? List.of(path.part + ".A") : inner(path.part);
      }
      if (found.size() == 1) {
        return new Path(found.get(0), path.rest);
      }
    }
    return null;
  }

  /**
   * Returns all that a name leads to. What it names from the top hides what it names further in.
   */
  Found all(String wanted) {
    for (Path path : interpretations(wanted)) {
      boolean mayEnclose = path.rest == null;
      List<String> found = exact(path.part);
      Set<String> enclosed = found.isEmpty() && mayEnclose ? enclosed(wanted, true) : Set.of();
      if (found.isEmpty() && enclosed.isEmpty()) {
        found = inner(path.part);
        enclosed = mayEnclose ? enclosed(wanted, false) : Set.of();
      }
      Map<String, Path> named = new HashMap<>();
      found.forEach(name -> named.put(name, new Path(name, path.rest)));
      if (!named.isEmpty() || !enclosed.isEmpty()) {
        return new Found(named, enclosed);
      }
    }
    return Found.NOTHING;
  }

  /** A name is that of a part, or else starts with that of a stack or a file. */
  private List<Path> interpretations(String wanted) {
    List<Path> paths = new ArrayList<>(List.of(new Path(wanted, null)));
    int suffix = Shape.suffixAt(wanted);
    if (suffix > 0) {
      paths.add(new Path(wanted.substring(0, suffix), wanted.substring(suffix)));
    }
    for (int at = wanted.lastIndexOf('/');
        ofFiles && at > 0;
        at = wanted.lastIndexOf('/', at - 1)) {
      String rest = wanted.substring(at + 1);
      paths.add(new Path(wanted.substring(0, at), rest.isEmpty() ? null : rest));
    }
    return paths;
  }

  private List<String> exact(String wanted) {
    String name = names.contains(wanted) ? wanted : unrooted(wanted);
    return names.contains(name) ? List.of(name) : List.of();
  }

  private List<String> inner(String wanted) {
    return names.stream()
        .filter(name -> name.endsWith("." + wanted) || name.endsWith("/" + wanted))
        .toList();
  }

  /** Returns what lies in a struct, group or folder: one at the top, or else one within another. */
  private Set<String> enclosed(String wanted, boolean atTop) {
    String group = wanted.endsWith("/") ? wanted.substring(0, wanted.length() - 1) : wanted;
    // In the name of a file, a dot starts its ending.
    List<String> marks = ofFiles ? List.of("/") : List.of("/", ".");
    Set<String> found = new HashSet<>();
    for (String name : names) {
      for (String after : marks) {
        if (atTop
            ? group.isEmpty() || unrooted(name).startsWith(unrooted(group) + after)
            : marks.stream().anyMatch(before -> name.contains(before + group + after))) {
          found.add(name);
        }
      }
    }
    return found;
  }

  /** Takes off the slash that HDF5's own tools put before each path. */
  static String unrooted(String name) {
    return name.startsWith("/") ? name.substring(1) : name;
  }
}
