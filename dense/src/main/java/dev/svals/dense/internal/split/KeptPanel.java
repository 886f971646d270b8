package dev.svals.dense.internal.split;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.kernels.Rows;
import dev.svals.dense.internal.reflectors.KeptT;
import dev.svals.dense.internal.reflectors.Orthogonal;
import java.util.List;

/** A copy of a {@link ComplexPanel}, by which split vectors are multiplied later. */
public final class KeptPanel {
  private final Span span;
  private final GaussFactor plain;
  private final GaussFactor conjugate;

  private final KeptT t;

  /** Copies so many first reflectors of a panel. */
  public KeptPanel(ComplexPanel panel, int count) {
    span = panel.span();
    int padded = Rows.roundUp(count, 3);
    double[][] v = new double[2 * padded][span.size()];
    for (int p = 0; p < 2 * count; p++) {
      System.arraycopy(panel.v[p], span.from(), v[p], 0, span.size());
    }
    plain = GaussFactor.of(v, new double[padded][span.size()]);
    conjugate = GaussFactor.of(v, new double[padded][span.size()]);
    plain.complete(1, new Span(0, span.size()));
    conjugate.complete(-1, new Span(0, span.size()));
    t = new KeptT(panel.t, 2 * count, v.length);
  }

  /** Returns the product of some panels, in their order, of which the first is the widest. */
  public static Orthogonal product(List<KeptPanel> panels) {
    return (x, width) -> {
      int count = panels.isEmpty() ? 0 : panels.get(0).plain.re.length;
      GaussProducts room = new GaussProducts(0, width);
      GaussFactor sums = GaussFactor.allocate(count, width);
      double[][] y = Rows.allocate(2 * count, width);
      double[][] w = Rows.allocate(2 * count, width);
      GaussFactor wFactor = GaussFactor.of(w, Rows.allocate(count, width));
      Span columns = new Span(0, width);
      for (int k = panels.size() - 1; k >= 0; k--) {
        Checks.stopIfInterrupted();
        KeptPanel panel = panels.get(k);
        int at = -panel.span.from();
        room.projectColumns(sums, panel.conjugate, at, x, panel.span, columns);
        sums.collectConjugated(y, columns);
        panel.t.multiply(y, w, columns);
        wFactor.complete(1, columns);
        room.change.update(x, panel.span, panel.plain, at, wFactor, columns);
      }
    };
  }
}
