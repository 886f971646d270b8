package dev.svals.io.internal.workbook;

import dev.svals.io.internal.bytes.Archive;
import dev.svals.io.internal.bytes.LocalFile;
import dev.svals.io.internal.choice.PartList;
import dev.svals.io.internal.choice.Scope;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.ReadingMeter;
import dev.svals.io.internal.sink.InputFormat;
import dev.svals.io.internal.sink.ReadContext;
import dev.svals.io.internal.table.TableReader;
import dev.svals.io.internal.text.Lines;
import dev.svals.io.internal.text.Numbers;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * Reads a sheet of an Excel .xlsx workbook as a table. fastexcel parses a copy that {@link
 * WorkbookPart} has normalised.
 */
public final class WorkbookReader {
  /** The copy of a workbook of at most this many bytes stays in memory. */
  private static final int SMALL = 1 << 20;

  /** A sheet may hold a matrix if it has this many numbers stored as text. */
  private static final int ENOUGH_TEXTS = 4;

  /** What the parts of a workbook show. */
  enum Feature {
    STYLES,
    FORMULAS,
    /** The writer asks Excel to calculate all formulas anew, as one that cannot calculate does. */
    RECALCULATION
  }

  private final Set<Feature> features = EnumSet.noneOf(Feature.class);

  private WorkbookReader() {}

  /** Reads the workbook in an archive of {@code size} bytes. */
  public static void read(Archive archive, long size, Scope scope) throws IOException {
    new WorkbookReader().readCopy(archive, size, scope);
  }

  private void readCopy(Archive archive, long size, Scope scope) throws IOException {
    if (size <= SMALL) {
      ByteArrayOutputStream copy = new ByteArrayOutputStream();
      ReadingOptions options = copy(archive, copy, Deflater.BEST_SPEED);
      read(
          guarded(
              () -> new ReadableWorkbook(new ByteArrayInputStream(copy.toByteArray()), options)),
          archive,
          scope);
      return;
    }
    try (LocalFile copy = LocalFile.temporary()) {
      ReadingOptions options =
          copy(archive, Files.newOutputStream(copy.path()), Deflater.NO_COMPRESSION);
      read(guarded(() -> new ReadableWorkbook(copy.path().toFile(), options)), archive, scope);
    }
  }

  /** Runs a call of fastexcel, and turns its exceptions into a {@link Failure}. */
  static <T> T guarded(Callable<T> call) {
    try {
      return call.call();
    } catch (Exception damage) {
      ReadingMeter.stopIfInterrupted();
      throw damage instanceof Failure clear ? clear : damaged();
    }
  }

  private static Failure damaged() {
    return new Failure("the workbook is damaged: its parts do not fit together");
  }

  /** Writes and closes the normalised copy, and returns fastexcel's options for it. */
  private ReadingOptions copy(Archive archive, OutputStream target, int level) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(target, 1 << 16))) {
      zip.setLevel(level);
      List<String> names = archive.names();
      for (int place = 0; place < names.size(); place++) {
        String name = names.get(place);
        if (name.endsWith(".xml") || name.endsWith(".rels")) {
          copyPart(archive.open(place), name, zip);
        }
      }
    }
    return new ReadingOptions(
        /* withCellFormat= */ features.contains(Feature.STYLES),
        /* cellInErrorIfParseError= */ true);
  }

  /** Copies and closes a part. */
  private void copyPart(InputStream in, String name, ZipOutputStream zip) throws IOException {
    try (in) {
      WorkbookPart part = new WorkbookPart(name, in);
      if (part.isNeeded()) {
        zip.putNextEntry(new ZipEntry(name));
        part.copyTo(zip);
      }
      part.report(features);
    } catch (Failure | CancellationException clear) {
      throw clear;
    } catch (XMLStreamException | RuntimeException damage) {
      // The parser reads text lazily, and then wraps an I/O error in further exceptions.
      for (Throwable cause = damage; cause != null; cause = cause.getCause()) {
        if (cause instanceof IOException unread && !(cause instanceof CharConversionException)) {
          throw unread;
        }
      }
      if (name.startsWith("xl/") || name.startsWith("[")) {
        throw new Failure("the workbook is damaged: its part " + name + " is malformed");
      }
    }
  }

  private void read(ReadableWorkbook opened, Archive archive, Scope scope) throws IOException {
    try (ReadableWorkbook workbook = opened) {
      List<Sheet> all = workbook.getSheets().toList();
      if (all.size() > archive.names().size()) {
        throw damaged();
      }
      PartList<Sheet> sheets = PartList.of("the workbook", "sheets");
      for (Sheet sheet : all) {
        int weight = guarded(() -> countNumbers(sheet));
        if (weight >= 0) {
          sheets.offer(
              sheet.getName(),
              sheet,
              weight >= ENOUGH_TEXTS ? PartList.Kind.MATRIX : PartList.Kind.OTHER);
        }
      }
      scope.parts(sheets, (sheet, inner) -> inner.matrix(context -> read(sheet, context)));
    }
  }

  private void read(Sheet sheet, ReadContext context) throws IOException {
    boolean placeholders =
        features.containsAll(List.of(Feature.FORMULAS, Feature.RECALCULATION))
            && guarded(() -> holdsPlaceholders(sheet, context));
    try (Stream<Row> rows = guarded(sheet::openStream)) {
      context.noteFormat(InputFormat.SHEET);
      Lines lines = new Lines(new SheetText(rows.iterator(), placeholders));
      lines.skip(context, line -> false);
      new TableReader(lines, lines.preview(), true, context).read();
    }
  }

  /**
   * Returns whether every formula of a sheet holds 0, which a writer stores when it is given no
   * result. If only some do, they may be results, and the first gets a remark.
   */
  private static boolean holdsPlaceholders(Sheet sheet, ReadContext context) throws IOException {
    String zero = null;
    boolean result = false;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext() && (zero == null || !result); ) {
        ReadingMeter.stopIfInterrupted();
        for (Cell cell : rows.next()) {
          if (cell != null
              && cell.getFormula() != null
              && cell.getValue() instanceof BigDecimal value) {
            result |= value.signum() != 0;
            zero = zero == null && value.signum() == 0 ? cell.getAddress().toString() : zero;
          }
        }
      }
    }
    if (zero != null && result) {
      context.remark(
          "took 0 for the formula in " + zero + ", which may never have been calculated");
    }
    return !result;
  }

  /**
   * Counts the numbers of a sheet until they are enough, or returns −1 if it is empty. A number
   * cell counts twice, so two are enough.
   */
  private static int countNumbers(Sheet sheet) throws IOException {
    Numbers point = new Numbers(Numbers.Mark.POINT);
    Numbers comma = new Numbers(Numbers.Mark.COMMA);
    boolean empty = true;
    int weight = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); rows.hasNext() && weight < ENOUGH_TEXTS; ) {
        ReadingMeter.stopIfInterrupted();
        for (Cell cell : rows.next()) {
          if (cell != null && cell.getType() != CellType.EMPTY) {
            empty = false;
            if (cell.getValue() instanceof String text) {
              weight +=
                  Double.isNaN(point.tryGrouped(text.strip()))
                          && Double.isNaN(comma.tryGrouped(text.strip()))
                      ? 0
                      : 1;
            } else if (!(cell.getValue() instanceof Boolean)) {
              weight += 2;
            }
          }
        }
      }
    }
    return empty ? -1 : weight;
  }
}
