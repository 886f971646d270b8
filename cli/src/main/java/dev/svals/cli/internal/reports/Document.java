package dev.svals.cli.internal.reports;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** A result that is ready to be written. */
public interface Document {
  /** Writes it, and flushes. */
  void writeTo(OutputStream out) throws IOException;

  /** Returns the document with this text. */
  static Document of(String text) {
    return (Text) out -> out.write(text);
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
