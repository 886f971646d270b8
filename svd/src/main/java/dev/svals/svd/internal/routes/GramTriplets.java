package dev.svals.svd.internal.routes;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.Cholesky;
import dev.svals.dense.internal.matrix.MatrixProduct;
import dev.svals.dense.internal.matrix.SignConvention;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.internal.lanczos.LargestTriplets;
import dev.svals.sparse.internal.matrices.DenseOperator;
import dev.svals.sparse.internal.matrices.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The k largest singular triplets of a tall or wide matrix, from the SVD of the Cholesky factor R
 * of its Gram matrix. That takes half the work of a QR factorization, but its error grows with
 * σ₁/σ_k. So the result is measured on the matrix, and there is none unless it is within the limit.
 */
final class GramTriplets {
  private static final List<String> STEPS = List.of("Gram matrix", "Cholesky");

  /** The fraction of the limit that a measured error may take. The rest is for R's own SVD. */
  private static final double ACCEPTED_FRACTION = 0.5;

  /** The largest squared norm of a column lies within so many powers of two from 1. */
  private static final int RANGE = 600;

  /** The usual error of an entry of RᵀR, in ε of the largest. */
  private static final double ENTRY_ERROR = 4;

  /** ‖RᵀR − AᵀA‖ is at most n and this many times ε·‖A‖_F²: by the sums, Cholesky and the shift. */
  private static final double WORST_ERROR = 128;

  /** The backward error is estimated from at most this many blocks of random vectors. */
  private static final int MOST_BLOCKS = 6;

  /** The diagonal is raised by these multiples of ε·√n in turn, until all pivots are positive. */
  private static final double[] SHIFTS = {0, 1, 8};

  private final View matrix;
  private final View tall;
  private final SvdRequest request;
  private final Options plain;
  private final ThreadTeam team;
  private final MatrixProduct product;
  private final int k;
  private final double limit;

  GramTriplets(View matrix, SvdRequest request) {
    this.matrix = matrix;
    this.request = request;
    tall = matrix.rows() < matrix.columns() ? Views.transposed(matrix) : matrix;
    plain = LargestTriplets.ofProjected(request.options());
    team = request.newTeam();
    product = new MatrixProduct(tall.columns(), team);
    k = request.largest();
    limit = Rounding.promised(tall.columns()) * EPSILON;
  }

  /**
   * Returns the triplets, or null if they would not be accurate enough.
   *
   * @param projects whether the values come from a Rayleigh–Ritz step, and not from R. If not, the
   *     matrix must be tall
   */
  @Nullable Triplets find(boolean projects) {
    DMatrixRMaj gram = matrix.scale().exponent() == 0 ? product.gram(tall) : new DMatrixRMaj(0, 0);
    double largest = 0;
    for (int j = 0; j < gram.numRows; j++) {
      largest = Math.max(largest, gram.get(j, j));
    }
    for (int i = 0; i < SHIFTS.length && Math.abs(Math.getExponent(largest)) <= RANGE; i++) {
      double shift = SHIFTS[i] * Math.sqrt(gram.numRows) * EPSILON;
      View r = Cholesky.factor(gram, shift, team);
      if (r != null) {
        return fromFactor(r, (shift + ENTRY_ERROR * EPSILON) * largest, projects);
      }
    }
    return null;
  }

  /** Takes R, with an estimate of how far the eigenvalues of RᵀR usually are from those of AᵀA. */
  private @Nullable Triplets fromFactor(View r, double error, boolean projects) {
    Options largest = plain.withSelection(Selection.largest(k));
    // V is to be as orthogonal as that of the smallest matrix, since it is rotated once more.
    Triplets ofR = Decomposer.decompose(r, DenseRequest.ofVectors(largest, false), 1);
    double[] values = ofR.values();
    if (error / (2 * values[k - 1]) > ACCEPTED_FRACTION * limit * values[0]
        || mayHaveMissedOne(r, ofR)) {
      return null;
    }
    DMatrixRMaj v = Objects.requireNonNull(ofR.v());
    if (!projects && !(backwardError(r, v, values) <= ACCEPTED_FRACTION * limit * values[0])) {
      return null;
    }
    return projects || request.wantsLeft()
        ? rayleighRitz(ofR, projects)
        : ofR.ofRows(matrix.rows()).after(STEPS);
  }

