package dev.svals.dense.internal.driver;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.input.Checks;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.ColumnBlocks;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.OrthogonalFactor;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.SignConvention;
import dev.svals.dense.internal.matrix.Structure;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.qr.RFactor;
import dev.svals.dense.internal.small.SmallSvd;
import dev.svals.dense.internal.vectors.DivideAndConquer;
import dev.svals.dense.internal.vectors.Reorthogonalization;
import dev.svals.dense.internal.vectors.TwistedVectors;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import dev.svals.solver.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The driver of the real SVD, like LAPACK's dgesdd: it bidiagonalizes, solves for the values, finds
 * the vectors of the bidiagonal form and back-transforms them, a block of columns on each thread.
 */
public final class Decomposer {
  /** A matrix with no more entries is decomposed on one thread. */
  private static final int SERIAL_ENTRIES = 32 * 32;

  static final String BACK_TRANSFORMATION = "back-transformation";

  private final BidiagonalForm form;
  private final int rows;
  private final int columns;
  private final DensePlan.Vectors plan;
  private final Options options;
  private final ThreadTeam team;
  private final List<String> steps = new ArrayList<>();

  /** Takes the form, with its stored factors, of a matrix of this shape. */
  public Decomposer(BidiagonalForm form, int rows, int columns, Options options) {
    this(form, rows, columns, options, Math.min(rows, columns));
  }

  private Decomposer(BidiagonalForm form, int rows, int columns, Options options, int limitOrder) {
    this.form = form;
    this.rows = rows;
    this.columns = columns;
    this.options = options;
    plan = DensePlanner.planVectors(form.bidiagonal().order(), limitOrder);
    team = teamFor(rows, columns, options);
  }

  static ThreadTeam teamFor(int rows, int columns, Options options) {
    return new ThreadTeam((long) rows * columns <= SERIAL_ENTRIES ? 1 : options.threads());
  }

  /** Returns the selected values of a matrix, and the vectors that are requested. */
  public static Triplets decompose(View matrix, DenseRequest request) {
    return decompose(matrix, request, Math.min(matrix.rows(), matrix.columns()));
  }

  /**
   * Decomposes a matrix whose vectors need only meet the limits of a matrix of some larger order.
   */
  public static Triplets decompose(View matrix, DenseRequest request, int limitOrder) {
    DensePlan plan =
        DensePlanner.plan(matrix.rows(), matrix.columns(), Structure.shapeOf(matrix), request);
    Execution execution = DenseRequest.execution(request.options());
    boolean twice = plan.reducesTwice();
    BidiagonalForm forValues = twice ? Bidiagonalizer.reduce(matrix, plan, false, execution) : null;
    if (plan.stages(true).method() == DensePlan.Method.SMALL) {
      return decomposeSmall(matrix, forValues, request, execution);
    }
    BidiagonalForm form =
        Bidiagonalizer.reduce(matrix, plan, true, execution.part(twice ? 1 : 0, 1));
    return new Decomposer(form, matrix.rows(), matrix.columns(), request.options(), limitOrder)
        .run(forValues == null ? form : forValues, request.wantsLeft());
  }

  /** Decomposes a bidiagonal matrix. */
  public static Triplets decompose(Bidiagonal matrix, Options options, boolean left) {
    int n = Checks.requirePresent(matrix, "matrix").order();
    BidiagonalForm form = BidiagonalForm.of(matrix, false);
    return new Decomposer(
            form, n, matrix.isWide() ? n + 1 : n, Checks.requirePresent(options, "options"))
        .run(form, left);
  }

  private static Triplets decomposeSmall(
      View matrix, @Nullable BidiagonalForm forValues, DenseRequest request, Execution execution) {
    int n = Math.min(matrix.rows(), matrix.columns());
    if (forValues == null) {
      execution.report(0);
    }
    DMatrixRMaj u = request.wantsLeft() ? new DMatrixRMaj(matrix.rows(), n) : null;
    DMatrixRMaj v = new DMatrixRMaj(matrix.columns(), n);
    BidiagonalForm form;
    try (SmallSvd small = SmallSvd.reduce(matrix)) {
      if (small == null) {
        Structure.requireFinite(matrix, 0);
      }
      form =
          forValues != null
              ? forValues
              : BidiagonalForm.of(
                      matrix.scale().restore(NonFiniteEntry.check(small).bidiagonal()), false)
                  .after(SmallSvd.REDUCTION);
      NonFiniteEntry.check(small).vectors(u, v);
    }
    if (forValues == null) {
      execution.report(1);
    }
    Triplets found = Triplets.ofValues(matrix.rows(), matrix.columns(), form, request.options());
    Span indices = indicesOf(found);
    return found.with(
        u == null ? null : columns(u, indices),
        columns(v, indices),
        forValues == null
            ? List.of(SmallSvd.VECTORS)
            : List.of(SmallSvd.REDUCTION, SmallSvd.VECTORS));
  }

