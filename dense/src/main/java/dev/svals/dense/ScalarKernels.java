package dev.svals.dense;

/** The kernels in plain Java, with their sums in registers. */
final class ScalarKernels implements Kernels {
  private static final int SIZE = Tile.SIZE;

  @Override
  public void multiplyAdd(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    for (int i = 0; i < Tile.AREA; i += 2 * SIZE) {
      for (int j = 0; j < SIZE; j += 4) {
        block(a, aAt + i, b, bAt + j, c, cAt + i + j);
      }
    }
  }

  /** Two rows by four columns: with their operands, all that 16 registers hold. */
  private static void block(double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
    double c00 = 0;
    double c01 = 0;
    double c02 = 0;
    double c03 = 0;
    double c10 = 0;
    double c11 = 0;
    double c12 = 0;
    double c13 = 0;
    for (int k = 0; k < SIZE; k++) {
      double a0 = a[aAt + k];
      double a1 = a[aAt + k + SIZE];
      double b0 = b[bAt + k * SIZE];
      double b1 = b[bAt + k * SIZE + 1];
      double b2 = b[bAt + k * SIZE + 2];
      double b3 = b[bAt + k * SIZE + 3];
      c00 += a0 * b0;
      c01 += a0 * b1;
      c02 += a0 * b2;
      c03 += a0 * b3;
      c10 += a1 * b0;
      c11 += a1 * b1;
      c12 += a1 * b2;
      c13 += a1 * b3;
    }
    c[cAt] += c00;
    c[cAt + 1] += c01;
    c[cAt + 2] += c02;
    c[cAt + 3] += c03;
    c[cAt + SIZE] += c10;
    c[cAt + SIZE + 1] += c11;
    c[cAt + SIZE + 2] += c12;
    c[cAt + SIZE + 3] += c13;
  }

  @Override
  public void combine(Strip strip, double[] x, int xAt, int xStep, double[] w) {
    double[] data = strip.data;
    for (int j = 0; j < strip.width; j += 4) {
      double w0 = 0;
      double w1 = 0;
      double w2 = 0;
      double w3 = 0;
      for (int i = 0; i < strip.rows; i++) {
        int at = strip.at + i * strip.stride + j;
        double factor = x[xAt + i * xStep];
        w0 += factor * data[at];
        w1 += factor * data[at + 1];
        w2 += factor * data[at + 2];
        w3 += factor * data[at + 3];
      }
      w[j] += w0;
      w[j + 1] += w1;
      w[j + 2] += w2;
      w[j + 3] += w3;
    }
  }

  @Override
  public void update(Strip strip, double[] x, int xAt, int xStep, double[] w) {
    double[] data = strip.data;
    for (int j = 0; j < strip.width; j += 4) {
      double w0 = w[j];
      double w1 = w[j + 1];
      double w2 = w[j + 2];
      double w3 = w[j + 3];
      if (w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0) {
        continue;
      }
      for (int i = 0; i < strip.rows; i++) {
        int at = strip.at + i * strip.stride + j;
        double factor = x[xAt + i * xStep];
        data[at] += factor * w0;
        data[at + 1] += factor * w1;
        data[at + 2] += factor * w2;
        data[at + 3] += factor * w3;
      }
    }
  }

  @Override
  public void dot(Strip strip, double[] v, double[] x) {
    double[] data = strip.data;
    for (int i = 0; i < strip.rows; i++) {
      int at = strip.at + i * strip.stride;
      double even = 0;
      double odd = 0;
      for (int j = 0; j < SIZE; j += 2) {
        even += data[at + j] * v[j];
        odd += data[at + j + 1] * v[j + 1];
      }
      x[i] = even + odd;
    }
  }
}
