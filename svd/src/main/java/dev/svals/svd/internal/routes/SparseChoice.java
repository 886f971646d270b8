package dev.svals.svd.internal.routes;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.dense.internal.kernels.Norms;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.sparse.internal.band.BandRoute;
import dev.svals.sparse.internal.band.Bandwidth;
import dev.svals.sparse.internal.operators.CompressedLines;
import dev.svals.sparse.internal.operators.SparseOperator;
import dev.svals.sparse.internal.operators.Work;
import dev.svals.svd.internal.columns.CentredOperator;
import dev.svals.svd.internal.columns.Centring;
import dev.svals.svd.internal.matrices.Forms;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the route of a sparse matrix by its pattern, and by what is wanted. */
final class SparseChoice {
  /** Up to this order the dense route takes no time, and its answer is never merely probable. */
  private static final int SMALL = 300;

  /**
   * A matrix with one entry in so many places is not filled in to save a few hundredths of a
   * second: its dense route counts as at least this much work.
   */
  private static final int PLACES_IF_EMPTY = 64;

  private static final double LEAST_WORK = 6e7;

  /** A matrix with one entry in so many places is quicker in its dense form. */
  private static final int PLACES_PER_ENTRY = 4;

  /** The band route beats the dense one with at most one diagonal for so many rows. */
  private static final int ORDER_PER_DIAGONAL = 40;

  private final int rows;
  private final int columns;
  private final int order;
  private final SvdRequest question;
  private final MemoryEstimate footprint;
  private final BidiagonalShape shape = new BidiagonalShape();
  private final Bandwidth width = new Bandwidth();
  private final boolean denseFits;

  SparseChoice(int rows, int columns, SvdRequest question) {
    this.rows = rows;
    this.columns = columns;
    this.order = Math.min(rows, columns);
    this.question = question;
    footprint = new MemoryEstimate(question);
    denseFits = footprint.canFill(rows, columns);
  }

  /** Notes an entry that is not zero, and refuses the matrix as soon as no route is left. */
  void admit(int row, int column) {
    shape.admit(row, column);
    width.admit(row, column);
    if (!denseFits && !isBidiagonal() && !allowsLanczos() && !suitsBand()) {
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
      View view = Forms.viewOf(lines, rows);
      Bidiagonal form = Structure.upperPart(shape.isUpper() ? view : Views.transposed(view));
      return new BidiagonalProblem(
          rows, columns, () -> form, Problem.Way.BIDIAGONAL, !shape.isUpper(), question);
    }
    LanczosProblem.Fallback whole = whole(lines);
    if (whole == null) {
      if (!allowsLanczos()) {
        throw tooLarge();
      }
      return lanczos(lines, null);
    }
    if (denseFits && (double) rows * columns < (double) PLACES_PER_ENTRY * lines.entries()) {
      return filled(lines).orLanczos();
    }
    double product = Work.ofSparseProduct(lines.entries(), rows, columns);
    boolean tiny = (double) rows * columns <= SMALL * SMALL;
    return !tiny && LanczosProblem.mayPay(question, product, order, whole.work())
        ? lanczos(lines, whole)
        : whole.problem().get();
  }

  /** Returns the problem of the largest values, with what it gives way to. */
  Problem lanczos(CompressedLines lines, LanczosProblem.@Nullable Fallback fallback) {
    footprint.requireForLanczos(
        rows, columns, lines.entries(), Math.min(order, question.largest()));
    Centring centring =
        question.centres()
            ? question.accept(Centring.of(lines, rows, question.standardizes()))
            : null;
    LanczosProblem.Subject subject =
        centring == null
            ? new LanczosProblem.Subject(
                () -> SparseOperator.of(lines, rows),
                () -> Norms.wide(lines.values(), 0, lines.entries()),
                null,
                true)
            : new LanczosProblem.Subject(
                () -> new CentredOperator(lines, rows, centring), centring::norm, centring, true);
    return new LanczosProblem(rows, columns, subject, fallback, question);
  }

  /** Returns the route to all values, or null if none fits. */
  private LanczosProblem.@Nullable Fallback whole(CompressedLines lines) {
    if (suitsBand()) {
      Supplier<Bidiagonal> form = () -> BandRoute.reduce(lines, rows, question.options());
      return new LanczosProblem.Fallback(
          () -> new BidiagonalProblem(rows, columns, form, Problem.Way.BAND, false, question),
          Work.ofBand(order, width.diagonals()));
    }
    boolean empty = (double) rows * columns > (double) PLACES_IF_EMPTY * lines.entries();
    return denseFits
        ? new LanczosProblem.Fallback(
            () -> filled(lines), Math.max(empty ? LEAST_WORK : 0, Work.ofReduction(rows, columns)))
        : null;
  }

  private DenseProblem filled(CompressedLines lines) {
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

  private boolean allowsLanczos() {
    return question.largest() > 0 && question.allowsAnyRoute();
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
}
