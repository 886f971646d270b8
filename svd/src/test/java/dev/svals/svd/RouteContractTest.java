package dev.svals.svd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.dense.Decomposition;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.stream.CheckedStream;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.solver.Spectrum;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.ProblemFactory;
import dev.svals.svd.internal.routes.StreamedProblem;
import dev.svals.svd.internal.routes.SvdRequest;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every route must do, whichever way the matrix takes. */
class RouteContractTest {
  private static final Options TOP = Options.defaults().withSelection(Selection.largest(3));

  /** A way to hand a matrix over, and the route that this leads to. */
  enum Door {
    BIDIAGONAL(Problem.Way.BIDIAGONAL, 1),
    SPARSE_BIDIAGONAL(Problem.Way.BIDIAGONAL, 1),
    DENSE(Problem.Way.DENSE, 3),
    SMALLEST(Problem.Way.DENSE, 3, 16),
    PAST_SMALLEST(Problem.Way.DENSE, 3, 17),
    ONE_STAGE(Problem.Way.DENSE, 3, 160),
    PAST_ONE_STAGE(Problem.Way.DENSE, 3, 161),
    SMALL_BIDIAGONAL(Problem.Way.BIDIAGONAL, 1, 16),
    FILLED(Problem.Way.DENSE, 101),
    COMPLEX(Problem.Way.DENSE, 3),
    BAND(Problem.Way.BAND, 3),
    LANCZOS(Problem.Way.LANCZOS, 101),
    STREAM(Problem.Way.STREAM, 3);

    final Problem.Way way;

    /** The ones lie so many places beside the diagonal. */
    private final int offset;

    private final int order;

    Door(Problem.Way way, int offset) {
      this(way, offset, 324);
    }

    Door(Problem.Way way, int offset, int order) {
      this.order = order;
      this.way = way;
      this.offset = offset;
    }

    /** Ones on the diagonal and beside it: interleaved bidiagonal matrices of ones. */
    DMatrixRMaj matrix() {
      DMatrixRMaj matrix = CommonOps_DDRM.identity(order);
      for (int i = 0; i + offset < order; i++) {
        matrix.set(i, i + offset, 1);
      }
      return matrix;
    }

    double[] exact() {
      return IntStream.range(0, order)
          .mapToDouble(
              i -> {
                int n = (order - i % offset + offset - 1) / offset;
                return -2 * Math.sin((2 * n - 1 - 2 * (i / offset)) * Math.PI / (4 * n + 2));
              })
          .sorted()
          .map(x -> -x)
          .toArray();
    }

    /** The options that lead there. */
    Options options() {
      return this == LANCZOS ? TOP : Options.defaults();
    }

    Matrix form(DMatrixRMaj matrix) {
      if (this == COMPLEX) {
        ZMatrixRMaj imaginary = new ZMatrixRMaj(order, order);
        Arrays.setAll(imaginary.data, k -> k % 2 == 0 ? 0 : matrix.data[k / 2]);
        return imaginary;
      }
      return List.of(SPARSE_BIDIAGONAL, FILLED, BAND, LANCZOS).contains(this)
          ? Judge.sparse(matrix)
          : matrix;
    }

    Problem problem(Matrix matrix, Options options) {
      SvdRequest request = LibraryPolicy.request(options, SvdRequest.Columns.AS_GIVEN, null);
      if (this != STREAM) {
        return new ProblemFactory(request).of(matrix);
      }
      CheckedStream rows =
          new CheckedStream(StreamedProblem.summaryFor(order, request), options.threads());
      rows.add(Views.of((DMatrixRMaj) matrix));
      return new StreamedProblem(rows.summary(), request);
    }

    double[] solve(DMatrixRMaj matrix, Options options) {
      return problem(form(matrix), options).solve().values();
    }
  }

