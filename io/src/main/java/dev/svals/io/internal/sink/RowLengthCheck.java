package dev.svals.io.internal.sink;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;

/** Refuses a row that is not as long as the first, unless they list a bidiagonal matrix. */
final class RowLengthCheck implements RowSink {
  private final RowSink target;
  private final boolean listing;
  private long rows;
  private int length;
  private long firstLine;

  RowLengthCheck(RowSink target, boolean listing) {
    this.listing = listing;
    this.target = target;
  }

  long rows() {
    return rows;
  }

  int length() {
    return length;
  }

  @Override
  public void add(double[] row, int count, long line) {
    if (rows++ == 0) {
      length = count;
      firstLine = line;
    } else if (listing) {
      length = Math.max(length, count);
    } else if (count != length) {
      boolean perhapsListing =
          (length == 2 && count == 1) || (rows == 2 && length == 1 && count == 3);
      throw Failure.at(
          line,
          Message.of(
              "the row has "
                  + count
                  + (count == 1 ? " value" : " values")
                  + ", but line "
                  + firstLine
                  + " has "
                  + length,
              perhapsListing
                  ? Message.of("; if the file lists a bidiagonal matrix, use ", Setting.BIDIAGONAL)
                  : Message.of()));
    }
    target.add(row, count, line);
  }

  @Override
  public void finish() {
    target.finish();
  }
}
