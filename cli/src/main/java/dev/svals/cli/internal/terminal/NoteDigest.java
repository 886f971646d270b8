package dev.svals.cli.internal.terminal;

import java.util.LinkedHashMap;
import java.util.Map;

/** Groups the notes on many matrices or files, so that each distinct note is printed once. */
public final class NoteDigest {
  private static final int MOST_LINES = 20;

  private final Map<String, Subjects> subjects = new LinkedHashMap<>();
  private long omitted;

  /** Adds a note on the matrix or file with this name. */
  public void add(String name, String note) {
    Subjects earlier = subjects.get(note);
    if (earlier != null) {
      earlier.more++;
    } else if (subjects.size() < MOST_LINES) {
      subjects.put(note, new Subjects(name));
    } else {
      omitted++;
    }
  }

  /** Prints the notes in the order of their first occurrence. */
  public void print(Messages messages) {
    for (Map.Entry<String, Subjects> note : subjects.entrySet()) {
      Subjects of = note.getValue();
      messages.note(
          of.first + (of.more > 0 ? " and " + of.more + " more" : "") + ": " + note.getKey());
    }
    if (omitted > 0) {
      messages.note(
          "further notes, not shown: " + omitted + "; a run on fewer matrices gives them");
    }
  }

  private static final class Subjects {
    final String first;
    long more;

    Subjects(String first) {
      this.first = first;
    }
  }
}
