package dev.svals.io.internal.command;

import dev.svals.io.internal.files.MatrixWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ejml.data.Matrix;

/** A result that is ready to be written. */
public interface Document {
  /** Writes it, and flushes. */
  void writeTo(OutputStream out) throws IOException;

  /** Returns the document with this text. */
  static Document of(String text) {
    return (Text) out -> out.write(text);
  }

  /**
   * Returns a matrix in the format that a file's name asks for.
   *
   * @param rowNames the cells of text that each row of CSV starts with; or none
   */
  static Document of(Matrix matrix, List<List<String>> rowNames, String file) {
    return out -> MatrixWriter.write(matrix, rowNames, file, out);
  }

  /** A document that is text, in UTF-8. */
  interface Text extends Document {
    /** Writes the text. */
    void writeText(Writer out) throws IOException;

    @Override
    default void writeTo(OutputStream stream) throws IOException {
      Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
      writeText(out);
      out.flush();
    }
  }
}
