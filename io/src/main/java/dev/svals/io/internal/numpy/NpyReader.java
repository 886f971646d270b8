package dev.svals.io.internal.numpy;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.sink.RowSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;

/** Reads the entries of a NumPy .npy file. Rows in C order stream. */
public final class NpyReader {
  private final InputStream in;
  private final Reading reading;
  private final NpyHeader header;
  private final ByteBuffer data = ByteBuffer.allocate(1 << 16);
  private final DoubleBuffer doubles;

  /** Returns whether a file with these first bytes is one. */
  public static boolean recognises(String start) {
    return start.startsWith(NpyHeader.MAGIC);
  }

  /** Reads the header. */
  public NpyReader(InputStream in, Reading reading) throws IOException {
    this.in = in;
    this.reading = reading;
    this.header = NpyHeader.read(in);
    header.requireMatrix();
    doubles = data.order(header.order()).asDoubleBuffer();
    data.limit(0);
  }

  /** Reads a file of so many bytes, or −1 if that is unknown. */
  public void read(long size) throws IOException {
    reading.notePrecision(header.precision());
    double entries = header.count();
    if (entries == 0) {
      throw new Failure("the array is empty: " + header.rows() + " x " + header.columns());
    }
    if (size >= 0 && entries * header.itemSize() > size - header.length()) {
      throw truncated();
    }
    if (header.columnMajor()) {
      readEntries();
    } else {
      readRows();
    }
    if (data.hasRemaining() || in.read() >= 0) {
      throw new Failure(
          "there is more data than the "
              + header.rows()
              + " x "
              + header.columns()
              + " array of the header; save one array to a file");
    }
  }

  private void readRows() throws IOException {
    int parts = header.isComplex() ? 2 : 1;
    RowSink sink = reading.rows(header.rows(), header.columns(), header.isComplex());
    int length = parts * (int) header.columns();
    double[] row = new double[length];
    for (long i = 0; i < header.rows(); i++) {
      fill(row);
      int fault = firstFault(row);
      if (fault >= 0) {
        throw EntrySink.notFinite(row[fault], i, fault / parts);
      }
      sink.add(row, length, i + 1);
    }
    sink.finish();
  }

  private void fill(double[] row) throws IOException {
    for (int j = 0; j < row.length; ) {
      row[j++] = next();
      if (header.holdsDoubles()) {
        int count = Math.min(row.length - j, data.remaining() / Double.BYTES);
        doubles.get(data.position() / Double.BYTES, row, j, count);
        data.position(data.position() + count * Double.BYTES);
        j += count;
      }
    }
  }

  private int firstFault(double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (!Double.isFinite(row[j]) && !(Double.isNaN(row[j]) && reading.takesMissing())) {
        return j;
      }
    }
    return -1;
  }

  private void readEntries() throws IOException {
    EntrySink matrix = reading.entries(header.rows(), header.columns(), header.isComplex(), false);
    for (int j = 0; j < header.columns(); j++) {
      for (int i = 0; i < header.rows(); i++) {
        matrix.add(i, j, next(), header.isComplex() ? next() : 0);
      }
    }
    matrix.finish();
  }

  private double next() throws IOException {
    if (!data.hasRemaining()) {
      int count = in.readNBytes(data.array(), 0, data.capacity());
      data.clear().limit(count);
    }
    if (data.remaining() < header.itemSize() / (header.isComplex() ? 2 : 1)) {
      throw truncated();
    }
    return header.next(data);
  }

  private Failure truncated() {
    return new Failure(
        "the file is truncated: it ends before the "
            + header.rows()
            + " x "
            + header.columns()
            + " entries that its header states");
  }
}
