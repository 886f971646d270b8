package dev.svals.io.internal.files;

import dev.svals.io.internal.arrays.NpyReader;
import dev.svals.io.internal.arrays.NpzReader;
import dev.svals.io.internal.arrays.SafetensorsReader;
import dev.svals.io.internal.bytes.Archive;
import dev.svals.io.internal.bytes.Compression;
import dev.svals.io.internal.bytes.LocalFile;
import dev.svals.io.internal.bytes.UnpackLimit;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.hierarchical.Hdf5Reader;
import dev.svals.io.internal.hierarchical.Hdf5Signature;
import dev.svals.io.internal.hierarchical.Mat73Reader;
import dev.svals.io.internal.hierarchical.MatReader;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.JdkModules;
import dev.svals.io.internal.limits.Message;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.limits.Setting;
import dev.svals.io.internal.sink.InputFormat;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.table.TableReader;
import dev.svals.io.internal.text.ArffReader;
import dev.svals.io.internal.text.Encoding;
import dev.svals.io.internal.text.LibsvmReader;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.LiteralReader;
import dev.svals.io.internal.text.MatrixMarketReader;
import dev.svals.io.internal.workbook.WorkbookReader;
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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a file, tells its format from its content, and hands it to that format's reader. */
public final class FormatDetector {
  private static final int BUFFER = 1 << 16;

  /** The leading bytes from which the format is detected. */
  private static final int START = 1024;

  /** The deepest nesting that is unpacked: a compressed archive of compressed files. */
  private static final int MOST_LAYERS = 3;

  private final ReadingMeter meter;

  /** For each layer of packing, the limit on all that is unpacked there. */
  private final List<UnpackLimit> limits = new ArrayList<>();

  /** Prepares to read one file. */
  public FormatDetector(ReadingMeter meter) {
    this.meter = meter;
  }

  /** Reads the file at a path. */
  public void read(Path path, Scope scope) throws IOException {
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
      read(meter.watch(stream, size), size, local && size >= 0 ? path : null, scope, 0);
    }
  }

  /** Reads a stream. */
  public void read(InputStream stream, Scope scope) throws IOException {
    read(meter.watch(stream, -1), -1, null, scope, 0);
  }

  /**
   * Reads a stream of {@code size} bytes, or −1 if unknown. {@code file} is its path, if it has
   * one.
   *
   * @param layers how many layers of packing have been removed
   */
  private void read(InputStream raw, long size, @Nullable Path file, Scope scope, int layers)
      throws IOException {
    if (scope.hints().bidiagonal && scope.hints().dropIncomplete) {
      throw new Failure(
          Message.of(
              Setting.MISSING_DROP,
              " cannot shorten the diagonals that ",
              Setting.BIDIAGONAL,
              " reads"));
    }
    InputStream in = new BufferedInputStream(raw, BUFFER);
    String start = new String(peek(in, START), StandardCharsets.ISO_8859_1);
    if (NpyReader.recognises(start)) {
      NpyReader.read(in, size, file, scope);
    } else if (SafetensorsReader.recognises(start)) {
      SafetensorsReader.read(in, size, scope);
    } else if (Compression.recognises(start)) {
      read(Compression.unpack(in, start, limit(layers)), -1, null, scope, layers + 1);
    } else if (Archive.recognises(start)) {
      readArchive(in, start, file, scope, layers);
    } else if (Mat73Reader.recognises(start) || MatReader.recognises(start)) {
      readMatlab(in, start, file, scope);
    } else if (Hdf5Signature.isIn(peek(in, BUFFER), file)) {
      try (LocalFile local = LocalFile.of(file, in)) {
        Hdf5Reader.read(local.path(), scope);
      }
    } else {
      UnsupportedFormats.refuse(start);
      if (scope.isOptional()) {
        ProseFilter.refuse(peek(in, BUFFER));
      }
      scope.matrix(context -> readText(in, context));
    }
  }

  private static void readMatlab(InputStream in, String start, @Nullable Path file, Scope scope)
      throws IOException {
    try (LocalFile local = LocalFile.of(file, in)) {
      if (Mat73Reader.recognises(start)) {
        Mat73Reader.read(local.path(), scope);
      } else {
        MatReader.read(local.path(), scope);
      }
    }
  }

  private static void readText(InputStream in, ReadContext context) throws IOException {
    Lines lines = new Lines(Encoding.decode(in));
    lines.skip(context, FormatDetector::declaresFormat);
    List<String> first = lines.preview();
    if (MatrixMarketReader.recognises(first)) {
      context.noteFormat(InputFormat.MATRIX_MARKET);
      new MatrixMarketReader(lines, context).read();
    } else if (LiteralReader.recognises(first)) {
      context.noteFormat(InputFormat.PASTED);
      new LiteralReader(lines, first, context).read();
    } else if (context.hints().separator == null
        && !context.hints().triplets
        && LibsvmReader.recognises(first, context)) {
      context.noteFormat(InputFormat.LIBSVM);
      new LibsvmReader(lines, first, context).read();
    } else if (ArffReader.recognises(first)) {
      context.noteFormat(InputFormat.ARFF);
      new ArffReader(lines, context).read();
    } else {
      UnsupportedFormats.refuse(first);
      context.noteFormat(InputFormat.TABLE);
      new TableReader(lines, first, false, context).read();
    }
  }

  private static boolean declaresFormat(String line) {
    return MatrixMarketReader.recognises(List.of(line)) || ArffReader.recognises(List.of(line));
  }

  private void readArchive(
      InputStream in, String start, @Nullable Path file, Scope scope, int layers)
      throws IOException {
    try (LocalFile local = LocalFile.of(file, in);
        Archive archive = Archive.open(local.path(), start, limit(layers))) {
      meter.finish();
      if (start.startsWith("PK") && NpzReader.recognises(archive)) {
        new NpzReader(archive).read(scope);
      } else if (archive.names().contains("xl/workbook.xml")) {
        JdkModules.require("java.xml", "a workbook");
        WorkbookReader.read(archive, Files.size(local.path()), scope);
      } else {
        UnsupportedFormats.refuseDocument(archive.names());
        scope.parts(
            MemberNames.of(archive),
            (place, inner) -> {
              try (InputStream member = archive.open(place)) {
                read(member, -1, null, inner, layers + 1);
              }
            });
      }
    }
  }

  /** Returns the limit for a depth of unpacking, or refuses that depth. */
  private UnpackLimit limit(int layers) {
    if (layers >= MOST_LAYERS) {
      throw new Failure(
          "cannot read this format: it is packed more than " + MOST_LAYERS + " times; unpack it");
    }
    if (layers == limits.size()) {
      limits.add(new UnpackLimit(meter::bytes));
    }
    return limits.get(layers);
  }

  /** Returns up to {@code count} leading bytes without consuming them. */
  private static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }
}
