package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings for reading a file. A null field is detected from the content. The owner
 * fills them in, and changes nothing once reading has started.
 */
public final class Hints {
  /** What stands between cells; a space stands for any run of blanks. */
  public @Nullable Character separator;

  /** The decimal mark. */
  public @Nullable Character mark;

  /** Whether the first row names the columns. */
  public @Nullable Boolean header;

  /** Whether a line that starts like a comment is one. */
  public @Nullable Boolean comments;

  /** The leading columns to skip. */
  public @Nullable Integer labels;

  /** The array, sheet or member to take. */
  public @Nullable String variable;

  /** Further columns to skip, by name or by number from 1. */
  public List<String> dropped = List.of();

  /** Whether the file lists the two diagonals of a bidiagonal matrix. */
  public boolean bidiagonal;

  /** The lines of a text, or rows of a sheet, to leave out at its start. */
  public int skip;

  /** The last line of a text, or row of a sheet, to read; 0 for all. */
  public long stop;

  /** Whether each line holds the row, the column and the value of one entry. */
  public boolean triplets;

  /** Whether a row with a missing value is left out, and not refused. */
  public boolean dropIncomplete;

  /** Whether rows and columns are swapped after reading. */
  public boolean transpose;

  /** Returns a copy of the state of a {@code ReadHints}. */
  public static Hints of(HintHolder holder) {
    return holder.hints.copy();
  }

  /** Returns a copy. */
  public Hints copy() {
    Hints copy = new Hints();
    copy.separator = separator;
    copy.mark = mark;
    copy.header = header;
    copy.comments = comments;
    copy.labels = labels;
    copy.variable = variable;
    copy.dropped = dropped;
    copy.bidiagonal = bidiagonal;
    copy.skip = skip;
    copy.stop = stop;
    copy.triplets = triplets;
    copy.dropIncomplete = dropIncomplete;
    copy.transpose = transpose;
    return copy;
  }

  /** Returns whether the lines list entries, and are not the rows of the matrix. */
  public boolean isListing() {
    return bidiagonal || triplets;
  }

  /** Returns the columns to drop, counted from 0, given the number of columns and any names. */
  public BitSet droppedColumns(int count, List<String> names) {
    BitSet columns = new BitSet();
    for (String wanted : dropped) {
      int matches = 0;
      for (int j = 0; j < Math.min(count, names.size()); j++) {
        if (names.get(j).equals(wanted) || names.get(j).startsWith(wanted + Headings.LEVELS)) {
          columns.set(j);
          matches++;
        }
      }
      int number = wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) : 0;
      if (matches == 0 && (number < 1 || number > count)) {
        throw new Failure(
            Message.of(
                Setting.DROP,
                " finds no column "
                    + Failure.quote(wanted)
                    + ": it takes the numbers from 1 to "
                    + count
                    + (names.isEmpty() ? "" : ", or the names " + Failure.list(names))));
      }
      if (matches == 0) {
        columns.set(number - 1);
      }
    }
    return columns;
  }
}