  @ParameterizedTest
  @EnumSource
  void theValuesAreThoseOfTheClosedFormAtEveryScale(Door door) {
    for (int exponent : new int[] {0, 1021, -1000, -1060}) {
      Problem problem =
          door.problem(door.form(Judge.scaled(door.matrix(), exponent)), door.options());
      double[] values = problem.solve().values();
      assertEquals(door.way, problem.way());
      assertArrayEquals(
          Arrays.stream(door.exact())
              .limit(door == Door.LANCZOS ? 3 : door.order)
              .map(x -> Math.scalb(x, exponent))
              .toArray(),
          values,
          Judge.limit(door.order, door.order) * Math.max(Double.MIN_NORMAL, values[0]));
    }
    assertThrows(
        ArithmeticException.class,
        () -> {
          DMatrixRMaj huge = door.matrix();
          CommonOps_DDRM.scale(Double.MAX_VALUE, huge);
          door.solve(huge, door.options());
        });
  }

  @ParameterizedTest
  @EnumSource
  void everySelectionIsHonoured(Door door) {
    double[] all = door.exact();
    double allowed = 2 * Judge.limit(door.order, door.order);
    assertArrayEquals(Arrays.copyOf(all, 3), door.solve(door.matrix(), TOP), allowed);
    assertArrayEquals(
        Arrays.copyOfRange(all, door.order - 2, door.order),
        door.solve(door.matrix(), TOP.withSelection(Selection.smallest(2))),
        allowed);
    assertArrayEquals(
        Arrays.stream(all).filter(x -> x >= 1.1 && x <= 1.6).toArray(),
        door.solve(door.matrix(), TOP.withSelection(Selection.between(1.1, 1.6))),
        allowed);
  }

  @ParameterizedTest
  @EnumSource(names = "COMPLEX", mode = EnumSource.Mode.EXCLUDE)
  void certifiedIntervalsHoldTheValues(Door door) {
    Spectrum top =
        door.problem(door.form(door.matrix()), TOP.withCertification(true)).solve().spectrum();
    for (int i = 0; i < 3; i++) {
      assertTrue(
          top.lowerBounds()[i] <= Math.nextUp(door.exact()[i])
              && Math.nextDown(door.exact()[i]) <= top.upperBounds()[i]);
    }
  }

  @ParameterizedTest
  @EnumSource
  void threadsChangeNoBitAndNothingChangesTheMatrix(Door door) {
    Matrix matrix = door.form(door.matrix());
    assertArrayEquals(
        door.solve(door.matrix(), door.options().withThreads(1)),
        door.problem(matrix, door.options().withThreads(5)).solve().values());
    assertArrayEquals(
        door.solve(door.matrix(), door.options()),
        door.problem(matrix, door.options()).solve().values());
  }

  @ParameterizedTest
  @EnumSource
  void anEntryThatIsNotFiniteIsNamed(Door door) {
    DMatrixRMaj matrix = door.matrix();
    matrix.set(7, 7, Double.NEGATIVE_INFINITY);
    assertEquals(
        "matrix[7][7] is -Infinity",
        assertThrows(IllegalArgumentException.class, () -> door.solve(matrix, door.options()))
            .getMessage());
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptStopsItAndStays(Door door) {
    Options interrupting =
        door.options().withProgress((stage, fraction) -> Thread.currentThread().interrupt());
    assertThrows(CancellationException.class, () -> door.solve(door.matrix(), interrupting));
    assertTrue(Thread.interrupted());
  }

  @ParameterizedTest
  @EnumSource(
      names = {"COMPLEX", "BAND", "STREAM"},
      mode = EnumSource.Mode.EXCLUDE)
  void vectorsKeepTheLimitsAndComeWithTheSameValues(Door door) {
    Matrix matrix = door.form(door.matrix());
    Decomposition svd = Svd.decompose(matrix, door.options());
    assertArrayEquals(Svd.values(matrix, door.options()), svd.values());
    Judge.assertVectors(door.matrix(), svd, 2, door.name());
    Decomposition right = Svd.decompose(matrix, door.options(), Sides.RIGHT);
    assertArrayEquals(svd.v().data, right.v().data);
    assertThrows(IllegalStateException.class, right::u);
    assertThrows(IllegalStateException.class, Svd.decompose(matrix, door.options(), Sides.LEFT)::v);
  }
}