  private static DMatrixRMaj columns(DMatrixRMaj all, Span indices) {
    DMatrixRMaj some = new DMatrixRMaj(all.numRows, indices.size());
    Arrays.setAll(
        some.data, k -> all.unsafe_get(k / some.numCols, indices.from() + k % some.numCols));
    return some;
  }

  private static Span indicesOf(Triplets selected) {
    int above = selected.spectrum().valuesAbove();
    return new Span(above, above + selected.values().length);
  }

  /** Solves a bidiagonal form of the matrix for the values, and adds their vectors. */
  public Triplets run(BidiagonalForm forValues, boolean left) {
    Triplets found = Triplets.ofValues(rows, columns, forValues, options);
    Span indices = indicesOf(found);
    boolean transposed = form.transposed;
    if (!forValues.steps().equals(form.steps())) {
      steps.addAll(form.steps());
    }
    DMatrixRMaj u = left ? allocate(rows, indices.size(), !transposed) : null;
    DMatrixRMaj v = allocate(columns, indices.size(), transposed);
    if (indices.size() > 0) {
      double[] known = forValues.bidiagonal().equals(form.bidiagonal()) ? found.values() : null;
      fill(transposed ? v : u, transposed ? u : v, indices, known);
    }
    // The signs are those of V, and a short U is the cheaper one to change.
    v = finished(v, columns, transposed);
    SignConvention.fix(
        u,
        v,
        indices.from(),
        forValues.bidiagonal().order(),
        () -> largestValues(found, plan, team));
    u = u == null ? null : finished(u, rows, !transposed);
    return found.with(u, v, steps);
  }

  /**
   * Returns all values where those decide on the vectors anyway, and else the largest that are
   * known.
   */
  static double[] largestValues(Triplets found, DensePlan.Vectors plan, ThreadTeam team) {
    Bidiagonal matrix = Objects.requireNonNull(found.form()).bidiagonal();
    Spectrum selected = found.spectrum();
    if (found.values().length < matrix.order() && plan.allValues()) {
      return SingularValues.solve(matrix, Options.defaults().withThreads(team.size())).values();
    }
    return selected.valuesAbove() == 0 ? selected.values() : new double[0];
  }

  private DMatrixRMaj allocate(int length, int count, boolean leftOfReduced) {
    if ((long) length * count > Integer.MAX_VALUE - Byte.SIZE) {
      throw new IllegalArgumentException(
          count
              + " vectors of length "
              + length
              + " are more than a matrix can hold; select fewer");
    }
    boolean behindQr = leftOfReduced && form.qr != null;
    return new DMatrixRMaj(behindQr ? Math.min(rows, columns) : length, count);
  }

  private DMatrixRMaj finished(DMatrixRMaj vectors, int length, boolean leftOfReduced) {
    RFactor rFactor = leftOfReduced ? form.qr : null;
    DMatrixRMaj whole = rFactor == null ? vectors : rFactor.expand(vectors, length, team);
    if (plan.reorthogonalizes()) {
      Reorthogonalization.apply(whole, team);
    }
    return whole;
  }

  /** Fills in the vectors on either side of the reduced matrix. */
  private void fill(
      @Nullable DMatrixRMaj left,
      @Nullable DMatrixRMaj right,
      Span indices,
      double @Nullable [] known) {
    Bidiagonal bidiagonal = form.bidiagonal();
    TwistedVectors twisted =
        new TwistedVectors(bidiagonal, plan.allValues(), plan.inverseIterationPairs(), team);
    DivideAndConquer tree =
        twisted.fill(indices, known, left, right) ? null : new DivideAndConquer(bidiagonal, team);
    steps.add(tree == null ? twisted.method() : "divide and conquer");
    if (!form.steps().isEmpty()) {
      steps.add(BACK_TRANSFORMATION);
    }
    int threadsPerSide = left == null || right == null ? team.size() : (team.size() + 1) / 2;
    int columnBlocks = ColumnBlocks.count(indices.size(), threadsPerSide);
    team.forEach(
        2 * columnBlocks,
        task -> {
          boolean isLeft = task % 2 == 0;
          DMatrixRMaj target = isLeft ? left : right;
          if (target != null) {
            Span columnBlock = new Span(0, indices.size()).part(task / 2, columnBlocks, 1);
            double[][] x =
                Rows.allocate(target.numRows + OrthogonalFactor.PADDING, columnBlock.size());
            if (tree == null) {
              ColumnBlocks.load(target, columnBlock, x);
            } else {
              tree.vectors(indices.part(task / 2, columnBlocks, 1), isLeft, x, team);
            }
            form.factors.backTransform(isLeft, x, columnBlock.size(), team);
            ColumnBlocks.store(x, target, columnBlock);
          }
        });
  }
}
