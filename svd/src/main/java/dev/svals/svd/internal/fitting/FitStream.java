package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.driver.Bidiagonalizer;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.CheckedStream;
import dev.svals.dense.internal.stream.ColumnUnits;
import dev.svals.dense.internal.stream.RowSummary;
import dev.svals.solver.Options;
import java.util.Arrays;

/** The rows of a design and their right sides, of which only the triangular factor is kept. */
public final class FitStream {
  private final int columns;
  private final Options options;
  private final double[] largest;
  private final int[] units;
  private final double[] row;
  private CheckedStream stream;
  private long rows;

  /** Starts with no rows, for so many columns and right sides. */
  public FitStream(int columns, int sides, Options options) {
    this.columns = columns;
    this.options = options;
    largest = new double[columns + sides];
    units = new int[largest.length];
    row = new double[largest.length];
    stream = newStream();
  }

  /** Adds a row, or refuses it. */
  public void add(double[] entries, double[] sides) {
    if (entries.length != columns || sides.length != row.length - columns) {
      throw new IllegalArgumentException(
          "row "
              + rows
              + " has "
              + entries.length
              + " entries and "
              + sides.length
              + " right sides, not "
              + columns
              + " and "
              + (row.length - columns));
    }
    System.arraycopy(Checks.requireFinite(entries, "row"), 0, row, 0, columns);
    System.arraycopy(Checks.requireFinite(sides, "b"), 0, row, columns, sides.length);
    boolean moved = false;
    for (int j = 0; j < row.length; j++) {
      if (Math.abs(row[j]) > largest[j]) {
        largest[j] = Math.abs(row[j]);
        moved |= ColumnUnits.stepOf(largest[j]) != units[j];
      }
    }
    if (moved) {
      changeUnits();
    }
    Arrays.setAll(row, j -> Wide.scale(row[j], -units[j]));
    stream.add(Views.of(row, 1, row.length));
    rows++;
  }

  /** Returns the fit to the rows so far. */
  public Fit fit() {
    View few = stream.summary().stored(stream.team());
    if (rows >= columns && few.rows() < row.length) {
      // These are still the rows themselves.
      int[] none = new int[row.length];
      few = Bidiagonalizer.rFactor(new ScaledRows(row.length, few, few, 0, none), options);
    }
    return new Fitter(few, rows, columns, units, null, options).fit();
  }

  private void changeUnits() {
    View stored = stream.summary().stored(stream.team());
    int[] rises = new int[units.length];
    for (int j = 0; j < units.length; j++) {
      rises[j] = ColumnUnits.stepOf(largest[j]) - units[j];
      units[j] += rises[j];
    }
    stream = newStream();
    if (rows > 0) {
      stream.add(new ScaledRows(stored.rows(), stored, stored, 0, rises));
    }
  }

  private CheckedStream newStream() {
    return new CheckedStream(new RowSummary(row.length, RowSummary.Kind.PLAIN), options.threads());
  }
}
