package dev.svals.io.internal.write;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.ejml.data.DMatrixRMaj;

/**
 * Writes a dense matrix in the format that a file's name asks for. Every number reads back exactly.
 */
public final class MatrixWriter {
  /** NumPy aligns the data to so many bytes. */
  private static final int NPY_ALIGNMENT = 64;

  private static final int NPY_PREFIX = 10;

  private MatrixWriter() {}

  /** Returns the format that a file of this name gets: npy, mtx or CSV. */
  public static String formatOf(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".npy") ? "npy" : lower.endsWith(".mtx") ? "mtx" : "CSV";
  }

  /**
   * Writes .npy or .mtx if the name ends so, and else CSV.
   *
   * @param rowNames for the first columns of CSV; or none
   */
  public static void write(
      DMatrixRMaj matrix, List<List<String>> rowNames, String name, OutputStream out)
      throws IOException {
    String format = formatOf(name);
    if (format.equals("npy")) {
      writeNpy(matrix, out);
      return;
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    if (format.equals("mtx")) {
      text.write(
          "%%MatrixMarket matrix array real general\n"
              + matrix.numRows
              + " "
              + matrix.numCols
              + "\n");
      for (int k = 0; k < matrix.getNumElements(); k++) {
        text.write(matrix.get(k % matrix.numRows, k / matrix.numRows) + "\n");
      }
    } else {
      for (int i = 0; i < matrix.numRows; i++) {
        StringJoiner row = new StringJoiner(",", "", "\n");
        if (!rowNames.isEmpty()) {
          rowNames.get(i).forEach(cell -> row.add(asText(cell)));
        }
        for (int j = 0; j < matrix.numCols; j++) {
          row.add(Double.toString(matrix.get(i, j)));
        }
        text.write(row.toString());
      }
    }
    text.flush();
  }

  /** An apostrophe keeps a spreadsheet from taking a name for a formula, a number or a date. */
  private static String asText(String name) {
    boolean live = name.matches("(?s)[\\s=+\\-@].*|[\\d.,:/%eE\\s+-]*\\d[\\d.,:/%\\s]*");
    return '"' + (live ? "'" : "") + name.replace("\"", "\"\"") + '"';
  }

  private static void writeNpy(DMatrixRMaj matrix, OutputStream out) throws IOException {
    String header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': ("
            + matrix.numRows
            + ", "
            + matrix.numCols
            + "), }";
    header += " ".repeat(Math.floorMod(-(NPY_PREFIX + header.length() + 1), NPY_ALIGNMENT)) + "\n";
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    buffer
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length());
    out.write(
        buffer.array(), 0, buffer.put(header.getBytes(StandardCharsets.ISO_8859_1)).position());
    DoubleBuffer doubles = buffer.clear().asDoubleBuffer();
    for (int at = 0; at < matrix.getNumElements(); ) {
      int count = Math.min(doubles.capacity(), matrix.getNumElements() - at);
      doubles.put(0, matrix.data, at, count);
      out.write(buffer.array(), 0, count * Double.BYTES);
      at += count;
    }
    out.flush();
  }
}
