package dev.svals.dense;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.internal.Checks;
import dev.svals.solver.Options;
import dev.svals.solver.SingularValues;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * The ways from a dense matrix to a bidiagonal one with the same singular values.
 *
 * <pre>{@code
 * Spectrum spectrum = SingularValues.solve(Reduction.EJML.bidiagonalize(matrix, options), options);
 * }</pre>
 *
 * <p>Of the options, a reduction uses the threads and the progress. Accuracy and exceptions are as
 * for {@link DenseSingularValues}.
 */
public enum Reduction {
  /** {@link #EJML} for small matrices, and {@link #BLOCKED} from the size at which it wins. */
  AUTO,
  /** EJML's Householder bidiagonalization, on one thread. It cannot be interrupted midway. */
  EJML,
  /** Blocked reflections to a band, then bulge chasing; a long matrix takes a blocked QR first. */
  BLOCKED;

  // The blocked reduction wins from these sizes on (the "crossover" benchmark).
  private static final int VECTOR_SIDE = 28;
  private static final int PLAIN_SIDE = 200;
  private static final int LONG_MATRIX_SIDE = 4;
  private static final int LONG_MATRIX_ENTRIES = 25_000;

  /** Returns a bidiagonal matrix of order min(rows, columns) with the same singular values. */
  public Bidiagonal bidiagonalize(DMatrixRMaj matrix, Options options) {
    return reduce(Views.of(matrix), options);
  }

  /** Returns the bidiagonal form of the matrix with these rows. */
  public Bidiagonal bidiagonalize(double[][] rows, Options options) {
    return reduce(Views.of(rows), options);
  }

  /**
   * Returns a real bidiagonal matrix with the singular values of a complex one. Unless that is
   * bidiagonal already, it is solved as the real matrix of twice its size, which has each value
   * twice, and the result is the diagonal matrix of the values.
   */
  public Bidiagonal bidiagonalize(ZMatrixRMaj matrix, Options options) {
    View real = Views.realForm(matrix);
    Bidiagonal direct = Structure.asBidiagonal(Views.moduli(matrix));
    if (direct != null) {
      return direct;
    }
    Bidiagonal reduced = reduce(real, options);
    double[] twice =
        SingularValues.solve(reduced, Options.defaults().withThreads(options.threads())).values();
    double[] values = new double[twice.length / 2];
    Arrays.setAll(values, i -> twice[2 * i] - (twice[2 * i] - twice[2 * i + 1]) / 2);
    return Bidiagonal.of(values, new double[values.length - 1]);
  }

  Bidiagonal reduce(View matrix, Options options) {
    Checks.requirePresent(options, "options");
    Scale scale = Scale.of(Structure.largestEntry(matrix));
    Bidiagonal direct = Structure.asBidiagonal(matrix);
    if (direct != null) {
      return direct;
    }
    View tall = matrix.rows() >= matrix.columns() ? matrix : Views.transposed(matrix);
    Job job = new Job(options);
    Bidiagonal reduced =
        this == EJML || (this == AUTO && !blockedWins(tall))
            ? EjmlReduction.reduce(tall, scale, job)
            : BlockedReduction.reduce(tall, scale, job);
    job.report(1);
    return reduced;
  }

  private static boolean blockedWins(View tall) {
    int side = tall.columns();
    if (side >= LONG_MATRIX_SIDE
        && tall.rows() >= 2L * side
        && (long) tall.rows() * side >= LONG_MATRIX_ENTRIES) {
      return true;
    }
    return side >= VECTOR_SIDE && (side >= PLAIN_SIDE || !(Kernels.BEST instanceof ScalarKernels));
  }
}