  /**
   * Returns whether rounding may have moved a value out of the k largest, which no residual shows.
   * It takes the worst case, since the errors of repeated columns add up.
   */
  private boolean mayHaveMissedOne(View r, Triplets ofR) {
    Options oneMore = Options.defaults().withThreads(1).withSelection(Selection.largest(k + 1));
    double next = Objects.requireNonNull(ofR.form()).solve(oneMore).values()[k];
    double error = Math.sqrt((r.columns() + WORST_ERROR) * EPSILON) * r.norm().toDouble();
    double[] values = ofR.values();
    return Math.hypot(next, error) > values[k - 1] + ACCEPTED_FRACTION * limit * values[0];
  }

  /**
   * Estimates ‖(AᵀA − RᵀR)·V·Σ⁻¹‖_F from its products with blocks of vectors of random signs. A
   * change of A by that much makes the values and V as right for A as they are for R.
   *
   * <p>Three vectors miss an error that two columns share one time in eight. So there are as many
   * blocks as the error, if that of repeated columns adds up, may be times what is accepted.
   */
  private double backwardError(View r, DMatrixRMaj v, double[] values) {
    double feared = ENTRY_ERROR * EPSILON * values[0] / (2 * values[k - 1]);
    int blocks = (int) Math.min(MOST_BLOCKS, Math.ceil(feared / (ACCEPTED_FRACTION * limit)));
    SplittableRandom random = new SplittableRandom(k);
    DMatrixRMaj signs = new DMatrixRMaj(k, Operator.WIDTH);
    double norm = 0;
    for (int block = 0; block < blocks; block++) {
      Arrays.setAll(signs.data, i -> (random.nextBoolean() ? 1 : -1) / values[i / Operator.WIDTH]);
      double[] probes = product.multiply(Views.of(v), Views.of(signs)).data;
      double[] difference = timesGram(tall, probes);
      Rows.addMultiple(difference, -1, timesGram(r, probes), 0, difference.length);
      norm = Math.hypot(norm, Norms.of(difference, 0, difference.length));
    }
    return norm / Math.sqrt(blocks * Operator.WIDTH);
  }

  private double[] timesGram(View a, double[] block) {
    double[] result = new double[block.length];
    new DenseOperator(a)
        .multiplyTwice(false, block, new double[Operator.WIDTH * a.rows()], result, team);
    return result;
  }

  /** Decomposes A·V, and measures each ‖Aᵀ·u − σ·v‖. */
  private @Nullable Triplets rayleighRitz(Triplets ofR, boolean forValues) {
    DMatrixRMaj basis = Objects.requireNonNull(ofR.v());
    Triplets small =
        LargestTriplets.decomposeProjected(
            Views.of(product.multiply(tall, Views.of(basis))), tall.columns(), plain);
    double[] values = (forValues ? small : ofR).values();
    DMatrixRMaj longSide = Objects.requireNonNull(small.u());
    DMatrixRMaj shortSide =
        product.multiply(Views.of(basis), Views.of(Objects.requireNonNull(small.v())));
    DMatrixRMaj images = product.multiplyTransposed(Views.of(longSide), tall);
    double[] residual = new double[tall.columns()];
    for (int c = 0; c < k; c++) {
      for (int j = 0; j < residual.length; j++) {
        residual[j] = images.unsafe_get(c, j) - values[c] * shortSide.unsafe_get(j, c);
      }
      if (!(Norms.of(residual, 0, residual.length) <= ACCEPTED_FRACTION * limit * values[0])) {
        return null;
      }
    }
    boolean wide = matrix.rows() < matrix.columns();
    DMatrixRMaj u = wide ? shortSide : longSide;
    DMatrixRMaj v = wide ? longSide : shortSide;
    SignConvention.fix(u, v, 0, tall.columns(), small::values);
    Triplets found = (forValues ? small : ofR).withVectors(matrix.rows(), matrix.columns(), u, v);
    List<String> step = List.of("Rayleigh–Ritz");
    return (forValues
            ? found.after(step).after(ofR.steps())
            : found.before(step).before(small.steps()))
        .after(STEPS);
  }
}
