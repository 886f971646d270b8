package dev.svals.dense.internal.qr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Both ways to hold a row block keep one contract: RᵀR = AᵀA, which is exact for small integers.
 */
class RowBlockTest {
  private static final int ROWS = 2 * RowBlock.ROWS + 37;

  @ParameterizedTest
  @ValueSource(ints = {RowBlock.WIDE - 1, RowBlock.WIDE, RowBlock.WIDE + 13})
  void aHeldMatrixIsQTimesROnAnyNumberOfThreadsAndAsATranspose(int columns) {
    DMatrixRMaj a = integers(columns);
    RFactor rFactor = factor(Views.of(a), 3);
    DMatrixRMaj r = rFactor.restored();
    assertSameGram(a, r);
    assertArrayEquals(a.data, rFactor.expand(r, ROWS, new ThreadTeam(2)).data, 1e-12);
    View turned = Views.transposed(Views.of(CommonOps_DDRM.transpose(a, null)));
    assertArrayEquals(r.data, factor(turned, 1).restored().data);
  }

  @ParameterizedTest
  @ValueSource(ints = {RowBlock.WIDE - 1, RowBlock.WIDE, RowBlock.WIDE + 13})
  void mergedStreamsWithUnfinishedChunksHoldAllRows(int columns) {
    DMatrixRMaj a = integers(columns);
    ThreadTeam team = new ThreadTeam(2);
    SequentialTsqr first = new SequentialTsqr(columns);
    SequentialTsqr second = new SequentialTsqr(columns);
    first.add(Views.of(a), new Span(0, RowBlock.ROWS + 5), team);
    second.add(Views.of(a), new Span(RowBlock.ROWS + 5, ROWS), team);
    first.merge(second, team);
    assertSameGram(a, first.rFactor(team).restored());
  }

  /** The later rows start with zeros, so that some of their panels need no reflector. */
  private static DMatrixRMaj integers(int columns) {
    SplittableRandom random = new SplittableRandom(columns);
    DMatrixRMaj a = new DMatrixRMaj(ROWS, columns);
    Arrays.setAll(
        a.data, k -> k / columns >= RowBlock.ROWS && k % columns < 50 ? 0 : random.nextInt(-9, 10));
    return a;
  }

  private static RFactor factor(View tall, int threads) {
    return Tsqr.factor(tall, true, new Execution(new ThreadTeam(threads), fraction -> {}));
  }

  private static void assertSameGram(DMatrixRMaj a, DMatrixRMaj r) {
    DMatrixRMaj exact = CommonOps_DDRM.multTransA(a, a, null);
    double limit = 32 * 0x1p-52 * CommonOps_DDRM.elementMax(exact);
    assertArrayEquals(exact.data, CommonOps_DDRM.multTransA(r, r, null).data, limit);
  }
}
