package dev.svals.solver.internal.bisection;

import dev.svals.bounds.internal.entries.Entries;
import dev.svals.core.internal.arithmetic.Wide;
import org.jspecify.annotations.Nullable;

/**
 * The recurrence y′ = 1 + c·y/(a − μy) of a Sturm count, linearized for rows far above the shift μ.
 *
 * <p>It holds for y = −s/μ, with (a, c) = (q, e). While s > 0 it also holds for y = 1 + q/s, with
 * (a, c) = (e, next q). Without its μ, it takes y across any rows to gain·y + offset. Let η be μ·Σ
 * y/a along that linear recurrence. If η < 1, all those pivots are positive, the true y is at most
 * 1/(1 − η) times the linear one, and its derivative at most gain/(1 − η)².
 */
final class LinearRecurrence {
  /** An entry further below its chunk's largest than this power of two comes as zero. */
  static final int LEAST_POWER = -900;

  /** A bound of such an entry. */
  static final double DROPPED = Wide.scale(1, LEAST_POWER);

  /** A smaller c/a is raised to this, so that no gain underflows. The bounds only grow by it. */
  private static final double LEAST_RATIO = 0x1p-100;

  /** For each chunk, in double; η = μ·(y·traceGain + traceOffset), in the chunk's units. */
  final double[] gain;

  final double[] offset;
  final double[] traceGain;
  final double[] traceOffset;

  private final Entries matrix;
  private final int parity;

  /**
   * The maps across aligned runs of 2, 4, 8, … chunks, each at the index of its middle. They are
   * found on first use; threads that race store equal values.
   */
  private final @Nullable Affine[] runs;

  /** The map from y to gain·y + offset, in double-double. */
  record Affine(Wide gain, Wide offset) {
    Affine then(Affine next) {
      return new Affine(next.gain.times(gain), next.gain.times(offset).plus(next.offset));
    }
  }

  /** Takes a from the diagonal for the parity 0, and from the superdiagonal for 1. */
  LinearRecurrence(Entries matrix, int parity, int chunks) {
    this.matrix = matrix;
    this.parity = parity;
    gain = new double[chunks];
    offset = new double[chunks];
    traceGain = new double[chunks];
    traceOffset = new double[chunks];
    runs = new Affine[chunks];
  }

  /** Sums up a chunk from its scaled q, e, q, …. A zero a makes η infinite or NaN. */
  void summarize(int chunk, double[] entries, int rows) {
    double product = 1;
    double sum = 0;
    for (int k = parity; k < 2 * rows; k += 2) {
      double inverse = 1 / entries[k];
      traceGain[chunk] += product * inverse;
      traceOffset[chunk] += sum * inverse;
      double ratio = (entries[k + 1] + DROPPED) * inverse;
      ratio = ratio < LEAST_RATIO ? LEAST_RATIO : ratio;
      product *= ratio;
      sum = sum * ratio + 1;
    }
    gain[chunk] = product;
    offset[chunk] = sum;
  }

  /** Returns the map from the first row of one chunk to a later row. No a between may be zero. */
  Affine across(int chunk, int row) {
    int end = row / ChunkBounds.ROWS;
    Affine map = new Affine(Wide.ONE, Wide.ZERO);
    for (int at = chunk, length; at < end; at += length) {
      length = Integer.lowestOneBit(at | Integer.highestOneBit(end - at));
      map = map.then(acrossRun(at, length));
    }
    return map.then(acrossRows(end * ChunkBounds.ROWS, row));
  }

  private Affine acrossRun(int chunk, int length) {
    if (length == 1) {
      return acrossRows(chunk * ChunkBounds.ROWS, (chunk + 1) * ChunkBounds.ROWS);
    }
    int middle = chunk + length / 2;
    Affine map = runs[middle];
    if (map == null) {
      map = acrossRun(chunk, length / 2).then(acrossRun(middle, length / 2));
      runs[middle] = map;
    }
    return map;
  }

  private Affine acrossRows(int from, int to) {
    Wide product = Wide.ONE;
    Wide sum = Wide.ZERO;
    for (int i = from; i < to; i++) {
      Wide e = matrix.paddedE(i);
      Wide ratio = parity == 0 ? e.over(matrix.paddedQ(i)) : matrix.paddedQ(i + 1).over(e);
      product = product.times(ratio);
      sum = sum.times(ratio).plus(Wide.ONE);
    }
    return new Affine(product, sum);
  }
}
