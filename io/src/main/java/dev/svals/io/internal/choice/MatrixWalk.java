package dev.svals.io.internal.choice;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.Hints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Visits every selected matrix of a file. A subclass reads them; this class counts what is skipped.
 */
public abstract class MatrixWalk {
  /** The most names that a message lists. */
  private static final int MOST_NAMES = 30;

  private final Hints hints;
  private final @Nullable String wanted;
  private final List<String> offered = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private long vectors;
  private long scalars;
  private long empties;

  /** Prepares to walk the matrices that the hints choose, or all. */
  protected MatrixWalk(Hints hints) {
    this.hints = hints.copy();
    wanted = hints.variable;
    this.hints.variable = null;
  }

  /** Announces {@code count} more matrices. */
  protected abstract void expect(long count);

  /** Reads a matrix with the {@link #hints}. What the reader throws is passed to {@link #fail}. */
  protected abstract void take(String name, Scope.MatrixReader reader) throws IOException;

  /** Reports that a matrix, or a part that may hold some, cannot be read. */
  protected abstract void fail(String name, Failure failure);

  /** Returns the hints for each matrix. */
  protected final Hints hints() {
    return hints;
  }

  /** Starts on a file, and returns its scope. */
  public final Scope start() {
    others.clear();
    vectors = 0;
    scalars = 0;
    empties = 0;
    return WalkScope.ofFile(this, wanted);
  }

  /** Returns the note on what was skipped in the current file, or null. */
  public final @Nullable String note() {
    List<String> parts = new ArrayList<>();
    count(parts, vectors, "vector");
    count(parts, scalars, "scalar");
    count(parts, empties, "empty array");
    if (!others.isEmpty()) {
      count(parts, others.size(), parts.isEmpty() ? "part" : "other part");
    }
    if (parts.isEmpty()) {
      return null;
    }
    String last = parts.remove(parts.size() - 1);
    return "passed over "
        + (parts.isEmpty() ? "" : String.join(", ", parts) + " and ")
        + last
        + (others.isEmpty()
            ? ""
            : (others.size() == 1 ? " that is" : " that are")
                + " not read: "
                + Failure.list(others));
  }

  private static void count(List<String> parts, long count, String noun) {
    if (count > 0) {
      parts.add(count + " " + noun + (count == 1 ? "" : "s"));
    }
  }

  /** Returns some of the names that could have been chosen in all the files so far. */
  public final String offered() {
    return offered.size() > MOST_NAMES
        ? String.join(", ", offered.subList(0, MOST_NAMES)) + " and more"
        : String.join(", ", offered);
  }

  final void offer(String name) {
    if (offered.size() <= MOST_NAMES && !name.isEmpty() && !offered.contains(name)) {
      offered.add(name);
    }
  }

  final void passOver(String what) {
    others.add(what);
  }

  final void passOver(Shape shape) {
    if (shape.entries() == 0) {
      empties++;
    } else if (shape.entries() == 1) {
      scalars++;
    } else {
      vectors++;
    }
  }
}
