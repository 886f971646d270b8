package dev.svals.dense.internal.matrix;

import org.ejml.data.DMatrixRMaj;

/**
 * A square matrix that is stored divided by a power of two, which rises as larger rows are added.
 */
public abstract class ScaledView extends View {
  private Scale scale = Scale.of(0);

  /** Starts from the least scale. */
  protected ScaledView(int order) {
    super(order, order);
  }

  @Override
  public final Scale scale() {
    return scale;
  }

  /** Returns the matrix with its scale put back. */
  public final DMatrixRMaj restored() {
    DMatrixRMaj matrix = new DMatrixRMaj(rows(), columns());
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        matrix.set(i, j, scale.restore(get(i, j)));
      }
    }
    return matrix;
  }

  /** Takes out a larger scale, if this one is not large enough. */
  protected final void raiseScale(Scale least) {
    if (least.exponent() > scale.exponent()) {
      shrink(least.over(scale));
      scale = least;
    }
  }

  /** Takes a further scale out of every entry. */
  protected abstract void shrink(Scale rise);
}
