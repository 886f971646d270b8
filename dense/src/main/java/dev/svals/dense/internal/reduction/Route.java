package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.dense.internal.band.BandReduction;
import dev.svals.dense.internal.band.BulgeChase;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.qr.SlabQr;
import dev.svals.dense.internal.qr.Triangle;
import dev.svals.solver.internal.runtime.Execution;

/** A way from a matrix to a bidiagonal one. The "crossover" benchmark chose the sizes here. */
public enum Route {
  /** The fastest of the others that keeps the promised accuracy. */
  AUTO,
  /** EJML's reduction. */
  EJML,
  /** To a band and then to a bidiagonal, whatever the size. */
  BLOCKED;

  /** A QR first costs 2mn² + 8n³/3 flops against 4mn² − 4n³/3: less from m = 2n on. */
  private static final int TALL = 2;

  /** Up to this many rows, setting up a QR costs more than it saves. */
  private static final int SHORT = 64;

  /** EJML's plain sums are too short to break the promise up to this many rows. */
  private static final int TINY = 10;

  /** Up to this many columns, one stage beats two. */
  private static final int SMALL = 160;

  /** The share of the time that the first of two stages takes, for progress reports. */
  private static final double BAND_SHARE = 0.9;

  /** Returns a bidiagonal matrix of order min(rows, columns) with the same singular values. */
  public Bidiagonal reduce(View matrix, Execution execution) {
    Bidiagonal direct = Structure.asBidiagonal(matrix);
    if (direct != null) {
      return direct;
    }
    View tall = matrix.rows() >= matrix.columns() ? matrix : Views.transposed(matrix);
    try {
      execution.report(0);
      Bidiagonal reduced = reduceTall(tall, execution);
      execution.report(1);
      return reduced;
    } catch (NonFiniteEntry somewhere) {
      Structure.requireFinite(matrix, 0);
      throw somewhere;
    }
  }

  /** Reduces a triangular factor. */
  public Bidiagonal reduce(Triangle triangle, Execution execution) {
    return reduceCopy(triangle, triangle.scale(), execution);
  }

  private Bidiagonal reduceTall(View tall, Execution execution) {
    if (this == EJML || (this == AUTO && tall.rows() <= TINY)) {
      return EjmlReduction.reduce(tall, execution.team());
    }
    if (tall.rows() / TALL < tall.columns() || (this == AUTO && tall.rows() <= SHORT)) {
      return reduceCopy(tall, new Scale(0), execution);
    }
    double share = tall.rows() / (tall.rows() + 4.0 / 3 * tall.columns());
    return reduce(SlabQr.factor(tall, execution.part(0, share)), execution.part(share, 1));
  }

  private Bidiagonal reduceCopy(View matrix, Scale takenOut, Execution execution) {
    int n = matrix.columns();
    boolean direct = this == AUTO && n <= SMALL;
    WorkingCopy copy =
        new WorkingCopy(
            matrix,
            direct
                ? Rows.roundUp(matrix.rows(), DirectReduction.GROUP)
                : BandReduction.padded(matrix.rows()),
            direct ? n : BandReduction.padded(n),
            execution.team());
    Scale scale = new Scale(takenOut.exponent() + copy.scale.exponent());
    if (direct) {
      DirectReduction reduction = new DirectReduction(copy.rows, n);
      reduction.run();
      return scale.restore(reduction);
    }
    BandReduction.reduce(copy.rows, n, execution.part(0, BAND_SHARE));
    BulgeChase chase = new BulgeChase(copy.rows, n);
    chase.run(execution.part(BAND_SHARE, 1));
    return scale.restore(chase);
  }
}
