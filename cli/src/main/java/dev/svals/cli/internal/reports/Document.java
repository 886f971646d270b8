package dev.svals.cli.internal.reports;

import java.io.IOException;
import java.io.Writer;

/** Text that is ready to be written. */
public interface Document {
  /** Writes the text. */
  void writeTo(Writer out) throws IOException;

  /** Returns the document with this text. */
  static Document of(String text) {
    return out -> out.write(text);
  }
}
