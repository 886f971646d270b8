package dev.svals.cli.internal.intake;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.entries.BidiagonalShape;
import dev.svals.cli.internal.routes.BidiagonalMatrix;
import dev.svals.cli.internal.routes.Demand;
import dev.svals.cli.internal.routes.LoadedMatrix;
import dev.svals.cli.internal.routes.SparseMatrix;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Heap;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.sink.EntrySink;
import dev.svals.io.internal.sink.SparseEntries;
import dev.svals.sparse.internal.band.Bandwidth;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Collects the entries of a sparse file, and chooses the route by their pattern and by what is
 * wanted.
 */
final class SparseCollector implements EntrySink {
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
  private final Intake intake;
  private final Demand demand;
  private final SparseEntries entries;
  private final BidiagonalShape shape = new BidiagonalShape();
  private final Bandwidth width = new Bandwidth();
  private final boolean denseFits;

  SparseCollector(int rows, int columns, Intake intake) {
    this.rows = rows;
    this.columns = columns;
    this.order = Math.min(rows, columns);
    this.intake = intake;
    this.demand = intake.demand;
    denseFits =
        (double) rows * columns <= Limits.ENTRIES
            && Heap.fits(Footprint.forDense(rows, columns, false, demand));
    entries = new SparseEntries(rows, columns);
  }

  @Override
  public void add(int row, int column, double real, double imaginary) {
    if (real != 0) {
      shape.admit(row, column);
      width.admit(row, column);
      if (!denseFits && !isBidiagonal() && !suitsLanczos() && !suitsBand()) {
        throw tooLarge();
      }
      entries.add(row, column, real);
    }
  }

  @Override
  public void finish() {
    DMatrixSparseCSC matrix = entries.toMatrix();
    boolean quickBand =
        suitsBand() && (double) order * order * (double) width.diagonals() <= QUICK_BAND;
    if (isBidiagonal()) {
      Footprint.requireForBidiagonal(rows, columns, demand);
      Bidiagonal form =
          Structure.upperPart(shape.isUpper() ? view(matrix) : Views.transposed(view(matrix)));
      intake.deliver(
          new BidiagonalMatrix(rows, columns, () -> form, !shape.isUpper(), false, demand));
    } else if (suitsLanczos() && !quickBand) {
      Footprint.requireForLanczos(matrix, Math.min(order, demand.largest()));
      intake.deliver(new SparseMatrix(matrix, demand, intake.names(), true, () -> whole(matrix)));
    } else if (whole(matrix) == null) {
      throw tooLarge();
    }
  }

  /** Delivers the route to all values, and returns it; or null if none fits. */
  private @Nullable LoadedMatrix whole(DMatrixSparseCSC matrix) {
    if (suitsBand()) {
      intake.deliver(new SparseMatrix(matrix, demand, intake.names(), false, () -> null));
    } else if (denseFits) {
      EntrySink dense = intake.dense(rows, columns);
      for (int j = 0; j < columns; j++) {
        for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
          dense.add(matrix.nz_rows[k], j, matrix.nz_values[k], 0);
        }
      }
      dense.finish();
    } else {
      return null;
    }
    return intake.matrix();
  }

  private boolean isBidiagonal() {
    return shape.holds() && !demand.centres();
  }

  private boolean suitsLanczos() {
    return demand.largest() > 0
        && demand.allowsSparse()
        && (!denseFits || (order > SMALL && demand.largest() <= order / ORDER_PER_VALUE));
  }

  private boolean suitsBand() {
    return order > SMALL
        && width.diagonals() <= order / ORDER_PER_DIAGONAL
        && demand.allowsSparse()
        && !demand.wantsVectors()
        && !demand.centres()
        && Heap.fits(Footprint.forBand(order, width.diagonals()));
  }

  private Failure tooLarge() {
    try {
      Limits.stored((double) rows * columns, rows, columns);
      Footprint.requireForDense(rows, columns, false, demand);
      return new Failure(Heap.exhausted());
    } catch (Failure dense) {
      return new Failure(
          dense.getMessage()
              + "; what was asked needs the dense matrix, but --largest K"
              + (demand.allowsSparse() ? "" : " without --refine, --certify and --reduction")
              + " keeps it sparse");
    }
  }

  private static View view(DMatrixSparseCSC matrix) {
    return new View(matrix.numRows, matrix.numCols) {
      @Override
      public double get(int row, int column) {
        return matrix.unsafe_get(row, column);
      }
    };
  }
}
