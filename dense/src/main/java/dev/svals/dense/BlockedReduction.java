package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.internal.Crew;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/** The two-stage reduction, after a QR if the matrix is long. */
final class BlockedReduction {
  /** A QR first costs 2mn² + 8n³/3 flops against 4mn² − 4n³/3: less from m = 2n on. */
  private static final int TALL = 2;

  /** The share of the time that the first stage takes, for progress reports. */
  private static final double BAND_SHARE = 0.9;

  /** A slab has at least this many rows a column, so that merging its triangle costs little. */
  private static final int SLAB_ROWS_PER_COLUMN = 16;

  private static final int MOST_SLABS = 16;

  private BlockedReduction() {}

  /** Reduces a matrix with at least as many rows as columns. */
  static Bidiagonal reduce(View tall, Scale scale, Job job) {
    if (tall.rows() / TALL < tall.columns()) {
      return twoStages(tall, scale, scale, job);
    }
    double share = tall.rows() / (tall.rows() + 4.0 / 3 * tall.columns());
    return reduce(triangle(tall, job.part(0, share)), job.part(share, 1));
  }

  /** Reduces a triangular factor. */
  static Bidiagonal reduce(Triangle triangle, Job job) {
    return twoStages(triangle, new Scale(0), triangle.scale(), job);
  }

  private static Bidiagonal twoStages(View matrix, Scale takenOut, Scale putBack, Job job) {
    Band band = toBand(matrix, takenOut, job.part(0, BAND_SHARE));
    band.chase(job.part(BAND_SHARE, 1));
    return putBack.restore(band);
  }

  private static Band toBand(View matrix, Scale scale, Job job) {
    Panel[] panels = new BandReduction(matrix, scale, job).reduce();
    return new Band(matrix.columns(), panels);
  }

  /** Factors slabs of rows apart and merges them in order. The shape alone decides the slabs. */
  private static Triangle triangle(View tall, Job job) {
    long slabRows = Math.max((long) SLAB_ROWS_PER_COLUMN * tall.columns(), 4L * Chunk.ROWS);
    int count = (int) Math.max(1, Math.min(MOST_SLABS, tall.rows() / slabRows));
    boolean sideBySide = count >= 2 * job.crew().size();
    Triangle[] slabs = new Triangle[count];
    AtomicLong done = new AtomicLong();
    IntConsumer factor =
        slab -> {
          int end = (int) ((long) tall.rows() * (slab + 1) / count);
          int start = (int) ((long) tall.rows() * slab / count);
          StreamingQr qr = new StreamingQr(tall.columns(), end - start);
          Crew crew = sideBySide ? new Crew(1) : job.crew();
          for (int from = start; from < end; from += Math.min(Chunk.ROWS, end - from)) {
            int rows = Math.min(Chunk.ROWS, end - from);
            qr.add(tall, from, from + rows, crew);
            job.report(done.addAndGet(rows) / (double) tall.rows());
          }
          slabs[slab] = qr.triangle(crew);
        };
    (sideBySide ? job.crew() : new Crew(1)).forEach(count, factor);
    Chunk chunk = new Chunk(tall.columns(), tall.columns());
    for (int slab = 1; slab < count; slab++) {
      slabs[0].absorb(slabs[slab], chunk, job.crew());
    }
    return slabs[0];
  }
}
