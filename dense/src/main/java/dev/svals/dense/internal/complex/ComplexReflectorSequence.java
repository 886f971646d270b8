package dev.svals.dense.internal.complex;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive complex reflectors, accumulated into block reflectors (ZLARFT) for the
 * back-transformation.
 */
final class ComplexReflectorSequence {
  /** The reflectors of a panel (the "complex" benchmark). */
  private static final int WIDTH = 2 * ComplexBlockReflector.WIDTH;

  private final int length;
  private final ComplexBlockReflector panel;

  private final List<StoredComplexBlockReflector> blocks = new ArrayList<>();
  private int count;

  /** Starts with none, for vectors of a padded length. */
  ComplexReflectorSequence(int length) {
    this.length = length;
    panel = new ComplexBlockReflector(WIDTH, length);
  }

  /** Copies the reflector in some entries of the split row at p, the first of which is its head. */
  void add(double[][] rows, int p, Span entries, double tau) {
    if (count == 0) {
      panel.start(new Span(entries.from() - entries.from() % Gemm3mOperand.ROW_UNIT, length));
    }
    panel.append(count++, rows, p, entries, tau);
    if (count == WIDTH) {
      close();
    }
  }

  /** Returns the product of all. */
  OrthogonalFactor product() {
    if (count > 0) {
      close();
    }
    return StoredComplexBlockReflector.product(blocks);
  }

  private void close() {
    blocks.add(new StoredComplexBlockReflector(panel, count));
    count = 0;
  }
}
