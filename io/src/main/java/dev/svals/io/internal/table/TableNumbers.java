package dev.svals.io.internal.table;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.text.Cells;
import dev.svals.io.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Parses the numbers of one table, and fixes the decimal mark as soon as one of them shows it. */
final class TableNumbers {
  private final Numbers point = new Numbers(Numbers.Mark.POINT);
  private final Numbers comma = new Numbers(Numbers.Mark.COMMA);
  private @Nullable Numbers settled;
  private final boolean sheet;

  /** In a sheet, an unquoted cell is a number cell, to which no rule for text applies. */
  TableNumbers(Numbers.Mark mark, boolean sheet) {
    this.sheet = sheet;
    settled = mark == Numbers.Mark.AUTO ? null : mark == Numbers.Mark.POINT ? point : comma;
  }

  /** Returns the number that a text is with either decimal mark, or NaN. */
  double estimate(String text) {
    double value = point.tryGrouped(text);
    return Double.isNaN(value) ? comma.tryGrouped(text) : value;
  }

  /** Returns whether a text is a number with either decimal mark. */
  boolean accepts(String text) {
    return !Double.isNaN(estimate(text));
  }

  /** Settles the mark if this text can be read with only one. */
  void learn(String text) {
    if (settled == null) {
      boolean notPoint = Double.isNaN(point.tryGrouped(text));
      if (notPoint != Double.isNaN(comma.tryGrouped(text))) {
        settled = notPoint ? comma : point;
      }
    }
  }

  Numbers.Mark mark() {
    return settled == null
        ? Numbers.Mark.AUTO
        : settled.equals(point) ? Numbers.Mark.POINT : Numbers.Mark.COMMA;
  }

  /** Returns the finite number in a cell, or NaN if it is missing or a boolean, or throws. */
  double require(Cells cells, int cell, long line) {
    if (sheet && !cells.isQuoted(cell) && !cells.isEmpty(cell)) {
      return point.requirePlain(cells.chars, cells.from(cell), cells.to(cell), line, cell + 1);
    }
    double value =
        (settled == null ? point : settled)
            .parse(cells.chars, cells.from(cell), cells.to(cell), settled != null);
    if (settled == null && (Double.isNaN(value) || hasPoint(cells, cell))) {
      value = settleOn(cells.text(cell), line, cell + 1);
    }
    if (!Double.isFinite(value)
        && !CellKind.isBoolean(cells.text(cell))
        && !Numbers.isMissing(cells.text(cell))) {
      String text = cells.text(cell);
      if (Double.isNaN(value) && accepts(text)) {
        throw Failure.at(
            line,
            cell + 1,
            Message.of(
                Failure.quote(text) + " does not have the decimal mark of the other numbers (",
                Setting.DECIMAL_POINT,
                " or ",
                Setting.DECIMAL_COMMA,
                " sets it)"));
      }
      throw Numbers.refusal(text, value, line, cell + 1);
    }
    return value;
  }

  private double settleOn(String text, long line, int column) {
    learn(text);
    if (settled == null && text.contains(",") && accepts(text)) {
      throw Failure.at(
          line,
          column,
          Message.of(
              Failure.quote(text) + " is ambiguous: say ",
              Setting.DECIMAL_COMMA,
              " if that is a decimal comma, or ",
              Setting.DECIMAL_POINT,
              " if it groups thousands"));
    }
    if (settled == null && text.contains(".") && accepts(text)) {
      settled = point;
    }
    return (settled == null ? point : settled).tryGrouped(text);
  }

  private static boolean hasPoint(Cells cells, int cell) {
    for (int i = cells.from(cell); i < cells.to(cell); i++) {
      if (cells.chars[i] == '.') {
        return true;
      }
    }
    return false;
  }
}
