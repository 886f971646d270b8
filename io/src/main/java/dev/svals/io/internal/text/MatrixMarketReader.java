package dev.svals.io.internal.text;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.ReadContext;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Reads the Matrix Market exchange format of Boisvert, Pozo and Remington. */
public final class MatrixMarketReader {
  private static final String BANNER = "matrixmarket";

  private final Lines lines;
  private final ReadContext context;
  private final Cells cells = new Cells(Separator.SPACE);
  private final Numbers numbers;

  /** The numbers in a value: 0 for a pattern, 1 if real, 2 if complex. */
  private int parts;

  private long rows;
  private long columns;
  private String symmetry = "general";

  /** The side of the diagonal that a symmetric file lists: 1 below, −1 above, 0 unknown. */
  private int side;

  /** Prepares to read these lines. */
  public MatrixMarketReader(Lines lines, ReadContext context) {
    this.lines = lines;
    this.context = context;
    numbers = Numbers.of(context);
  }

  /**
   * Returns whether a banner is among the leading comments. Missing a late one would read the
   * entries as a table.
   */
  public static boolean recognises(List<String> start) {
    for (String line : start) {
      if (isBanner(line) || !Cells.isBlankOrComment(line.toCharArray(), 0, line.length())) {
        return isBanner(line);
      }
    }
    return false;
  }

  private static boolean isBanner(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    return lower.contains("%" + BANNER)
        || (lower.contains("%")
            && lower.matches(
                "\\W*%[\\s%]*(\\w*mar\\w*\\s+){0,2}(\\w+\\s+)?matrix\\s+(coordinate|array)\\s+(real|double|integer|complex|pattern)\\b.*"));
  }

  /** Reads the whole file. */
  public void read() throws IOException {
    boolean coordinate = readBanner();
    if (!nextLine()) {
      throw Failure.at(lines.number(), "the file ends before the line with the size");
    }
    requireCells(
        coordinate ? 3 : 2,
        coordinate
            ? "the numbers of rows, columns and entries"
            : "the numbers of rows and columns");
    rows = whole(0);
    columns = whole(1);
    if (rows != columns && !isGeneral()) {
      throw Failure.at(
          lines.number(),
          "a " + symmetry + " matrix must be square, not " + rows + " x " + columns);
    }
    EntrySink matrix = context.entries(rows, columns, parts == 2, coordinate);
    long expected =
        coordinate
            ? whole(2)
            : isGeneral() ? rows * columns : rows * (isSkew() ? rows - 1 : rows + 1) / 2;
    if (coordinate) {
      readCoordinates(matrix, expected);
    } else {
      readArray(matrix, expected);
    }
    if (nextLine()) {
      throw Failure.at(
          lines.number(),
          "there are more entries than the " + expected + " that the header states");
    }
    matrix.finish();
  }

  /** Returns whether the format is coordinate, and not array. */
  private boolean readBanner() throws IOException {
    do {
      lines.advance();
    } while (!isBanner(lines.text()));
    cells.split(lines.text().replaceAll("[%\\h]", " ").toLowerCase(Locale.ROOT));
    word(1, "matrix");
    boolean coordinate = word(2, "coordinate", "array").equals("coordinate");
    String field =
        coordinate
            ? word(3, "real", "double", "integer", "unsigned-integer", "complex", "pattern")
            : word(3, "real", "double", "integer", "unsigned-integer", "complex");
    parts = field.equals("pattern") ? 0 : field.equals("complex") ? 2 : 1;
    symmetry = word(4, "general", "symmetric", "skew-symmetric", "hermitian");
    return coordinate;
  }

  private String word(int cell, String... allowed) {
    String word = cell < cells.count() ? cells.text(cell) : "";
    if (!List.of(allowed).contains(word)) {
      throw Failure.at(
          lines.number(),
          "the Matrix Market banner has "
              + (word.isEmpty() ? "nothing" : Failure.quote(word))
              + " where it needs "
              + String.join(" or ", allowed));
    }
    return word;
  }

  private void readCoordinates(EntrySink matrix, long expected) throws IOException {
    for (long done = 0; done < expected; done++) {
      nextEntry(done, expected, 2 + parts);
      long row = whole(0);
      long column = whole(1);
      if (row < 1 || row > rows || column < 1 || column > columns) {
        throw Failure.at(
            lines.number(),
            "the entry ("
                + row
                + ", "
                + column
                + ") lies outside the "
                + rows
                + " x "
                + columns
                + " matrix");
      }
      add(matrix, (int) row - 1, (int) column - 1, 2);
    }
  }

  private void readArray(EntrySink matrix, long expected) throws IOException {
    long done = 0;
    for (int column = 0; column < columns; column++) {
      for (int row = isGeneral() ? 0 : isSkew() ? column + 1 : column; row < rows; row++) {
        nextEntry(done++, expected, parts);
        add(matrix, row, column, 0);
      }
    }
  }

  /** Adds the value that starts at a cell, and its mirror image. */
  private void add(EntrySink matrix, int row, int column, int cell) {
    double real = parts == 0 ? 1 : number(cell);
    double imaginary = parts == 2 ? number(cell + 1) : 0;
    boolean hermitian = symmetry.equals("hermitian");
    if (row == column && ((isSkew() && real != 0) || ((isSkew() || hermitian) && imaginary != 0))) {
      throw Failure.at(
          lines.number(),
          "the diagonal of a " + symmetry + " matrix must be " + (hermitian ? "real" : "zero"));
    }
    matrix.add(row, column, real, imaginary);
    if (row != column && !isGeneral()) {
      requireOneSide(Integer.signum(row - column));
      matrix.add(
          /* row= */ column,
          /* column= */ row,
          isSkew() ? -real : real,
          isSkew() || hermitian ? -imaginary : imaginary);
    }
  }

  private void requireOneSide(int newSide) {
    if (side == -newSide) {
      throw Failure.at(
          lines.number(),
          "a "
              + symmetry
              + " file lists one triangle, but this one has entries on both sides of the diagonal;"
              + " if it lists them all, call it general");
    }
    side = newSide;
  }

  private boolean isGeneral() {
    return symmetry.equals("general");
  }

  private boolean isSkew() {
    return symmetry.equals("skew-symmetric");
  }

  private void nextEntry(long done, long expected, int count) throws IOException {
    if (!nextLine()) {
      throw Failure.at(
          lines.number(),
          "the file ends after "
              + done
              + " of the "
              + expected
              + " entries that the header states");
    }
    requireCells(count, count == 1 ? "one number" : "the numbers of one entry");
  }

  private boolean nextLine() throws IOException {
    while (lines.advance()) {
      if (!Cells.isBlankOrComment(lines.chars, lines.from, lines.to)) {
        if (!cells.split(lines.chars, lines.from, lines.to)) {
          throw Failure.at(lines.number(), "a quote is never closed");
        }
        return true;
      }
    }
    return false;
  }

  private void requireCells(int count, String what) {
    if (cells.count() != count) {
      throw Failure.at(
          lines.number(),
          "expected " + what + ", but found " + cells.count() + " instead of " + count);
    }
  }

  private long whole(int cell) {
    long value = Numbers.whole(cells.text(cell));
    if (value < 0) {
      throw Failure.at(
          lines.number(), cell + 1, Failure.quote(cells.text(cell)) + " is not a whole number");
    }
    return value;
  }

  private double number(int cell) {
    return numbers.requirePlain(
        cells.chars, cells.from(cell), cells.to(cell), lines.number(), cell + 1);
  }
}
