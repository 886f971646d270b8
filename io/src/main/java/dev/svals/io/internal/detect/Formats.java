package dev.svals.io.internal.detect;

import dev.svals.io.internal.archive.Archive;
import dev.svals.io.internal.archive.Compression;
import dev.svals.io.internal.archive.LocalFile;
import dev.svals.io.internal.archive.UnpackLimit;
import dev.svals.io.internal.arff.ArffReader;
import dev.svals.io.internal.excel.WorkbookReader;
import dev.svals.io.internal.libsvm.LibsvmReader;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.market.MatrixMarketReader;
import dev.svals.io.internal.matlab.Mat73Reader;
import dev.svals.io.internal.matlab.MatReader;
import dev.svals.io.internal.numpy.NpyReader;
import dev.svals.io.internal.numpy.NpzReader;
import dev.svals.io.internal.pasted.LiteralReader;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.table.TableReader;
import dev.svals.io.internal.text.Encoding;
import dev.svals.io.internal.text.Lines;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a file, tells its format from its content, and hands it to that format's reader. */
public final class Formats {
  private static final int BUFFER = 1 << 16;

  /** A compressed archive of compressed files is as deep as anyone packs a matrix. */
  private static final int MOST_LAYERS = 3;

  private final Reading reading;
  private final ReadingMeter meter;
  private int layers;

  /** Prepares to read one file. */
  public Formats(Reading reading, ReadingMeter meter) {
    this.reading = reading;
    this.meter = meter;
  }

  /** Reads the file at a path. */
  public void read(Path path) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new Failure("this is a folder, not a file");
    }
    if (!Files.isReadable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    boolean local = path.getFileSystem().equals(FileSystems.getDefault());
    long size = attributes.isRegularFile() ? attributes.size() : -1;
    // Files.newInputStream cannot read a pipe on Java 17.
    try (InputStream stream =
        local ? new FileInputStream(path.toFile()) : Files.newInputStream(path)) {
      read(meter.watch(stream, size), size, local && size >= 0 ? path : null);
    }
  }

  /** Reads a stream. */
  public void read(InputStream stream) throws IOException {
    read(meter.watch(stream, -1), -1, null);
  }

  /** Reads so many bytes, or −1 if that is unknown, which may be those of a whole file. */
  private void read(InputStream raw, long size, @Nullable Path file) throws IOException {
    if (reading.hints().bidiagonal && reading.hints().dropIncomplete) {
      throw new Failure(
          Setting.MISSING_DROP
              + " cannot shorten the diagonals that "
              + Setting.BIDIAGONAL
              + " reads");
    }
    InputStream in = new BufferedInputStream(raw, BUFFER);
    String start = peek(in);
    if (Compression.recognises(start)) {
      read(Compression.unpack(in, start, deeper()), -1, null);
    } else if (Archive.recognises(start)) {
      readArchive(in, start, file);
    } else if (Mat73Reader.recognises(start) || MatReader.recognises(start)) {
      readMatlab(in, start, file);
    } else {
      readSingle(in, start, size);
    }
  }

  private void readMatlab(InputStream in, String start, @Nullable Path file) throws IOException {
    requireNoSkip();
    try (LocalFile local = LocalFile.of(file, in)) {
      if (Mat73Reader.recognises(start)) {
        new Mat73Reader(reading).read(local.path());
      } else {
        new MatReader(reading).read(local.path());
      }
    }
  }

  private void requireNoSkip() {
    if (reading.hints().skip > 0) {
      throw new Failure(
          Setting.SKIP + " leaves out lines of a text or rows of a sheet, and this is neither");
    }
  }

  private void readSingle(InputStream in, String start, long size) throws IOException {
    Foreign.refuse(start);
    if (reading.hints().variable != null) {
      throw new Failure(
          Setting.VARIABLE
              + " chooses from a MATLAB .mat file, an .npz, a workbook or an archive, and this"
              + " is none");
    }
    if (NpyReader.recognises(start)) {
      requireNoSkip();
      new NpyReader(in, reading).read(size);
      return;
    }
    Lines lines = new Lines(Encoding.decode(in));
    if (reading.hints().skip > 0) {
      lines.skip(reading, Formats::declaresFormat);
    }
    List<String> first = lines.preview();
    if (MatrixMarketReader.recognises(first)) {
      new MatrixMarketReader(lines, reading).read();
    } else if (LiteralReader.recognises(first)) {
      new LiteralReader(lines, first, reading).read();
    } else if (reading.hints().separator == null && LibsvmReader.recognises(first, reading)) {
      new LibsvmReader(lines, first, reading).read();
    } else if (ArffReader.recognises(first)) {
      new ArffReader(lines, reading).read();
    } else {
      Foreign.refuse(first);
      new TableReader(lines, first, false, reading).read();
    }
  }

  private static boolean declaresFormat(String line) {
    return MatrixMarketReader.recognises(List.of(line)) || ArffReader.recognises(List.of(line));
  }

  private void readArchive(InputStream in, String start, @Nullable Path file) throws IOException {
    try (LocalFile local = LocalFile.of(file, in);
        Archive archive = Archive.open(local.path(), start, deeper())) {
      meter.finish();
      if (start.startsWith("PK") && NpzReader.recognises(archive)) {
        requireNoSkip();
        new NpzReader(archive, reading).read();
      } else if (WorkbookReader.recognises(archive)) {
        WorkbookReader.read(archive, Files.size(local.path()), reading);
      } else {
        Foreign.refuseDocument(archive.names());
        try (InputStream member = archive.open(archive.choose(reading))) {
          read(member, -1, null);
        }
      }
    }
  }

  /** Enters one more layer of packing, and returns the limit on what it unpacks to. */
  private UnpackLimit deeper() {
    if (++layers > MOST_LAYERS) {
      throw Foreign.named("packed more than " + MOST_LAYERS + " times; unpack it");
    }
    return new UnpackLimit(meter::bytes);
  }

  /** Returns the first bytes, a character for each. */
  private static String peek(InputStream in) throws IOException {
    in.mark(BUFFER);
    byte[] start = in.readNBytes(1024);
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }
}
