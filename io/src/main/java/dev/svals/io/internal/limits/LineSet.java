package dev.svals.io.internal.limits;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Numbers of lines, added in rising order and named as ranges. */
public final class LineSet {
  /** Lines beyond this many ranges are only counted. */
  private static final int MOST_RANGES = 50;

  private final List<long[]> ranges = new ArrayList<>();
  private final String noun;
  private long count;
  private long unnamed;

  /** Starts a set of lines. */
  public LineSet() {
    this("line");
  }

  /** Starts a set whose elements have another name, such as "row". */
  public LineSet(String noun) {
    this.noun = noun;
  }

  /** Returns how many have been added. */
  public long size() {
    return count;
  }

  /** Adds a line. */
  public void add(long line) {
    count++;
    long[] last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
    if (last != null && last[1] == line - 1) {
      last[1] = line;
    } else if (ranges.size() < MOST_RANGES) {
      ranges.add(new long[] {line, line});
    } else {
      unnamed++;
    }
  }

  /** Moves all lines to a set of earlier lines. */
  public void moveTo(LineSet earlier) {
    if (count > 0) {
      for (long[] range : ranges) {
        for (long line = range[0]; line <= range[1]; line++) {
          earlier.add(line);
        }
      }
      earlier.unnamed += unnamed;
      earlier.count += unnamed;
      clear();
    }
  }

  /** Forgets all lines. */
  public void clear() {
    if (count > 0) {
      ranges.clear();
      count = 0;
      unnamed = 0;
    }
  }

  /** Returns whether no line has been added. */
  public boolean isEmpty() {
    return count == 0;
  }

  /** Returns the lines as in "line 3, line 7 to 9". */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ");
    for (long[] range : ranges) {
      text.add(noun + " " + range[0] + (range[1] > range[0] ? " to " + range[1] : ""));
    }
    return text + (unnamed > 0 ? " and " + unnamed + " more" : "");
  }
}
