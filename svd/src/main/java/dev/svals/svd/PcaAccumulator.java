package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.CheckedStream;
import dev.svals.svd.internal.routes.StreamedProblem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Principal components of rows that arrive one by one, and need never be held whole.
 *
 * <pre>{@code
 * PcaAccumulator rows = new PcaAccumulator(PcaOptions.components(2));
 * MatrixFiles.forEachRow(path, ReadHints.none(), rows::addRow);
 * Pca pca = rows.fit();
 * }</pre>
 *
 * <p>It takes O(columns²) memory and forms no covariance matrix, so it is as accurate as {@link
 * Pca#of}. An instance is not thread-safe. A row that is refused leaves it as it was; an interrupt
 * while it takes one leaves it unusable.
 */
public final class PcaAccumulator {
  private final PcaOptions options;
  private @Nullable CheckedStream stream;

  /** Starts with no rows. The first one sets their length. */
  public PcaAccumulator(PcaOptions options) {
    this.options = Checks.requirePresent(options, "options");
  }

  /** Adds a row. The array is not kept. */
  public void addRow(double[] row) {
    if (Checks.requirePresent(row, "row").length == 0) {
      throw new IllegalArgumentException("row is empty");
    }
    CheckedStream rows =
        stream != null
            ? stream
            : new CheckedStream(
                StreamedProblem.summaryFor(row.length, options.request()), options.threads());
    rows.add(Views.of(row, 1, row.length));
    stream = rows;
  }

  /**
   * Returns the components of the rows so far. More may be added afterwards.
   *
   * @throws IllegalArgumentException as {@link Pca#of} does
   */
  public Pca fit() {
    Pca.requireEnough(stream == null ? 0 : stream.summary().rows(), 1);
    return Pca.of(
        new StreamedProblem(Objects.requireNonNull(stream).summary(), options.request()), options);
  }
}
