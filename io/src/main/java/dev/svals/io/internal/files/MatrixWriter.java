package dev.svals.io.internal.files;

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
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;

/**
 * Writes a dense matrix in the format that a file's name asks for. Every number reads back exactly.
 */
public final class MatrixWriter {
  /** NumPy aligns the data to so many bytes. */
  private static final int NPY_ALIGNMENT = 64;

  private static final int NPY_PREFIX = 10;

  private static final String MONTH =
      "(jan(uary?)?|feb(ruary?)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)";

  /** What a spreadsheet would take for a formula, a truth value, an error, a number or a date. */
  private static final Pattern NOT_PLAIN_TEXT =
      Pattern.compile(
          "(?si)[\\s=+\\-@].*|true|false|#\\S+[!?]|#N/A|(?=.*\\d)("
              + "[\\d.,:/%e()\\p{Sc}\\s+-]*(?<![e+-])|[\\d:/\\s-]*\\d(\\s*[ap]m|T[\\d:.]+Z?)"
              + "|[\\d.,/\\s-]*"
              + MONTH
              + "[\\d.,:/\\s-]*)");

  private MatrixWriter() {}

  /** Returns the format that a file of this name gets: npy, mtx or CSV. */
  public static String formatOf(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".npy") ? "npy" : lower.endsWith(".mtx") ? "mtx" : "CSV";
  }

  /**
   * Writes .npy or .mtx if the name ends so, and else CSV.
   *
   * @param matrix a {@link DMatrixRMaj} or a {@link ZMatrixRMaj}
   * @param rowNames for the first columns of CSV; or none
   */
  public static void write(
      Matrix matrix, List<List<String>> rowNames, String name, OutputStream out)
      throws IOException {
    String format = formatOf(name);
    if (format.equals("npy")) {
      writeNpy(matrix, out);
      return;
    }
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    if (format.equals("mtx")) {
      text.write(
          "%%MatrixMarket matrix array "
              + (matrix instanceof ZMatrixRMaj ? "complex" : "real")
              + " general\n"
              + matrix.getNumRows()
              + " "
              + matrix.getNumCols()
              + "\n");
      for (int k = 0; k < matrix.getNumRows() * matrix.getNumCols(); k++) {
        text.write(entry(matrix, k % matrix.getNumRows(), k / matrix.getNumRows(), false) + "\n");
      }
    } else {
      for (int i = 0; i < matrix.getNumRows(); i++) {
        StringJoiner row = new StringJoiner(",", "", "\n");
        if (!rowNames.isEmpty()) {
          rowNames.get(i).forEach(cell -> row.add(asText(cell)));
        }
        for (int j = 0; j < matrix.getNumCols(); j++) {
          row.add(entry(matrix, i, j, true));
        }
        text.write(row.toString());
      }
    }
    text.flush();
  }

  /**
   * Returns a number. A complex one is a sum as Python writes it, 1.5-2.0j, or else its two parts.
   */
  private static String entry(Matrix matrix, int row, int column, boolean asSum) {
    if (matrix instanceof ZMatrixRMaj complex) {
      String imaginary = Double.toString(complex.getImag(row, column));
      return complex.getReal(row, column)
          + (asSum ? (imaginary.startsWith("-") ? "" : "+") + imaginary + "j" : " " + imaginary);
    }
    return Double.toString(((DMatrixRMaj) matrix).get(row, column));
  }

  /** Returns a cell of CSV. An apostrophe keeps a spreadsheet from taking it for more than text. */
  public static String asText(String name) {
    boolean needsApostrophe = NOT_PLAIN_TEXT.matcher(name).matches();
    return '"' + (needsApostrophe ? "'" : "") + name.replace("\"", "\"\"") + '"';
  }

  private static void writeNpy(Matrix matrix, OutputStream out) throws IOException {
    boolean complex = matrix instanceof ZMatrixRMaj;
    double[] data = complex ? ((ZMatrixRMaj) matrix).data : ((DMatrixRMaj) matrix).data;
    int length = (complex ? 2 : 1) * matrix.getNumRows() * matrix.getNumCols();
    String header =
        "{'descr': '"
            + (complex ? "<c16" : "<f8")
            + "', 'fortran_order': False, 'shape': ("
            + matrix.getNumRows()
            + ", "
            + matrix.getNumCols()
            + "), }";
    header += " ".repeat(Math.floorMod(-(NPY_PREFIX + header.length() + 1), NPY_ALIGNMENT)) + "\n";
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    buffer
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length());
    out.write(
        buffer.array(), 0, buffer.put(header.getBytes(StandardCharsets.ISO_8859_1)).position());
    DoubleBuffer doubles = buffer.clear().asDoubleBuffer();
    for (int at = 0; at < length; ) {
      int count = Math.min(doubles.capacity(), length - at);
      doubles.put(0, data, at, count);
      out.write(buffer.array(), 0, count * Double.BYTES);
      at += count;
    }
    out.flush();
  }
}
