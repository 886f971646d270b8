package dev.svals.svd;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.solver.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds fits of every shape and rank to their contract: the reported residual is that of the x
 * returned, and at most twice that of EJML's truncated SVD, plus 10⁻¹⁰·‖b‖. {@code
 * -Dstress.count=400} is the long run.
 */
class FitContractTest {
  private static final Options REFINED = Options.defaults().withRefinement(true);

  enum Kind {
    HILBERT,
    VANDERMONDE,
    REPEATED_NODES,
    BUMPS,
    COPIES_AND_SUMS,
    DURATIONS,
    OFFSETS;

    double[][] design(int m, int n, SplittableRandom random) {
      double width = Math.pow(10, random.nextDouble(-1.5, 0));
      double offset = Math.pow(10, random.nextInt(16));
      double[] nodes = random.doubles(random.nextInt(2, 8), 0, 5).toArray();
      int[] sources = random.ints(2L * n, 0, n).toArray();
      double[][] rows = new double[m][n];
      for (int i = 0; i < m; i++) {
        double[] row = rows[i];
        double t = (double) i / m;
        double node = Math.rint(Math.pow(10, nodes[i % nodes.length]));
        for (int j = 0; j < n; j++) {
          double fresh = random.nextInt(-99, 100) / 10.0;
          row[j] =
              switch (this) {
                case HILBERT -> 1.0 / (i + j + 1);
                case VANDERMONDE -> Math.pow(2 * t, j);
                case REPEATED_NODES -> Math.pow(node, j % 14);
                case BUMPS -> Math.exp(-Math.pow((t - (double) j / n) / width, 2));
                case COPIES_AND_SUMS ->
                    sources[j] < j ? row[sources[j]] + row[sources[n + j]] : fresh;
                case DURATIONS ->
                    j % 3 == 2 ? row[j - 1] - row[j - 2] : 1.7e12 + random.nextInt(100_000);
                case OFFSETS -> offset + (j < 3 ? fresh : (row[0] - row[1]) / j);
              };
        }
      }
      return rows;
    }
  }

  @ParameterizedTest
  @EnumSource
  void fitsOfEveryShapeAndRankKeepTheContract(Kind kind) {
    for (int seed = 0; seed < Integer.getInteger("stress.count", 48); seed++) {
      SplittableRandom random = new SplittableRandom(31L * seed + kind.name().length());
      int m = seed % 12 == 11 ? random.nextInt(300, 400) : random.nextInt(1, 30);
      int n = m > 30 ? 15 : random.nextInt(1, 25);
      double[][] design = kind.design(m, n, random);
      double noise = seed % 2 == 0 ? 0 : Math.pow(10, random.nextInt(-9, 1));
      double[] b = new double[m];
      Arrays.setAll(b, i -> Math.sin(6.0 * i / m + 1) + noise * random.nextDouble());
      int range = seed % 8 == 7 ? 600 : seed % 4 == 1 ? 30 : 0;
      int[] units = random.ints(n, -range, range + 1).toArray();
      for (double[] row : design) {
        Arrays.setAll(row, j -> Math.scalb(row[j], units[j]));
      }
      // Squares of small integers, so that the reference can take their roots.
      double[] weights =
          seed % 5 < 3
              ? null
              : IntStream.range(0, m).mapToDouble(i -> Math.pow((i + 1) % 4, 2)).toArray();
      assertContract(design, b, weights, seed % 3 == 2, false, "seed " + seed);
    }
  }

  @Test
  void theHilbertMatrixKeepsTheContract() {
    double[] b = new double[24];
    Arrays.setAll(b, i -> Math.rint(100 * Math.sin(6 * i / 23.0)) / 100);
    double[][] design = Kind.HILBERT.design(24, 24, new SplittableRandom(0));
    assertContract(design, b, null, false, true, "Hilbert");
    assertEquals(0.0075, LeastSquares.of(design, b).residualNorm(), 0.001);
  }

