package dev.svals.cli.internal.reports;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Buffered text in UTF-8, mostly numbers. A writer's locks and encoder would double their time. */
final class Printer {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream out;
  private final Digits digits = new Digits();
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int used;

  Printer(OutputStream out) {
    this.out = out;
  }

  static byte[] encode(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  void write(String text) throws IOException {
    write(encode(text));
  }

  void write(byte[] text) throws IOException {
    makeRoom(text.length);
    if (text.length > buffer.length) {
      out.write(text);
    } else {
      System.arraycopy(text, 0, buffer, used, text.length);
      used += text.length;
    }
  }

  /** Writes a number, and then a character of ASCII. */
  void write(double number, char after) throws IOException {
    makeRoom(Digits.LONGEST + 1);
    int length = digits.put(number, buffer, used);
    if (length == 0) {
      write(Double.toString(number) + after);
    } else {
      used += length;
      buffer[used++] = (byte) after;
    }
  }

  void flush() throws IOException {
    if (used > 0) {
      out.write(buffer, 0, used);
      used = 0;
    }
    out.flush();
  }

  private void makeRoom(int bytes) throws IOException {
    if (bytes > buffer.length - used) {
      flush();
    }
  }
}
