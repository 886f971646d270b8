package dev.svals.svd.internal.routes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.svals.dense.Reduction;
import dev.svals.dense.Sides;
import dev.svals.solver.Options;
import dev.svals.solver.Selection;
import dev.svals.sparse.internal.matrices.CostModel;
import dev.svals.svd.internal.routes.MatrixProfile.Storage;
import dev.svals.svd.internal.routes.Problem.Way;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Request in, plan out, in a heap of 1 GB. */
class SvdPlannerTest {
  private static final class Heap implements ResourcePolicy {
    @Override
    public boolean fits(double bytes) {
      return bytes <= 1e9;
    }

    @Override
    public String shortage(double bytes, String what) {
      return what;
    }

    @Override
    public String askingForLargest(boolean withoutDenseOptions) {
      return "largest";
    }

    @Override
    public String constant(int[] columns) {
      return "constant";
    }

    @Override
    public RuntimeException refusal(String message) {
      return new IllegalArgumentException(message);
    }
  }

  /** Takes words such as "top10 left refine". */
  private static SvdPlanner planner(String wanted) {
    Matcher top = Pattern.compile("top(\\d+)").matcher(wanted);
    Options options =
        Options.defaults()
            .withRefinement(wanted.contains("refine"))
            .withSelection(
                top.find() ? Selection.largest(Integer.parseInt(top.group(1))) : Selection.all());
    return new SvdPlanner(
        new SvdRequest(
                options,
                wanted.contains("ejml") ? Reduction.EJML : Reduction.AUTO,
                wanted.contains("centre")
                    ? SvdRequest.Columns.CENTRED
                    : SvdRequest.Columns.AS_GIVEN,
                wanted.contains("left")
                    ? Sides.BOTH
                    : wanted.contains("right") ? Sides.RIGHT : null,
                new Heap())
            .withShare(wanted.contains("share") ? 0.95 : Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          DENSE,        2000,    2000,   0,      0,     all,         DENSE
          DENSE,        2000,    2000,   0,      0,     top10,       LANCZOS
          DENSE,        2000,    2000,   0,      0,     top1000,     DENSE
          DENSE,        2000,    2000,   0,      0,     top10 ejml,  DENSE
          DENSE,        100,     100,    0,      0,     top1,        DENSE
          COMPLEX,      2000,    2000,   0,      0,     top10,       DENSE
          ROWS,         10180,   100,    0,      0,     all,         DENSE
          ROWS,         10181,   100,    0,      0,     right,       STREAM
          ROWS,         10181,   100,    0,      0,     left,        DENSE
          ROWS,         10181,   100,    0,      0,     ejml,        DENSE
          ROWS,         3999,    2000,   0,      0,     all,         DENSE
          ROWS,         20000,   2000,   0,      0,     top10,       LANCZOS
          ROWS,         200000,  2000,   0,      0,     top10,       STREAM
          COMPLEX_ROWS, 5243,    100,    0,      0,     all,         STREAM
          COMPLEX_ROWS, 5243,    100,    0,      0,     ejml,        DENSE
          COMPLEX_ROWS, 5242,    100,    0,      0,     all,         DENSE
          COMPLEX_ROWS, 5243,    100,    0,      0,     right,       DENSE
          SPARSE,       300,     300,    900,    2,     all,         DENSE
          SPARSE,       301,     301,    900,    7,     all,         BAND
          SPARSE,       301,     301,    900,    8,     all,         DENSE
          SPARSE,       301,     301,    900,    2,     right,       DENSE
          SPARSE,       301,     301,    900,    2,     centre,      DENSE
          SPARSE,       300,     300,    900,    500,   top1,        DENSE
          SPARSE,       301,     301,    900,    500,   top1,        LANCZOS
          SPARSE,       1000,    1000,   250000, 1998,  top1,        LANCZOS
          SPARSE,       1000,    1000,   250001, 1998,  top1,        DENSE
          SPARSE,       1000000, 100000, 500000, 90000, top5,        LANCZOS
          SPARSE,       1000000, 100000, 500000, 90000, top5 refine, DENSE
          SPARSE,       5000,    1000,   50000,  5000,  share,       LANCZOS
          SPARSE,       2000,    100,    2000,   2000,  share,       DENSE
          DENSE,        5000,    1000,   0,      0,     share,       DENSE
          OPERATOR,     10,      10,     0,      0,     top5,        LANCZOS
          """)
  void route(
      Storage storage,
      long rows,
      long columns,
      long entries,
      long diagonals,
      String wanted,
      Way way) {
    MatrixProfile matrix = new MatrixProfile(storage, rows, columns, false, entries, diagonals);
    assertEquals(way, planner(wanted).plan(matrix).way());
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          5000, 5000,     4000, 4000, 300, top5,         LANCZOS, BLOCKS
          5000, 5000,     4000, 4000, 300, top4000,      LANCZOS, BLOCKS
          5000, 5000,     4000, 4000, 1,   top5,         LANCZOS, NONE
          5000, 5000,     4000, 4000, 300, top5 centre,  LANCZOS, NONE
          5000, 5000,     4000, 4000, 300, top5 refine,  DENSE,   NONE
          5000, 5000,     100,  100,  1,   all,          DENSE,   NONE
          5000, 5000,     2500, 5000, 1,   top5,         LANCZOS, SUBMATRIX
          5000, 5000,     2501, 5000, 1,   top5,         LANCZOS, NONE
          5000, 5000,     100,  100,  1,   share centre, LANCZOS, SUBMATRIX
          300,  300,      100,  100,  50,  top5,         DENSE,   NONE
          30,   29000000, 30,   900,  1,   top5 centre,  LANCZOS, SUBMATRIX
          30,   29000000, 30,   900,  1,   all,          DENSE,   SUBMATRIX
          30,   29000000, 30,   900,  1,   all refine,   DENSE,   NONE
          """)
  void parts(
      int rows,
      int columns,
      int usedRows,
      int usedColumns,
      int blocks,
      String wanted,
      Way way,
      SvdPlan.Split split) {
    MatrixProfile matrix = new MatrixProfile(Storage.SPARSE, rows, columns, false, 9000, columns);
    SvdPlan plan =
        planner(wanted).plan(matrix.with(new MatrixProfile.Parts(usedRows, usedColumns, blocks)));
    assertEquals(way, plan.way());
    assertEquals(split, plan.split());
  }

  @ParameterizedTest
  @CsvSource({"9, LANCZOS, 16", "30, LANCZOS, 30", "300, DENSE, 0"})
  void aShareGoesOnWhileLanczosMayPay(int least, Way way, int count) {
    SvdPlanner planner = planner("share centre right");
    SvdPlan first =
        planner.plan(new MatrixProfile(Storage.SPARSE, 5000, 1000, false, 50_000, 5000));
    assertEquals(way, planner.planMore(first, least).way());
    assertEquals(count, planner.planMore(first, least).count());
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          50000, 384,   top50 centre right,  PROBED
          50000, 384,   top50 centre left,   PROBED
          50000, 384,   top193 centre right, NONE
          50000, 384,   share centre right,  NONE
          50000, 384,   top50 refine,        NONE
          50000, 384,   top50 left,          NONE
          10000, 2000,  top100,              PROJECTED
          2000,  10000, top100 centre right, PROJECTED
          2000,  2000,  top100,              NONE
          3000,  30,    top2 centre right,   NONE
          """)
  void gramMatrix(int rows, int columns, String wanted, SvdPlan.Gram gram) {
    assertEquals(gram, planner(wanted).plan(MatrixProfile.of(Storage.DENSE, rows, columns)).gram());
  }

  @Test
  void aBidiagonalMatrixIsNeverReduced() {
    MatrixProfile matrix = MatrixProfile.of(Storage.SPARSE, 1_000_000, 1_000_000, true);
    assertEquals(Way.BIDIAGONAL, planner("top1").plan(matrix).way());
  }

  @Test
  void lanczosHasABudgetOnlyIfThereIsADirectRouteToGiveWayTo() {
    SvdPlanner planner = planner("top1");
    MatrixProfile band = new MatrixProfile(Storage.SPARSE, 100_000, 100_000, false, 300_000, 2);
    assertEquals(0.6 * CostModel.ofBand(100_000, 2), planner.plan(band).budget());
    assertEquals(Way.BAND, planner.planDirect(band).way());
    MatrixProfile general =
        new MatrixProfile(Storage.SPARSE, 100_000, 100_000, false, 300_000, 99_999);
    assertEquals(Double.POSITIVE_INFINITY, planner.plan(general).budget());
  }
}
