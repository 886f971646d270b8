package dev.svals.svd.internal.centring;

import dev.svals.core.internal.arithmetic.Exact;
import dev.svals.core.internal.arithmetic.Wide;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.stream.ColumnRanges;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The passes over a dense matrix that {@link Centring} needs: ranges, compensated sums and norms of
 * its columns. Each takes the rows in parts that the shape alone fixes, so threads change no bit.
 */
final class ColumnSums {
  private static final int MOST_PARTS = 8;
  private static final int LEAST_ROWS = 32;
  private static final int LEAST_ENTRIES = 1 << 16;

  /** So many squares are summed plainly, and those sums with compensation. */
  private static final int RUN = 8;

  /** Adds a row, which it may overwrite, to two arrays of a part. */
  private interface Step {
    void add(int index, double[] row, double[] first, double[] second);
  }

  private final View matrix;
  private final ThreadTeam team;

  ColumnSums(View matrix, ThreadTeam team) {
    this.matrix = matrix;
    this.team = team;
  }

  /** Returns the ranges, having checked that all entries are finite. */
  ColumnRanges ranges() {
    ColumnRanges ranges = new ColumnRanges(matrix.columns());
    for (double[][] ends : pass(row(0), (i, row, least, most) -> widen(least, most, row))) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (!Double.isFinite(ends[0][j]) || !Double.isFinite(ends[1][j])) {
          Structure.requireFinite(matrix, 0);
        }
        ranges.admit(j, ends[0][j]);
        ranges.admit(j, ends[1][j]);
      }
    }
    return ranges;
  }

  /** Hands over the mean of each column times a factor, with the column's index. */
  void means(double[] factors, ObjIntConsumer<Wide> target) {
    // Distances from one entry sum to exactly 0 in a constant column.
    double[] origin = row(0);
    Arrays.setAll(origin, j -> origin[j] * factors[j]);
    double[][][] parts =
        pass(
            new double[factors.length],
            (i, row, sum, lost) -> {
              subtractExactly(row, factors, origin, lost);
              addExactly(row, sum, lost);
            });
    Wide count = Wide.of((double) matrix.rows());
    for (int j = 0; j < factors.length; j++) {
      target.accept(total(parts, j).over(count).plus(Wide.of(origin[j])), j);
    }
  }

  /**
   * Returns the norm of each column times a factor, less a mean in two parts. In {@link
   * ColumnUnits} no square overflows, and one underflows only if it is negligible.
   */
  double[] norms(double[] factors, double[] high, double[] low) {
    double[][][] parts =
        pass(
            new double[factors.length],
            (i, row, total, run) -> {
              for (int j = 0; j < factors.length; j++) {
                double distance = (row[j] * factors[j] - high[j]) - low[j];
                run[j] += distance * distance;
              }
              if (i % RUN == 0) {
                Rows.addCompensated(total, run, 0, factors.length);
              }
            });
    double[] norms = new double[factors.length];
    Arrays.setAll(norms, j -> Math.sqrt(total(parts, j).toDouble()));
    return norms;
  }

  private double[] row(int index) {
    double[] row = new double[matrix.columns()];
    if (index < matrix.rows()) {
      matrix.copy(index, 0, row.length, row, 0);
    }
    return row;
  }

  /** Returns the two arrays of each part, which start as copies of a given one. */
  private double[][][] pass(double[] start, Step step) {
    long most =
        Math.min(matrix.rows() / LEAST_ROWS, (long) matrix.rows() * start.length / LEAST_ENTRIES);
    double[][][] parts = new double[(int) Math.max(1, Math.min(MOST_PARTS, most))][][];
    // The copied rows must not add up to much of a wide matrix.
    int height = Math.min(Rows.PREFETCHED, 1 + LEAST_ENTRIES / (start.length + 1));
    team.forEach(
        parts.length,
        p -> {
          double[][] batch = new double[height][start.length];
          double[] first = start.clone();
          double[] second = start.clone();
          Span own = new Span(0, matrix.rows()).part(p, parts.length, 1);
          for (int i = own.from(); i < own.to(); i += height) {
            team.checkpoint();
            Span rows = new Span(i, i + Math.min(height, own.to() - i));
            matrix.copyBlock(rows, new Span(0, start.length), batch);
            for (int k = 0; k < rows.size(); k++) {
              step.add(i + k, batch[k], first, second);
            }
          }
          parts[p] = new double[][] {first, second};
        });
    return parts;
  }

  private static Wide total(double[][][] parts, int column) {
    Wide total = Wide.ZERO;
    for (double[][] part : parts) {
      total = total.plus(Wide.of(part[0][column])).plus(Wide.of(part[1][column]));
    }
    return total;
  }

  private static void widen(double[] least, double[] most, double[] row) {
    for (int j = 0; j < row.length; j++) {
      least[j] = Math.min(least[j], row[j]);
    }
    for (int j = 0; j < row.length; j++) {
      most[j] = Math.max(most[j], row[j]);
    }
  }

  private static void subtractExactly(
      double[] row, double[] factors, double[] origin, double[] lost) {
    for (int j = 0; j < row.length; j++) {
      double scaled = row[j] * factors[j];
      double term = scaled - origin[j];
      lost[j] += Exact.sumError(scaled, -origin[j], term);
      row[j] = term;
    }
  }

  private static void addExactly(double[] row, double[] sum, double[] lost) {
    for (int j = 0; j < row.length; j++) {
      double next = sum[j] + row[j];
      lost[j] += Exact.sumError(sum[j], row[j], next);
      sum[j] = next;
    }
  }
}
