package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.sparse.internal.band.BandRoute;
import dev.svals.sparse.internal.band.Bandwidth;
import dev.svals.sparse.internal.operators.CompressedLines;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the route of a sparse matrix by its pattern, and by what is wanted. */
final class SparseChoice {
  /** Up to this order the dense route takes no time, and its answer is never merely probable. */
  private static final int SMALL = 300;

  /** Lanczos steps pay for at most one value in so many. */
  private static final int ORDER_PER_VALUE = 12;

  /** The band route beats the dense one with at most one diagonal for so many rows. */
  private static final int ORDER_PER_DIAGONAL = 40;

  /** A band with at most so many order² × diagonals takes about a second. */
  private static final double QUICK_BAND = 3e8;

  private final int rows;
  private final int columns;
  private final int order;
  private final Question question;
  private final Footprint footprint;
  private final BidiagonalShape shape = new BidiagonalShape();
  private final Bandwidth width = new Bandwidth();
  private final boolean denseFits;

  SparseChoice(int rows, int columns, Question question) {
    this.rows = rows;
    this.columns = columns;
    this.order = Math.min(rows, columns);
    this.question = question;
    footprint = new Footprint(question);
    denseFits = footprint.canFill(rows, columns);
  }

  /** Notes an entry that is not zero, and refuses the matrix as soon as no route is left. */
  void admit(int row, int column) {
    shape.admit(row, column);
    width.admit(row, column);
    if (!denseFits && !isBidiagonal() && !suitsLanczos() && !suitsBand()) {
      throw tooLarge();
    }
  }

  /** Returns the problem of the matrix with these columns, which are sorted. */
  Problem choose(CompressedLines lines) {
    for (int j = 0; j < columns; j++) {
      for (int k = lines.starts()[j]; k < lines.starts()[j + 1]; k++) {
        if (lines.values()[k] != 0) {
          shape.admit(lines.places()[k], j);
          width.admit(lines.places()[k], j);
        }
      }
    }
    if (isBidiagonal()) {
      footprint.requireForBidiagonal(rows, columns);
      Bidiagonal form =
          Structure.upperPart(shape.isUpper() ? view(lines) : Views.transposed(view(lines)));
      return new BidiagonalProblem(
          rows, columns, () -> form, Problem.Way.BIDIAGONAL, !shape.isUpper(), question);
    }
    boolean quickBand =
        suitsBand() && (double) order * order * (double) width.diagonals() <= QUICK_BAND;
    if (suitsLanczos() && !quickBand) {
      return lanczos(lines, () -> whole(lines));
    }
    Problem whole = whole(lines);
    if (whole == null) {
      throw tooLarge();
    }
    return whole;
  }

  /** Returns the problem of the largest values, and what it gives way to. */
  Problem lanczos(CompressedLines lines, Supplier<@Nullable Problem> otherwise) {
    footprint.requireForLanczos(
        rows, columns, lines.entries(), Math.min(order, question.largest()));
    return new LanczosProblem(lines, rows, question, otherwise);
  }

  /** Returns the route to all values, or null if none fits. */
  private @Nullable Problem whole(CompressedLines lines) {
    if (suitsBand()) {
      return new BidiagonalProblem(
          rows,
          columns,
          () -> BandRoute.reduce(lines, rows, question.options()),
          Problem.Way.BAND,
          false,
          question);
    }
    if (!denseFits) {
      return null;
    }
    double[] entries = new double[rows * columns];
    for (int j = 0; j < columns; j++) {
      for (int k = lines.starts()[j]; k < lines.starts()[j + 1]; k++) {
        entries[lines.places()[k] * columns + j] = lines.values()[k];
      }
    }
    return new DenseProblem(Views.of(entries, rows, columns), question);
  }

  private boolean isBidiagonal() {
    return shape.holds() && !question.centres();
  }

  private boolean suitsLanczos() {
    return question.largest() > 0
        && question.allowsAnyRoute()
        && (!denseFits || (order > SMALL && question.largest() <= order / ORDER_PER_VALUE));
  }

  private boolean suitsBand() {
    return order > SMALL
        && width.diagonals() <= order / ORDER_PER_DIAGONAL
        && question.allowsAnyRoute()
        && !question.wantsVectors()
        && !question.centres()
        && footprint.fitsBand(order, width.diagonals());
  }

  private RuntimeException tooLarge() {
    return footprint.cannotFill(
        rows,
        columns,
        "; what was asked needs the dense matrix, but "
            + question.caller().askingForLargest(!question.allowsAnyRoute())
            + " keeps it sparse");
  }

  private View view(CompressedLines lines) {
    return new View(rows, columns) {
      @Override
      public double get(int row, int column) {
        int at =
            Arrays.binarySearch(
                lines.places(), lines.starts()[column], lines.starts()[column + 1], row);
        return at < 0 ? 0 : lines.values()[at];
      }
    };
  }
}
