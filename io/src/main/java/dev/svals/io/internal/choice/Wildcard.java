package dev.svals.io.internal.choice;

/** A pattern for names, in which * stands for any run of characters and all else for itself. */
final class Wildcard {
  private final String[] pieces;

  /** Takes a pattern with at least one *. */
  Wildcard(String pattern) {
    pieces = NameResolver.unrooted(pattern).split("\\*", -1);
  }

  /** Each piece may as well lie at the first place where it can, so nothing is tried twice. */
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

  /** Returns whether its last literal character can lie in the suffix of a slice's name. */
  boolean canTellSlices() {
    String literal = String.join("", pieces);
    return !literal.isEmpty()
        && "[](),:0123456789".indexOf(literal.charAt(literal.length() - 1)) >= 0;
  }

  /** Returns whether it can match a name that starts so. */
  boolean canFollow(String path) {
    String start = NameResolver.unrooted(path);
    return start.startsWith(pieces[0]) || pieces[0].startsWith(start);
  }
}
