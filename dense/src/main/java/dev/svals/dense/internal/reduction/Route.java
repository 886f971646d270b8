package dev.svals.dense.internal.reduction;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.BidiagonalShape;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.band.BandReduction;
import dev.svals.dense.internal.band.BulgeChase;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.ScaledView;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.precise.DoubledReduction;
import dev.svals.dense.internal.qr.SlabQr;
import dev.svals.dense.internal.qr.Triangle;
import dev.svals.dense.internal.reflectors.SingleReflection;
import dev.svals.dense.internal.reflectors.Transforms;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A way from a matrix to a bidiagonal one. The "crossover" benchmark chose the sizes here. */
public enum Route {
  /** The fastest of the routes in double that keeps the promised accuracy. */
  AUTO,
  /** EJML's reduction. */
  EJML,
  /** To a band and then to a bidiagonal, whatever the size. */
  BLOCKED,
  /** In double-double. It keeps no reflectors. */
  DOUBLED;

  /** A QR first costs 2mn² + 8n³/3 flops against 4mn² − 4n³/3: less from m = 2n on. */
  static final int TALL = 2;

  /** Up to this many rows, setting up a QR costs more than it saves. */
  static final int SHORT = 64;

  /** Up to this many columns, one stage beats two. */
  private static final int SMALL = 160;

  /** The share of the time that the first of two stages takes, for progress reports. */
  static final double BAND_SHARE = 0.9;

  /** Returns the threads and the progress of a reduction that starts on the current thread. */
  public static Execution execution(Options options) {
    Progress progress = Checks.requirePresent(options, "options").progress();
    return new Execution(
        new ThreadTeam(options.threads()),
        fraction -> progress.update(Progress.Stage.REDUCING, fraction));
  }

  /** Returns the route that serves these options, given that this one was asked for. */
  public Route under(Options options) {
    return this != EJML && (options.refinement() || options.certification()) ? DOUBLED : this;
  }

  /** Returns a bidiagonal matrix of order min(rows, columns) with the same singular values. */
  public Bidiagonal reduce(View matrix, Execution execution) {
    return reduce(matrix, null, false, execution);
  }

  /**
   * Returns the same matrix, bit for bit, and keeps the way back.
   *
   * @param longSide whether the vectors that are as long as the longer side will be wanted
   */
  public Reduced reduceKeeping(View matrix, boolean longSide, Execution execution) {
    Reduced kept = new Reduced();
    kept.bidiagonal = reduce(matrix, kept, longSide, execution);
    return kept;
  }

  /** Reduces a triangular factor. */
  public Bidiagonal reduce(Triangle triangle, Execution execution) {
    return reduceCopy(triangle, triangle.scale(), null, execution);
  }

  /** Reduces a triangular factor, and keeps the way back to it. */
  public Reduced reduceKeeping(ScaledView triangle, Execution execution) {
    Reduced kept = new Reduced();
    kept.bidiagonal = reduceCopy(triangle, triangle.scale(), kept.transforms, execution);
    return kept;
  }

  private Bidiagonal reduce(
      View matrix, @Nullable Reduced kept, boolean longSide, Execution execution) {
    BidiagonalShape shape = Structure.shapeOf(matrix);
    boolean transposed = shape.holds() ? !shape.isUpper() : matrix.rows() < matrix.columns();
    View oriented = transposed ? Views.transposed(matrix) : matrix;
    if (kept != null) {
      kept.transposed = transposed;
    }
    if (shape.holds()) {
      Structure.requireFinite(matrix, 0);
      return matrix.scale().restore(Structure.upperPart(oriented));
    }
    try {
      execution.report(0);
      Bidiagonal reduced = reduceTall(oriented, kept, longSide, execution);
      execution.report(1);
      return matrix.scale().restore(reduced);
    } catch (NonFiniteEntry somewhere) {
      Structure.requireFinite(matrix, 0);
      throw somewhere;
    }
  }

  private Bidiagonal reduceTall(
      View tall, @Nullable Reduced kept, boolean longSide, Execution execution) {
    Transforms transforms = kept == null ? null : kept.transforms;
    if (this == DOUBLED) {
      return DoubledReduction.reduce(tall, execution);
    }
    if (this == EJML) {
      return EjmlReduction.reduce(tall, execution.team());
    }
    if (this == AUTO && kept == null && SmallSvd.suits(tall.rows(), tall.columns())) {
      return NonFiniteEntry.check(SmallSvd.reduce(tall)).bidiagonal();
    }
    if (tall.rows() / TALL < tall.columns() || (this == AUTO && tall.rows() <= SHORT)) {
      return reduceCopy(tall, Scale.NONE, transforms, execution);
    }
    double share = tall.rows() / (tall.rows() + 4.0 / 3 * tall.columns());
    Triangle triangle = SlabQr.factor(tall, longSide, execution.part(0, share));
    if (kept != null) {
      kept.triangle = triangle;
    }
    return reduceCopy(triangle, triangle.scale(), transforms, execution.part(share, 1));
  }

  private Bidiagonal reduceCopy(
      View matrix, Scale takenOut, @Nullable Transforms kept, Execution execution) {
    int m = matrix.rows();
    int n = matrix.columns();
    boolean direct = this == AUTO && n <= SMALL;
    WorkingCopy copy =
        direct
            ? new WorkingCopy(matrix, Rows.roundUp(m, SingleReflection.GROUP), n, execution.team())
            : new WorkingCopy(
                matrix, BandReduction.padded(m), BandReduction.padded(n), execution.team());
    if (kept != null && copy.order != null) {
      kept.addColumnOrder(copy.order);
    }
    Scale scale = new Scale(takenOut.exponent() + copy.scale.exponent());
    if (direct) {
      DirectReduction reduction = new DirectReduction(copy.rows, n);
      reduction.run(kept);
      return scale.restore(reduction);
    }
    BandReduction.reduce(copy.rows, n, kept, execution.part(0, BAND_SHARE));
    BulgeChase chase = new BulgeChase(copy.rows, n);
    Arrays.fill(copy.rows, new double[0]); // its memory may go to the chase's reflectors
    chase.run(kept, execution.part(BAND_SHARE, 1));
    return scale.restore(chase);
  }
}
