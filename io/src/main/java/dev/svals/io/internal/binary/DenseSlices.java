package dev.svals.io.internal.binary;

import dev.svals.io.internal.choice.Shape;
import dev.svals.io.internal.choice.Slices;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.sink.RowSink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The matrices of a dense array that stores them one after another. Rows stream. */
public final class DenseSlices implements Slices {
  /** A check of what follows an array. */
  public interface Ending {
    /** That of an array with nothing to check. */
    Ending NONE = () -> {};

    /** Throws if the array is not sound. */
    void check() throws IOException;
  }

  private final Shape shape;
  private final StoredNumbers numbers;
  private final @Nullable StoredNumbers imaginary;
  private final boolean byRows;
  private final double epsilon;
  private final Ending ending;

  private DenseSlices(
      Shape shape,
      StoredNumbers numbers,
      @Nullable StoredNumbers imaginary,
      boolean byRows,
      double epsilon,
      Ending ending) {
    this.shape = shape;
    this.numbers = numbers;
    this.imaginary = imaginary;
    this.byRows = byRows;
    this.epsilon = epsilon;
    this.ending = ending;
  }

  /** Returns matrices that are stored row by row, or else column by column. */
  public static Slices of(Shape shape, StoredNumbers numbers, boolean byRows, Ending ending) {
    return new DenseSlices(shape, numbers, null, byRows, numbers.type().number().epsilon(), ending);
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
      Ending ending) {
    return new DenseSlices(shape, real, imaginary, false, meant.epsilon(), ending);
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
  public void read(Reading reading) throws IOException {
    reading.notePrecision(epsilon);
    if (byRows) {
      readRows(reading);
    } else {
      readColumns(reading);
    }
  }

  private void readRows(Reading reading) throws IOException {
    int parts = numbers.type().parts();
    RowSink sink = reading.rows(shape.rows(), shape.columns(), parts == 2);
    double[] row = new double[parts * (int) shape.columns()];
    for (long i = 0; i < shape.rows(); i++) {
      numbers.fill(row);
      int fault = firstFault(row, reading.takesMissing());
      if (fault >= 0) {
        throw EntrySink.notFinite(row[fault], i, fault / parts);
      }
      sink.add(row, row.length, i + 1);
    }
    sink.finish();
  }

  private static int firstFault(double[] row, boolean takesMissing) {
    for (int j = 0; j < row.length; j++) {
      if (!(Math.abs(row[j]) <= Double.MAX_VALUE) && !(takesMissing && Double.isNaN(row[j]))) {
        return j;
      }
    }
    return -1;
  }

  private void readColumns(Reading reading) throws IOException {
    int parts = numbers.type().parts();
    EntrySink matrix =
        reading.entries(shape.rows(), shape.columns(), parts == 2 || imaginary != null, false);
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
    ending.check();
  }
}
