package dev.svals.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads the entries of a NumPy .npy file. Rows in C order stream. */
final class NpyReader {
  /** A complex matrix streams from this many rows a column, and entries, on. */
  private static final int COMPLEX_TALLNESS = 4;

  private static final int COMPLEX_STREAM_ENTRIES = 1 << 19;

  private final InputStream in;
  private final Target target;
  private final NpyHeader header;
  private final ByteBuffer data = ByteBuffer.allocate(1 << 16).limit(0);

  NpyReader(InputStream in, Target target) throws IOException {
    this.in = in;
    this.target = target;
    this.header = NpyHeader.read(in);
    data.order(header.order());
  }

  /** Reads a file of so many bytes, or −1 if that is unknown. */
  Matrix read(long size) throws IOException {
    double entries = (double) header.rows() * header.columns();
    if (size >= 0 && entries * header.itemSize() > size - header.length()) {
      throw truncated();
    }
    boolean streams =
        !header.columnMajor()
            && (!header.isComplex()
                || (header.rows() / COMPLEX_TALLNESS > header.columns()
                    && entries > COMPLEX_STREAM_ENTRIES
                    && !target.listsBidiagonal()));
    Matrix matrix = streams ? readRows() : readEntries();
    if (data.hasRemaining() || in.read() >= 0) {
      throw new Failure(
          "there is more data than the "
              + header.rows()
              + " x "
              + header.columns()
              + " array of the header; save one array to a file");
    }
    return matrix;
  }

  private Matrix readRows() throws IOException {
    int parts = header.isComplex() ? 2 : 1;
    int length = Limits.dimension((long) parts * Limits.dimension(header.columns()));
    new RowCollector(target).expect(header.rows(), length);
    VectorModule.prepareForDense(parts * header.rows(), length);
    RowSink sink = header.isComplex() ? new ComplexRows(target) : target.rows();
    double[] row = new double[length];
    for (long i = 0; i < header.rows(); i++) {
      for (int j = 0; j < length; j++) {
        row[j] = next();
        if (!Double.isFinite(row[j])) {
          throw new Failure(
              "row "
                  + (i + 1)
                  + ", column "
                  + (j / parts + 1)
                  + ": "
                  + row[j]
                  + " is not a finite number");
        }
      }
      sink.add(row, length, i + 1);
    }
    return sink.finish();
  }

  private Matrix readEntries() throws IOException {
    EntryCollector matrix = target.entries(header.rows(), header.columns(), header.isComplex());
    boolean byColumn = header.columnMajor();
    for (int outer = 0; outer < (byColumn ? header.columns() : header.rows()); outer++) {
      for (int inner = 0; inner < (byColumn ? header.rows() : header.columns()); inner++) {
        matrix.add(
            byColumn ? inner : outer,
            byColumn ? outer : inner,
            next(),
            header.isComplex() ? next() : 0);
      }
    }
    return matrix.finish();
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