  @ParameterizedTest
  @CsvSource({"1 2 5 10 20 50, 12, 1", "1 100 1e4, 5, 200", "1 10 1e3 1e5, 9, 1"})
  void highPowersOfFewNodesKeepTheContract(String nodes, int degree, int repeats) {
    double[] t = Stream.of(nodes.split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[][] design = new double[t.length * repeats][degree + 1];
    double[] b = new double[design.length];
    for (int i = 0; i < b.length; i++) {
      int node = i / repeats;
      Arrays.setAll(design[i], j -> Math.pow(t[node], j));
      b[i] = node + 1;
    }
    assertContract(design, b, null, false, true, nodes);
  }

  @Test
  void aTallDesignOfConditionTenToTheElevenHasFullRank() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] design = new double[100_000][];
    double[] b = new double[design.length];
    LeastSquaresAccumulator stream = new LeastSquaresAccumulator();
    for (int i = 0; i < b.length; i++) {
      // The columns are orthogonal but for their common part, and the difference is exact.
      b[i] = (i % 2 == 0 ? 1 : -1) * 0x1p-36;
      design[i] = new double[] {1, 1 + b[i], random.nextDouble(-1, 1)};
      stream.addRow(design[i], b[i]);
    }
    for (LeastSquares fit : List.of(LeastSquares.of(design, b), stream.fit())) {
      assertEquals(3, fit.rank());
      assertEquals(0x1p37, fit.conditionNumber(), 0x1p37 / 100);
      assertArrayEquals(new double[] {-1, 1, 0}, fit.solution(), 1e-3);
    }
  }

  /**
   * Unless it is strict, it allows for the rounding of the data, on the reference's x, where the
   * rows are not at hand to correct that: in a stream, and in a decomposition.
   */
  private static void assertContract(
      double[][] design,
      double[] b,
      double @Nullable [] weights,
      boolean intercept,
      boolean strict,
      String name) {
    int n = design[0].length;
    double[] roots = new double[b.length];
    Arrays.setAll(roots, i -> weights == null ? 1 : Math.sqrt(weights[i]));
    DMatrixRMaj matrix = new DMatrixRMaj(b.length, intercept ? n + 1 : n);
    int width = matrix.numCols;
    Arrays.setAll(
        matrix.data, k -> roots[k / width] * (k % width < n ? design[k / width][k % width] : 1));
    double[] side = new double[b.length];
    Arrays.setAll(side, i -> roots[i] * b[i]);
    double norm = Norms.of(side, 0, side.length);
    double limit = (8 + 4 * Math.sqrt(Math.min(b.length, n))) * EPSILON;
    double reference = 0;
    double streamRounding = 0;
    double length = 0;
    for (double[] x : truncated(matrix, side, Math.max(b.length, width) * EPSILON, 2 * limit)) {
      reference =
          Math.max(
              reference,
              ExactResidual.of(design, b, weights, Arrays.copyOf(x, n), intercept ? x[n] : 0));
      if (!strict) {
        streamRounding = Math.max(streamRounding, EPSILON * terms(matrix, x));
        length = Math.max(length, Norms.of(x, 0, x.length));
      }
    }
    double bound = 2 * reference + 1e-10 * norm;

    FitOptions options = FitOptions.defaults().withIntercept(intercept);
    LeastSquaresAccumulator stream = new LeastSquaresAccumulator(options);
    for (int i = 0; i < b.length; i++) {
      stream.addWeightedRow(roots[i] * roots[i], design[i], b[i]);
    }
    options = weights == null ? options : options.withWeights(weights);
    LeastSquares streamed = stream.fit();
    for (LeastSquares fit :
        List.of(
            LeastSquares.of(design, b, options),
            LeastSquares.of(design, b, options.withSolver(REFINED)),
            streamed)) {
      double[] x = fit.solution();
      double residual = ExactResidual.of(design, b, weights, x, fit.intercept());
      double terms = norm + terms(matrix, x);
      double error = fit.equals(streamed) ? limit * terms : 1e-14 * residual + 1e-29 * terms;
      assertEquals(residual, fit.residualNorm(), error, name);
      double most = bound + (fit.equals(streamed) ? streamRounding : 0);
      assertTrue(residual <= most, name + ": " + residual + " > " + most);
    }
    if (weights == null && !intercept) {
      assertDecompositionSolves(design, b, bound + limit * Svd.values(design)[0] * length, name);
    }
  }

  /** Returns Σ‖a_j‖·|x_j|. */
  private static double terms(DMatrixRMaj matrix, double[] x) {
    double[][] columns = Judge.columnsOf(matrix);
    return IntStream.range(0, x.length)
        .mapToDouble(j -> Norms.of(columns[j], 0, matrix.numRows) * Math.abs(x[j]))
        .sum();
  }

  private static void assertDecompositionSolves(
      double[][] design, double[] b, double bound, String name) {
    Decomposition svd = Svd.decompose(design);
    double[] x = svd.solve(b);
    double residual = ExactResidual.of(design, b, null, x, 0);
    assertTrue(residual <= bound, name + ", solve: " + residual + " > " + bound);
    // An explicit inverse has entries of up to 1/σ_k, and their rounding acts on all of b.
    DMatrixRMaj inverse = svd.pseudoInverse();
    double[] product = CommonOps_DDRM.mult(inverse, new DMatrixRMaj(b), null).data;
    double size = Norms.of(inverse.data, 0, inverse.data.length) * Norms.of(b, 0, b.length);
    assertArrayEquals(x, product, Judge.limit(b.length, x.length) * size, name);
  }

  /** Returns the solutions by EJML's SVD at some rank tolerances. */
  private static List<double[]> truncated(DMatrixRMaj matrix, double[] b, double... tolerances) {
    int exponent = Math.getExponent(CommonOps_DDRM.elementMaxAbs(matrix));
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(matrix.numRows, matrix.numCols, true, true, true);
    DMatrixRMaj scaled = Judge.scaled(matrix, -exponent);
    // EJML's iteration fails on squares that underflow, and such entries are far below rounding.
    Arrays.setAll(scaled.data, k -> Math.abs(scaled.data[k]) < 1e-40 ? 0 : scaled.data[k]);
    assertTrue(svd.decompose(scaled));
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    double largest = Arrays.stream(values).max().orElseThrow();
    double[] c = CommonOps_DDRM.multTransA(svd.getU(null, false), new DMatrixRMaj(b), null).data;
    List<double[]> solutions = new ArrayList<>();
    for (double tolerance : tolerances) {
      DMatrixRMaj y = new DMatrixRMaj(values.length, 1);
      Arrays.setAll(y.data, i -> values[i] > tolerance * largest ? c[i] / values[i] : 0);
      solutions.add(
          Judge.scaled(CommonOps_DDRM.mult(svd.getV(null, false), y, null), -exponent).data);
    }
    return solutions;
  }
}
