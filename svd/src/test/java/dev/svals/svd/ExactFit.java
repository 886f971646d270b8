package dev.svals.svd;

import dev.svals.dense.internal.blas.Norms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shortest least-squares solution for some doubles, in rational arithmetic. */
record ExactFit(double[] solution, int rank, double residual) {
  static ExactFit of(double[][] design, double[] b) {
    Fraction[][] a =
        Arrays.stream(design)
            .map(row -> Arrays.stream(row).mapToObj(Fraction::of).toArray(Fraction[]::new))
            .toArray(Fraction[][]::new);
    Fraction[][] side =
        Arrays.stream(b).mapToObj(x -> new Fraction[] {Fraction.of(x)}).toArray(Fraction[][]::new);
    // The normal equations are consistent, so they reduce to F·x = y, and then x = Fᵀ·(F·Fᵀ)⁻¹·y.
    Fraction[][] reduced = echelon(times(transposed(a), a), times(transposed(a), side));
    int n = design[0].length;
    if (reduced.length == 0) {
      return new ExactFit(new double[n], 0, Norms.of(b, 0, b.length));
    }
    Fraction[][] f = columns(reduced, 0, n);
    Fraction[][] lambda = echelon(times(f, transposed(f)), columns(reduced, n, n + 1));
    Fraction[][] x = times(transposed(f), columns(lambda, f.length, f.length + 1));
    Fraction[][] fitted = times(a, x);
    double[] rest =
        IntStream.range(0, b.length)
            .mapToDouble(i -> side[i][0].minus(fitted[i][0]).value())
            .toArray();
    return new ExactFit(
        Arrays.stream(x).mapToDouble(row -> row[0].value()).toArray(),
        f.length,
        Norms.of(rest, 0, rest.length));
  }

  /** Returns the rows of the reduced echelon form of [A b] that are not zero. */
  private static Fraction[][] echelon(Fraction[][] a, Fraction[][] b) {
    Fraction[][] rows = new Fraction[a.length][];
    Arrays.setAll(
        rows, i -> Stream.concat(Stream.of(a[i]), Stream.of(b[i])).toArray(Fraction[]::new));
    int rank = 0;
    for (int j = 0; j < a[0].length; j++) {
      int column = j;
      int found =
          IntStream.range(rank, rows.length)
              .filter(i -> rows[i][column].top.signum() != 0)
              .findFirst()
              .orElse(-1);
      if (found >= 0) {
        Fraction[] pivot =
            Stream.of(rows[found]).map(x -> x.over(rows[found][column])).toArray(Fraction[]::new);
        rows[found] = rows[rank];
        for (Fraction[] row : rows) {
          Fraction factor = row[column];
          Arrays.setAll(row, k -> row[k].minus(factor.times(pivot[k])));
        }
        rows[rank++] = pivot;
      }
    }
    return Arrays.copyOf(rows, rank);
  }

  private static Fraction[][] columns(Fraction[][] a, int from, int to) {
    return Stream.of(a).map(row -> Arrays.copyOfRange(row, from, to)).toArray(Fraction[][]::new);
  }

  private static Fraction[][] transposed(Fraction[][] a) {
    return IntStream.range(0, a[0].length)
        .mapToObj(j -> Stream.of(a).map(row -> row[j]).toArray(Fraction[]::new))
        .toArray(Fraction[][]::new);
  }

  private static Fraction[][] times(Fraction[][] a, Fraction[][] b) {
    Fraction[][] product = new Fraction[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b[0].length; j++) {
        Fraction negative = Fraction.of(0);
        for (int k = 0; k < b.length; k++) {
          negative = negative.minus(a[i][k].times(b[k][j]));
        }
        product[i][j] = Fraction.of(0).minus(negative);
      }
    }
    return product;
  }

  private record Fraction(BigInteger top, BigInteger bottom) {
    static Fraction of(double x) {
      BigDecimal exact = new BigDecimal(x);
      return reduced(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
    }

    static Fraction reduced(BigInteger top, BigInteger bottom) {
      BigInteger common = top.gcd(bottom);
      return new Fraction(top.divide(common), bottom.divide(common));
    }

    Fraction minus(Fraction other) {
      return reduced(
          top.multiply(other.bottom).subtract(other.top.multiply(bottom)),
          bottom.multiply(other.bottom));
    }

    Fraction times(Fraction other) {
      return reduced(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Fraction over(Fraction other) {
      return times(new Fraction(other.bottom, other.top));
    }

    double value() {
      return new BigDecimal(top)
          .divide(new BigDecimal(bottom), MathContext.DECIMAL128)
          .doubleValue();
    }
  }
}
