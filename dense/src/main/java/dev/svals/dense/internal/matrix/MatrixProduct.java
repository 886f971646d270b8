package dev.svals.dense.internal.matrix;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.Gemm;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.blas.WorkspacePool;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Products of whole matrices, on several threads: DGEMM in its transposed forms, and DSYRK. Each
 * task packs panels of the operands and computes one tile of the result by {@link Gemm}.
 *
 * <p>An entry's terms are summed in runs, a few runs plainly, and those sums with compensation, so
 * the error does not grow with the length even where all terms round one way. The shapes alone fix
 * the order of the sums: threads change no bit, and a row of A·B depends on no other row of A.
 */
public final class MatrixProduct {
  /** The longest side of a tile: loops this long run at full speed (the scoreboard). */
  private static final int TILE = 384;

  /** The operands are packed this many terms at a time, which is a multiple of every run. */
  private static final int PACKED = 96;

  private static final int RUNS_IN_A_SUM = 8;

  /** A sum is cut into at most this many parts for the threads, of at least so many products. */
  private static final int MOST_PARTS = 8;

  private static final int LEAST_PRODUCTS = 1 << 19;

  private final int run;
  private final ThreadTeam team;

  /**
   * Prepares for products that must keep the error limit of a matrix of some order. A run has at
   * most 4√order terms, so that it errs by a quarter of the limit if all round one way.
   */
  public MatrixProduct(long order, ThreadTeam team) {
    int terms = PACKED;
    while (terms > Gemm.ROW_UNIT && (long) terms * terms > 16 * order) {
      terms /= 2;
    }
    run = terms;
    this.team = team;
  }

  /** Returns A·B. Columns of A past the rows of B are left out. */
  public DMatrixRMaj multiply(View a, View b) {
    return product(Views.transposed(a), b, false, 1);
  }

  /** Returns Aᵀ·B. */
  public DMatrixRMaj multiplyTransposed(View a, View b) {
    return product(a, b, false, parts(a, b));
  }

  /** Returns the upper triangle of AᵀA. The entries below the diagonal mean nothing. */
  public DMatrixRMaj gram(View a) {
    return product(a, a, true, parts(a, a));
  }

