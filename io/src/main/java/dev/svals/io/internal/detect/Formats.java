package dev.svals.io.internal.detect;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.market.MatrixMarketReader;
import dev.svals.io.internal.matlab.MatReader;
import dev.svals.io.internal.numpy.NpyReader;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.table.LiteralReader;
import dev.svals.io.internal.table.TableReader;
import dev.svals.io.internal.text.Encoding;
import dev.svals.io.internal.text.Lines;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Opens a file, tells its format from its content, and hands it to that format's reader. */
public final class Formats {
  private static final int BUFFER = 1 << 16;
  private static final String SAVE_AS_MAT = "save it with MATLAB's save -v7, or as .npy or CSV";

  /** Formats that are not read: their first bytes, and what to do instead. */
  private static final List<List<String>> FOREIGN =
      List.of(
          List.of("MATLAB 7.3", "a MATLAB 7.3 (HDF5) file; " + SAVE_AS_MAT),
          List.of("\u0089HDF", "an HDF5 file; " + SAVE_AS_MAT),
          List.of("Octave-1-", "an Octave binary file; save it with save -v7"),
          List.of(
              "PK\3\4",
              "a zip archive, such as an Excel .xlsx workbook or a NumPy .npz; save the sheet as"
                  + " CSV, or the array as .npy"),
          List.of("\u00d0\u00cf\u0011\u00e0", "an Excel .xls workbook; save the sheet as CSV"),
          List.of("PAR1", "a Parquet file; save it as CSV or .npy, or use the Spark job"),
          List.of("%PDF", "a PDF document; save the table as CSV"),
          List.of("BZh9", "compressed with bzip2; unpack it, or use gzip"),
          List.of("\u00fd7zXZ", "compressed with xz; unpack it, or use gzip"),
          List.of("(\u00b5/\u00fd", "compressed with Zstandard; unpack it, or use gzip"),
          List.of("\u001f\u008b", "compressed twice; unpack it once"));

  private final Reading reading;
  private final ReadingMeter meter;

  /** Prepares to read one file. */
  public Formats(Reading reading, ReadingMeter meter) {
    this.reading = reading;
    this.meter = meter;
  }

  /** Reads the file at a path. */
  public void read(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new Failure("this is a folder, not a file");
    }
    long size =
        Files.readAttributes(path, java.nio.file.attribute.BasicFileAttributes.class).size();
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    // Files.newInputStream cannot read a pipe on Java 17.
    try (InputStream stream =
        path.getFileSystem() == java.nio.file.FileSystems.getDefault()
            ? new FileInputStream(path.toFile())
            : Files.newInputStream(path)) {
      read(stream, Files.isRegularFile(path) ? size : -1);
    }
  }

  /** Reads a stream of so many bytes, or −1 if that is unknown. */
  public void read(InputStream raw, long size) throws IOException {
    InputStream in = new BufferedInputStream(meter.watch(raw, size), BUFFER);
    boolean compressed = peek(in).startsWith("\u001f\u008b");
    if (compressed) {
      in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
    }
    String start = peek(in);
    refuseForeign(start);
    if (MatReader.recognises(start)) {
      new MatReader(reading).read(in);
    } else if (reading.hints().variable() != null) {
      throw new Failure("--variable chooses from a MATLAB .mat file, and this is none");
    } else if (NpyReader.recognises(start)) {
      new NpyReader(in, reading).read(compressed ? -1 : size);
    } else {
      readText(new Lines(Encoding.decode(in)));
    }
  }

  private void readText(Lines lines) throws IOException {
    List<String> start = lines.preview();
    if (MatrixMarketReader.recognises(start)) {
      new MatrixMarketReader(lines, reading).read();
    } else if (LiteralReader.recognises(start)) {
      new LiteralReader(lines, reading.rows()).read();
    } else {
      new TableReader(lines, reading).read();
    }
  }

  private static void refuseForeign(String start) {
    for (List<String> format : FOREIGN) {
      if (start.startsWith(format.get(0))) {
        throw new Failure("cannot read this format: it is " + format.get(1));
      }
    }
    if (start.startsWith("ustar", 257)) {
      throw new Failure("cannot read this format: it is a tar archive; unpack the matrix from it");
    }
  }

  /** Returns the first bytes, a character for each. */
  private static String peek(InputStream in) throws IOException {
    in.mark(BUFFER);
    byte[] start = in.readNBytes(512);
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }
}
