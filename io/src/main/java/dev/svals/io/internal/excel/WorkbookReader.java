package dev.svals.io.internal.excel;

import dev.svals.io.internal.archive.Archive;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.sink.Choice;
import dev.svals.io.internal.sink.Hints;
import dev.svals.io.internal.sink.Reading;
import dev.svals.io.internal.table.TableReader;
import dev.svals.io.internal.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Reads a sheet of an Excel .xlsx workbook as a table, by way of fastexcel. */
public final class WorkbookReader {
  /** The most rows that a sheet can have. */
  static final int MOST_ROWS = 1 << 20;

  /** What the library holds of the parts that it reads whole, as a multiple of their XML. */
  private static final int HELD_SHARE = 4;

  private WorkbookReader() {}

  /** Returns whether an archive is a workbook. */
  public static boolean recognises(Archive archive) {
    return archive.names().contains("xl/workbook.xml");
  }

  /** Reads the workbook in a file, which is also open as an archive. */
  public static void read(Path file, Archive archive, Reading reading) throws IOException {
    requireWholeAndSmall(archive);
    try (ReadableWorkbook workbook =
        guarded(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false)))) {
      Choice<Sheet> sheets = new Choice<>();
      for (Sheet sheet : workbook.getSheets().toList()) {
        sheets.offer(sheet.getName(), sheet, guarded(() -> hasNumbers(sheet)));
      }
      Sheet sheet = sheets.choose(reading, "the workbook", "sheets");
      Hints hints = reading.hints();
      hints.separator = '\t';
      hints.mark = hints.mark == null ? '.' : hints.mark;
      try (Stream<Row> rows = guarded(sheet::openStream)) {
        Lines lines = new Lines(new SheetText(rows.iterator()));
        new TableReader(lines, lines.preview(), reading).read();
      }
    }
  }

  /** Runs a call of the library, whose failures are in its own terms. */
  static <T> T guarded(Callable<T> call) {
    try {
      return call.call();
    } catch (Exception damage) {
      throw new Failure("the workbook is damaged: its parts do not fit together");
    }
  }

  /** The library checks no checksum and knows no limit, so each part is first read here. */
  private static void requireWholeAndSmall(Archive archive) throws IOException {
    for (String name : archive.names()) {
      if (name.endsWith(".xml") || name.endsWith(".rels")) {
        try (InputStream in = archive.open(name)) {
          long size = in.transferTo(OutputStream.nullOutputStream());
          if (!name.startsWith("xl/worksheets/") && !name.equals("xl/calcChain.xml")) {
            Heap.require((double) HELD_SHARE * size, "the part " + name + " of the workbook");
          }
        }
      }
    }
  }

  private static boolean hasNumbers(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.flatMap(Row::stream)
          .filter(Objects::nonNull)
          .map(Cell::getValue)
          .anyMatch(Number.class::isInstance);
    }
  }
}
