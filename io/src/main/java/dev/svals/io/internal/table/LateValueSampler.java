package dev.svals.io.internal.table;

import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import dev.svals.io.internal.text.Separator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Extends a sample whose values start late, as those of a rolling mean do. It picks a run of lines
 * wherever one has a number further right than any before.
 */
final class LateValueSampler implements Predicate<String> {
  private static final int LINES_PICKED = 20;

  private final List<Cells> splitters = new ArrayList<>();
  private final TableNumbers numbers = new TableNumbers(Numbers.Mark.AUTO, false);
  private final int width;
  private int filled;
  private int wanted;

  private LateValueSampler(int filled, int width, boolean sheet) {
    this.filled = filled;
    this.width = width;
    for (Separator separator : Separator.values()) {
      if (sheet
          ? separator == Separator.TAB
          : separator != Separator.AUTO && separator != Separator.COLONS) {
        splitters.add(new Cells(separator));
      }
    }
  }

  /** Returns a picker if the rows have no number at all, or a sheet's last columns are empty. */
  static @Nullable LateValueSampler missingFrom(List<SampleRow> rows, boolean sheet) {
    int filled = 0;
    int width = 0;
    for (SampleRow row : rows) {
      width = Math.max(width, row.width());
      if (row.width() > filled && row.kinds().contains(CellKind.NUMBER)) {
        filled = row.width();
      }
    }
    if (sheet) {
      return filled < width ? new LateValueSampler(filled, width, true) : null;
    }
    return filled == 0 && width > 0 ? new LateValueSampler(0, SampleRow.FEW_CELLS, false) : null;
  }

  @Override
  public boolean test(String line) {
    for (Cells cells : splitters) {
      if (cells.split(line)) {
        for (int j = filled; j < Math.min(width, cells.count()); j++) {
          if (numbers.accepts(cells.text(j))) {
            filled = j + 1;
            wanted = LINES_PICKED;
          }
        }
      }
    }
    return wanted-- > 0;
  }
}
