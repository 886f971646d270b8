package dev.svals.cli;

import dev.svals.bounds.Bidiagonal;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;

/**
 * Streams complex rows, given as real and imaginary parts in turn. Each becomes two rows of the
 * real matrix with blocks [x y; −y x], which has every singular value twice.
 */
final class ComplexRows implements RowSink, Matrix {
  private final RowCollector real;
  private final Options options;
  private double[] turned = {};

  ComplexRows(Target target) {
    real = new RowCollector(target);
    options = Options.defaults().withThreads(target.options().threads());
  }

  @Override
  public void add(double[] row, int count, long line) {
    if (turned.length != count) {
      turned = new double[count];
    }
    for (int j = 0; j < count; j += 2) {
      turned[j] = -row[j + 1];
      turned[j + 1] = row[j];
    }
    real.add(row, count, line);
    real.add(turned, count, line);
  }

  @Override
  public Matrix finish() {
    real.finish();
    return this;
  }

  @Override
  public long rows() {
    return real.rows() / 2;
  }

  @Override
  public long columns() {
    return real.columns() / 2;
  }

  @Override
  public boolean isRounded() {
    return true;
  }

  @Override
  public Bidiagonal bidiagonal() {
    double[] twice = SingularValues.solve(real.bidiagonal(), options).values();
    double[] values = new double[twice.length / 2];
    Arrays.setAll(values, i -> twice[2 * i]);
    return Bidiagonal.of(values, new double[values.length - 1]);
  }
}
