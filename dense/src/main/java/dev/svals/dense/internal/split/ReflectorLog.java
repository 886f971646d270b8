package dev.svals.dense.internal.split;

import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.reflectors.Orthogonal;
import java.util.ArrayList;
import java.util.List;

/** Reflections whose heads follow one another, gathered into panels for the way back. */
public final class ReflectorLog {
  /** The reflections of a panel (the "complex" benchmark). */
  private static final int WIDTH = 2 * ComplexPanel.WIDTH;

  private final int length;
  private final ComplexPanel panel;

  private final List<KeptPanel> blocks = new ArrayList<>();
  private int count;

  /** Starts with none, for vectors of a padded length. */
  public ReflectorLog(int length) {
    this.length = length;
    panel = new ComplexPanel(WIDTH, length);
  }

  /** Copies the reflector in some entries of the split row at p, the first of which is its head. */
  public void add(double[][] rows, int p, Span entries, double tau) {
    if (count == 0) {
      panel.start(new Span(entries.from() - entries.from() % GaussFactor.ROW_UNIT, length));
    }
    panel.append(count++, rows, p, entries, tau);
    if (count == WIDTH) {
      close();
    }
  }

  /** Returns the product of all. */
  public Orthogonal product() {
    if (count > 0) {
      close();
    }
    return KeptPanel.product(blocks);
  }

  private void close() {
    blocks.add(new KeptPanel(panel, count));
    count = 0;
  }
}
