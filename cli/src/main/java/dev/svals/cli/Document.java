package dev.svals.cli;

import java.io.IOException;
import java.io.Writer;

/** Text that is ready to be written. */
interface Document {
  void writeTo(Writer out) throws IOException;

  static Document of(String text) {
    return out -> out.write(text);
  }
}
