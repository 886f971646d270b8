package dev.svals.io.internal.choice;

/** A pattern for names, in which * stands for any run of characters and all else for itself. */
final class Wildcard {
  private final String[] pieces;

  /** Takes a pattern with at least one *. */
  Wildcard(String pattern) {
    pieces = NameResolver.unrooted(pattern).split("\\*", -1);
  }

  /** Whether a name matches. Taking the earliest match of each piece needs no backtracking. */
  boolean matches(String path) {
    String name = pieces[0].isEmpty() ? path : NameResolver.unrooted(path);
    if (!name.startsWith(pieces[0])) {
      return false;
    }
    int at = pieces[0].length();
    for (int k = 1; k < pieces.length - 1; k++) {
      int found = name.indexOf(pieces[k], at);
      if (found < 0) {
        return false;
      }
      at = found + pieces[k].length();
    }
    String last = pieces[pieces.length - 1];
    return name.endsWith(last) && name.length() - last.length() >= at;
  }

  /** Returns whether the pattern's last literal character can occur in a slice's suffix. */
  boolean canTellSlices() {
    String literal = String.join("", pieces);
    return !literal.isEmpty()
        && "[](),:0123456789".indexOf(literal.charAt(literal.length() - 1)) >= 0;
  }

  /** Returns whether the pattern can match a name with this prefix. */
  boolean canFollow(String path) {
    String start = NameResolver.unrooted(path);
    return start.startsWith(pieces[0]) || pieces[0].startsWith(start);
  }
}
