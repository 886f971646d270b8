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
  /** The name of a part, and the rest of the user's name, which selects within that part. */
  record Path(String part, @Nullable String rest) {}

  /**
   * The parts that a name selects in a walk.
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

  /** Takes the names of the parts, and whether they are files, which have parts of their own. */
  NameResolver(Collection<String> names, boolean ofFiles) {
    this.names = names;
    this.ofFiles = ofFiles;
  }

  /**
   * Returns the one part that a name selects, or null. Unless {@code whole} is set, the name may
   * omit the enclosing struct or folder, or a struct's field A.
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

  /** Returns all parts that a name selects. A match at the top level hides deeper ones. */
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

  /** Splits a name in every way: a whole part, a stack and a slice, or a file and a part in it. */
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
    // In a file name, a dot starts the extension and not a field.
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
