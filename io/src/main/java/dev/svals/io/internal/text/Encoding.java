package dev.svals.io.internal.text;

import dev.svals.io.internal.limits.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells the encoding of a text from its first bytes. */
public final class Encoding {
  private static final int SAMPLE = 1 << 16;

  private Encoding() {}

  /** Returns the text of a stream that supports marks. */
  public static Reader decode(InputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] start = in.readNBytes(SAMPLE);
    in.reset();
    Charset charset = detect(start);
    String text = new String(start, 0, Math.min(start.length, 1024), charset);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < '\t' || (c > '\r' && c < '\u001a')) {
        throw Failure.unsupported(
            "cannot read this format: it is binary, and none that is known; save it as .npy, .mat"
                + " or CSV");
      }
    }
    return new InputStreamReader(in, charset);
  }

  private static Charset detect(byte[] start) {
    String mark = new String(start, 0, Math.min(4, start.length), StandardCharsets.ISO_8859_1);
    if (mark.equals("\u00ff\u00fe\0\0") || mark.equals("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32");
    }
    if (mark.startsWith("\u00ff\u00fe") || mark.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, UTF-16 shows as a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (4 * Math.abs(zeros[0] - zeros[1]) > start.length) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
            .isError();
    // Only headers and labels depend on the code page.
    return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }
}
