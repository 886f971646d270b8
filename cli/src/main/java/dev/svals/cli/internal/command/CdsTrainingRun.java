package dev.svals.cli.internal.command;

import dev.svals.cli.internal.options.Arguments;
import dev.svals.cli.internal.terminal.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Runs the command on small samples, so that the launcher can list the classes for its class data
 * sharing (CDS) archive.
 */
public final class CdsTrainingRun {
  private CdsTrainingRun() {}

  /** Runs each common route once. */
  public static void run() {
    try {
      runAll();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private static void runAll() throws IOException {
    Path file = Files.createTempFile("svals-", ".sample");
    try {
      run(file, npy(400, 400));
      run(file, npy(40_000, 30));
      run(file, npy(40, 40), "--certify", "--format", "json");
      run(file, npy(200, 32, 32), "--each");
      run(file, npy(2, 40_000, 30), "--each", "--summary", "--format", "csv");
      run(file, safetensors(), "--each", "--format", "json");
      run(file, text("name,\"x\",y\n" + "a,1.5,-2e3\nb,3,4\n".repeat(9)), "--summary", "--stats");
      run(file, text("1.5 2\n".repeat(600) + "1"), "--bidiagonal");
      run(file, text("1.5 2\n".repeat(600) + "1"), "--bidiagonal", "--largest", "2");
      run(file, text("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n1 1 2\n3 1 1\n"));
    } finally {
      Files.delete(file);
    }
  }

  private static void run(Path file, byte[] content, String... options) throws IOException {
    Files.write(file, content);
    String[] words = Arrays.copyOf(options, options.length + 1);
    words[options.length] = file.toString();
    JitWarmup.startFor(words);
    OutputStream nowhere = OutputStream.nullOutputStream();
    try (Messages messages =
        new Messages(new PrintStream(nowhere, false, StandardCharsets.UTF_8))) {
      new Command(Arguments.parse(words), InputStream.nullInputStream(), nowhere, messages).run();
    }
  }

  private static byte[] text(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] safetensors() {
    byte[] header =
        text(
            "{\"__metadata__\":{\"format\":\"pt\"},"
                + "\"w\":{\"dtype\":\"F32\",\"shape\":[2,2],\"data_offsets\":[0,16]},"
                + "\"b\":{\"dtype\":\"F32\",\"shape\":[2],\"data_offsets\":[16,24]}}");
    return ByteBuffer.allocate(Long.BYTES + header.length + 6 * Float.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(header.length)
        .put(header)
        .array();
  }

  private static byte[] npy(int... shape) {
    String sides = Arrays.toString(shape).replace('[', '(').replace(']', ')');
    byte[] header = text("{'descr': '<f8', 'fortran_order': False, 'shape': " + sides + "}\n");
    int entries = 1;
    for (int side : shape) {
      entries *= side;
    }
    byte[] magic = text("\u0093NUMPY\1\0");
    ByteBuffer file =
        ByteBuffer.allocate(magic.length + Short.BYTES + header.length + Double.BYTES * entries)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put(magic).putShort((short) header.length).put(header);
    for (int k = 0; file.hasRemaining(); k++) {
      file.putDouble(Math.sin((double) k * k));
    }
    return file.array();
  }
}
