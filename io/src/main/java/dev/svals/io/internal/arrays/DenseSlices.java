package dev.svals.io.internal.arrays;

import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.choice.Slices;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.IncompleteRowFilter;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.sink.RowSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The matrices of a dense array that stores them one after another. Row-major ones are streamed.
 */
public final class DenseSlices implements Slices {
  /** A check of what follows an array. */
  public interface EndCheck {
    /** The check that does nothing. */
    EndCheck NONE = () -> {};

    /** Throws if the array is damaged. */
    void check() throws IOException;
  }

  private final Shape shape;
  private final StoredNumbers numbers;
  private final @Nullable StoredNumbers imaginary;
  private final boolean byRows;
  private final double epsilon;
  private final EndCheck endCheck;

  /** The numbers that stand for a missing value in row-major matrices. */
  private double[] fillValues = {};

  private @Nullable String remark;

  private DenseSlices(
      Shape shape,
      StoredNumbers numbers,
      @Nullable StoredNumbers imaginary,
      boolean byRows,
      double epsilon,
      EndCheck endCheck) {
    this.shape = shape;
    this.numbers = numbers;
    this.imaginary = imaginary;
    this.byRows = byRows;
    this.epsilon = epsilon;
    this.endCheck = endCheck;
  }

  /** Returns matrices that are stored row by row, or else column by column. */
  public static Slices of(Shape shape, StoredNumbers numbers, boolean byRows, EndCheck endCheck) {
    return new DenseSlices(
        shape, numbers, null, byRows, numbers.type().number().epsilon(), endCheck);
  }

  /** Returns row-major matrices that have fill values, and a remark on each if that is not null. */
  public static Slices ofRows(
      Shape shape, StoredNumbers numbers, double[] fillValues, @Nullable String remark) {
    DenseSlices slices = (DenseSlices) of(shape, numbers, true, EndCheck.NONE);
    slices.fillValues = fillValues;
    slices.remark = remark;
    return slices;
  }

  /**
   * Returns matrices that are stored column by column, with any imaginary parts in an array of
   * their own.
   *
   * @param meant the type of the numbers, which may be stored in a smaller one
   */
  public static Slices ofColumns(
      Shape shape,
      StoredNumbers real,
      @Nullable StoredNumbers imaginary,
      NumberType meant,
      EndCheck endCheck) {
    return new DenseSlices(shape, real, imaginary, false, meant.epsilon(), endCheck);
  }

  @Override
  public void seek(long slice) throws IOException {
    long entries = shape.rows() * shape.columns();
    numbers.seek(slice * entries, entries);
    if (imaginary != null) {
      imaginary.seek(slice * entries, entries);
    }
  }

  @Override
  public void read(ReadContext context) throws IOException {
    context.notePrecision(epsilon);
    if (remark != null) {
      context.remark(remark);
    }
    if (byRows) {
      readRows(context);
    } else {
      readColumns(context);
    }
  }

  private void readRows(ReadContext context) throws IOException {
    int parts = numbers.type().parts();
    RowSink sink = context.rows(shape.rows(), shape.columns(), parts == 2);
    double[] row = new double[parts * (int) shape.columns()];
    for (long i = 0; i < shape.rows(); i++) {
      numbers.fill(row);
      for (int j = nextFault(row, 0); j < row.length; j = nextFault(row, j + 1)) {
        boolean isFill = Double.isFinite(row[j]);
        if (context.takesMissing() && !Double.isInfinite(row[j])) {
          row[j] = Double.NaN;
        } else if (context.keeps(j / parts)) {
          throw isFill
              ? IncompleteRowFilter.refusal(
                  Failure.atEntry(
                      i, j / parts, "the fill value " + row[j] + " marks a missing value"))
              : EntrySink.notFinite(row[j], i, j / parts);
        }
      }
      sink.add(row, row.length, i + 1);
    }
    sink.finish();
  }

  /** Returns the index of the next number that is not finite or is a fill value, or the length. */
  private int nextFault(double[] row, int from) {
    for (int j = from; j < row.length; j++) {
      if (!(Math.abs(row[j]) <= Double.MAX_VALUE)) {
        return j;
      }
      for (double fill : fillValues) {
        if (row[j] == fill) {
          return j;
        }
      }
    }
    return row.length;
  }

  private void readColumns(ReadContext context) throws IOException {
    int parts = numbers.type().parts();
    EntrySink matrix =
        context.entries(shape.rows(), shape.columns(), parts == 2 || imaginary != null, false);
    int rows = (int) shape.rows();
    double[] column = new double[Limits.dimension((long) parts * rows)];
    double[] beside = new double[imaginary == null ? 0 : rows];
    for (int j = 0; j < shape.columns(); j++) {
      numbers.fill(column);
      if (imaginary != null) {
        imaginary.fill(beside);
      }
      for (int i = 0; i < rows; i++) {
        matrix.add(
            i,
            j,
            column[parts * i],
            parts == 2 ? column[2 * i + 1] : imaginary == null ? 0 : beside[i]);
      }
    }
    matrix.finish();
  }

  @Override
  public void finish() throws IOException {
    endCheck.check();
  }
}
