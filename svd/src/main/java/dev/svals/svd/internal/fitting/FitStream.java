package dev.svals.svd.internal.fitting;

import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.CheckedStream;
import dev.svals.dense.internal.stream.RowSummary;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a design and their right sides, of which only the R factor and the means are kept.
 */
public final class FitStream {
  private final int columns;
  private final Model model;
  private final @Nullable RunningWeightedMean mean;

  /** The largest exponent in each column so far, and that of its unit. */
  private final int[] largest;

  private final int[] units;
  private final double[] row;
  private CheckedStream stream;

  /** The rows that were added, and those of them with a positive weight. */
  private long added;

  private long rows;

  /** Starts with no rows, for so many columns and right sides. */
  public FitStream(int columns, int sides, Model model) {
    this.columns = columns;
    this.model = model;
    row = new double[columns + sides];
    mean = model.intercept() ? new RunningWeightedMean(row.length) : null;
    largest = new int[row.length];
    Arrays.fill(largest, Integer.MIN_VALUE);
    units = new int[row.length];
    stream = newStream();
  }

  /** Adds a row with a finite weight that is not negative, or refuses it. */
  public void add(double[] entries, double[] sides, double weight) {
    if (entries.length != columns || sides.length != row.length - columns) {
      throw new IllegalArgumentException(
          "row "
              + added
              + " has "
              + entries.length
              + " entries and "
              + sides.length
              + " right sides, not "
              + columns
              + " and "
              + (row.length - columns));
    }
    if (weight > 0) {
      System.arraycopy(Checks.requireFinite(entries, "row"), 0, row, 0, columns);
      System.arraycopy(Checks.requireFinite(sides, "b"), 0, row, columns, sides.length);
      absorb(mean == null ? Wide.of(weight) : mean.centre(row, Wide.of(weight)));
      rows++;
    }
    added++;
  }

  /** Returns whether no row of positive weight has come. */
  public boolean isEmpty() {
    return rows == 0;
  }

  /** Returns the fit to the rows so far, of which there is at least one. */
  public Fit fit() {
    FitPlanner.Plan plan = FitPlanner.plan(rows, columns, false, model);
    ScaledRows stored = ScaledRows.inUnits(stream.summary().stored(stream.team()), units);
    // While they are fewer than their length, the rows themselves are stored.
    View few =
        plan.tsqr() && stored.rows() < row.length ? Fit.triangle(stored, null, model) : stored;
    ReducedSystem data = ReducedSystem.of(few, rows, columns, units);
    return Fit.solve(data, rows, mean == null ? null : mean.means(), stored, model, plan);
  }

  /** Adds the row times the root of a weight, whose exponent is applied together with the units. */
  private void absorb(Wide weight) {
    int power = (int) (weight.exponent() >> 1);
    double root = Math.sqrt(weight.scaled(-2L * power).toDouble());
    boolean moved = false;
    for (int j = 0; j < row.length; j++) {
      int exponent = Math.getExponent(row[j]) + power + unitOfRow(j);
      if (exponent > largest[j] && row[j] != 0 && root != 0) {
        largest[j] = exponent;
        moved |= ScaledRows.unitFor(exponent) != units[j];
      }
    }
    if (moved) {
      changeUnits();
    }
    for (int j = 0; j < row.length; j++) {
      row[j] = root == 0 ? 0 : root * Wide.scale(row[j], (long) power + unitOfRow(j) - units[j]);
    }
    stream.add(Views.of(row, 1, row.length));
  }

  private int unitOfRow(int column) {
    return mean == null ? 0 : mean.unit(column);
  }

  private void changeUnits() {
    View stored = stream.drain();
    int[] rises = new int[units.length];
    for (int j = 0; j < units.length; j++) {
      rises[j] = largest[j] == Integer.MIN_VALUE ? 0 : ScaledRows.unitFor(largest[j]) - units[j];
      units[j] += rises[j];
    }
    stream = newStream();
    if (rows > 0) {
      stream.add(ScaledRows.of(stored, rises));
    }
  }

  private CheckedStream newStream() {
    return new CheckedStream(
        new RowSummary(row.length, RowSummary.Kind.PLAIN), model.solver().threads());
  }
}