  /** The partial results of the parts take at most an eighth of the larger operand's memory. */
  private static int parts(View x, View y) {
    long shorter = Math.max(1, Math.min(x.columns(), y.columns()));
    double products = (double) x.rows() * x.columns() * y.columns();
    long most = Math.min(x.rows() / (8 * shorter), (long) (products / LEAST_PRODUCTS));
    return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_PARTS, most)));
  }

  /** Returns Xᵀ·Y. The kernel's loops run along the longer side, so the two may change places. */
  private DMatrixRMaj product(View x, View y, boolean symmetric, int parts) {
    boolean swapped = y.columns() < Math.min(x.columns(), TILE / 2);
    View left = swapped ? y : x;
    View right = swapped ? x : y;
    DMatrixRMaj[] sums = new DMatrixRMaj[parts];
    Arrays.setAll(sums, p -> new DMatrixRMaj(x.columns(), y.columns()));
    Span rows = new Span(0, left.columns());
    Span columns = new Span(0, right.columns());
    int across = (columns.size() + TILE - 1) / TILE;
    double products = (double) y.rows() * rows.size() * columns.size();
    boolean alone = (long) across * parts == 1 && !symmetric && products > LEAST_PRODUCTS;
    int down = Rows.parts(rows.size(), Gemm.ROW_UNIT, TILE, alone ? team.size() : 1);
    WorkspacePool<Tile> tiles =
        new WorkspacePool<>(
            () -> new Tile(Math.min(TILE, rows.size()), Math.min(TILE, columns.size()), y.rows()));
    team.forEach(
        Math.multiplyExact(down * parts, across),
        task -> {
          Span terms = new Span(0, y.rows()).part(task % parts, parts, PACKED);
          Span ownRows = rows.part(task / parts % down, down, Gemm.ROW_UNIT);
          Span ownColumns = columns.part(task / parts / down, across, Gemm.ROW_UNIT);
          if (!symmetric || ownRows.from() <= ownColumns.from()) {
            tiles.withWorkspace(
                tile -> {
                  tile.compute(
                      left,
                      ownRows,
                      right,
                      ownColumns,
                      terms,
                      symmetric && ownRows.from() == ownColumns.from());
                  tile.store(sums[task % parts], ownRows, ownColumns, swapped);
                });
          }
        });
    for (int step = 1; step < parts; step *= 2) {
      for (int p = 0; p < parts; p += 2 * step) {
        Rows.addMultiple(sums[p].data, 1, sums[p + step].data, 0, sums[p].data.length);
      }
    }
    return sums[0];
  }

  /** One thread's packed panels, and its sums for a tile. */
  private final class Tile {
    private final double[][] x;
    private final double[][] y;
    private final double[][] partial;
    private final double[][] sums;

    /** The compensated totals, if there are more terms than one sum takes; else the sums. */
    private final double[][] totals;

    Tile(int rows, int columns, int terms) {
      int height = Rows.roundUp(rows, 3);
      int depth = Math.min(PACKED, Rows.roundUp(terms, 3));
      x = Rows.allocate(depth, height);
      y = Rows.allocate(depth, Rows.roundUp(columns, 3));
      partial = Gemm.workspace(columns);
      sums = Rows.allocate(height, columns);
      totals = terms > run * RUNS_IN_A_SUM ? Rows.allocate(height, columns) : sums;
    }

    /** Sums some terms. On the diagonal of a symmetric product, both panels are the same. */
    void compute(View left, Span rows, View right, Span columns, Span terms, boolean diagonal) {
      Span height = new Span(0, Rows.roundUp(rows.size(), 3));
      Span width = new Span(0, columns.size());
      for (int i = 0; i < height.to(); i++) {
        Arrays.fill(sums[i], 0);
        Arrays.fill(totals[i], 0);
      }
      for (int first = terms.from(); first < terms.to(); first += PACKED) {
        team.checkpoint();
        Span packed = new Span(first, first + Math.min(PACKED, terms.to() - first));
        pack(right, packed, columns, y);
        if (!diagonal) {
          pack(left, packed, rows, x);
        }
        for (int p = 0; p < packed.size(); p += run) {
          int end = Math.min(p + run, Rows.roundUp(packed.size(), 3));
          double[][] panel = Arrays.copyOfRange(y, p, end);
          if (diagonal) {
            Gemm.updateUpper(sums, height, panel, panel, width.to(), partial);
          } else {
            Gemm.updateAtOnce(
                sums, height, Arrays.copyOfRange(x, p, end), 0, panel, width, partial);
          }
          int done = first - terms.from() + end;
          if (totals != sums && (done % (run * RUNS_IN_A_SUM) == 0 || done >= terms.size())) {
            for (int i = 0; i < rows.size(); i++) {
              Rows.addCompensated(totals[i], sums[i], diagonal ? i : 0, width.to());
            }
          }
        }
      }
    }

    private void pack(View matrix, Span terms, Span columns, double[][] panel) {
      matrix.copyBlock(terms, columns, panel);
      for (int p = terms.size(); p % 3 != 0; p++) {
        Arrays.fill(panel[p], 0);
      }
    }

    void store(DMatrixRMaj product, Span rows, Span columns, boolean transposed) {
      for (int i = 0; !transposed && i < rows.size(); i++) {
        System.arraycopy(
            totals[i],
            0,
            product.data,
            product.getIndex(rows.from() + i, columns.from()),
            columns.size());
      }
      for (int j = 0; transposed && j < columns.size(); j++) {
        int at = product.getIndex(columns.from() + j, rows.from());
        for (int i = 0; i < rows.size(); i++) {
          product.data[at + i] = totals[i][j];
        }
      }
    }
  }
}
