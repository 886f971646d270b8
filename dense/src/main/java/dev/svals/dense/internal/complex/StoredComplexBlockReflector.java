package dev.svals.dense.internal.complex;

import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Span;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import dev.svals.dense.internal.householder.StoredTFactor;
import java.util.List;

/**
 * A {@link ComplexBlockReflector} stored for the back-transformation, which applies it as ZLARFB
 * does.
 */
final class StoredComplexBlockReflector {
  private final Span span;
  private final Gemm3mOperand plain;
  private final Gemm3mOperand conjugate;

  private final StoredTFactor t;

  /** Copies this many leading reflectors of a panel. */
  StoredComplexBlockReflector(ComplexBlockReflector panel, int count) {
    span = panel.span();
    int padded = Rows.roundUp(count, 3);
    double[][] v = new double[2 * padded][span.size()];
    for (int p = 0; p < 2 * count; p++) {
      System.arraycopy(panel.v[p], span.from(), v[p], 0, span.size());
    }
    plain = Gemm3mOperand.of(v, new double[padded][span.size()]);
    conjugate = Gemm3mOperand.of(v, new double[padded][span.size()]);
    plain.complete(1, new Span(0, span.size()));
    conjugate.complete(-1, new Span(0, span.size()));
    t = new StoredTFactor(panel.t, 2 * count, v.length);
  }

  /** Returns the product of some panels, in their order, of which the first is the widest. */
  static OrthogonalFactor product(List<StoredComplexBlockReflector> panels) {
    return (x, width) -> {
      int count = panels.isEmpty() ? 0 : panels.get(0).plain.re.length;
      Gemm3m workspace = new Gemm3m(0, width);
      Gemm3mOperand sums = Gemm3mOperand.allocate(count, width);
      double[][] y = Rows.allocate(2 * count, width);
      double[][] w = Rows.allocate(2 * count, width);
      Gemm3mOperand wFactor = Gemm3mOperand.of(w, Rows.allocate(count, width));
      Span columns = new Span(0, width);
      for (int k = panels.size() - 1; k >= 0; k--) {
        Checks.stopIfInterrupted();
        StoredComplexBlockReflector panel = panels.get(k);
        int at = -panel.span.from();
        workspace.projectColumns(sums, panel.conjugate, at, x, panel.span, columns);
        sums.collectConjugated(y, columns);
        panel.t.multiply(y, w, columns);
        wFactor.complete(1, columns);
        workspace.change.update(x, panel.span, panel.plain, at, wFactor, columns);
      }
    };
  }
}
