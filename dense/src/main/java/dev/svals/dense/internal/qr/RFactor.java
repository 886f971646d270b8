package dev.svals.dense.internal.qr;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.blas.ColumnBlocks;
import dev.svals.dense.internal.blas.Rows;
import dev.svals.dense.internal.householder.BlockReflector;
import dev.svals.dense.internal.householder.StoredBlockReflector;
import dev.svals.dense.internal.matrix.NonFiniteEntry;
import dev.svals.dense.internal.matrix.Scale;
import dev.svals.dense.internal.matrix.ScaledView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The R factor of a TSQR, updated by blocked stack-and-factor steps (DTPQRT). As a view, it has its
 * scale taken out.
 */
public final class RFactor extends ScaledView {
  private static final int PANEL = Rows.PANEL;

  /** Column j ends with its diagonal entry. */
  private final double[][] columns;

  private final boolean storesReflectors;
  private @Nullable TsqrStep latest;
  private boolean empty = true;

  /** How many R factors went into this one, itself included. Their parts of Q are independent. */
  private int branches = 1;

  /** Starts with no rows, and stores the reflectors if asked to. */
  RFactor(int order, boolean storesReflectors) {
    super(order);
    this.storesReflectors = storesReflectors;
    columns = new double[order][];
    for (int j = 0; j < order; j++) {
      columns[j] = new double[j + 1];
    }
  }

  @Override
  public double get(int row, int column) {
    return row > column ? 0 : columns[column][row];
  }

  @Override
  protected void shrink(Scale rise) {
    for (double[] column : columns) {
      rise.apply(column, 0, column.length);
    }
  }

  /** Returns Q·X for the Q of this many rows, if the reflectors were stored. */
  public DMatrixRMaj expand(DMatrixRMaj x, int rows, ThreadTeam team) {
    TsqrStep q = Objects.requireNonNull(latest);
    DMatrixRMaj product = new DMatrixRMaj(rows, x.numCols);
    int columnBlocks = ColumnBlocks.count(x.numCols, branches < 2 * team.size() ? team.size() : 1);
    for (int s = 0; s < columnBlocks; s++) {
      Span columnBlock = new Span(0, x.numCols).part(s, columnBlocks, 1);
      team.submit(
          () -> {
            double[][] part = Rows.allocate(Rows.roundUp(x.numRows, PANEL), columnBlock.size());
            ColumnBlocks.load(x, columnBlock, part);
            q.expand(part, product, columnBlock, team);
          });
    }
    team.finish(() -> {});
    return product;
  }

  boolean isEmpty() {
    return empty;
  }

  /** Merges in the rows of a row block, and leaves it empty. */
  void stackAndFactor(RowBlock rowBlock, ThreadTeam team) {
    if (rowBlock.rows() > 0) {
      raiseScale(Scale.of(NonFiniteEntry.check(rowBlock.largest())));
      rowBlock.prepare(scale());
      team.series(() -> recordStep(List.of(factor(rowBlock, 0, team)), null));
    }
  }

  /**
   * Merges in the rows of another R factor, by way of an empty row block. If this factor is empty,
   * that is an exact copy.
   */
  void stackAndFactor(RFactor other, RowBlock rowBlock, ThreadTeam team) {
    raiseScale(other.scale());
    if (empty) {
      for (int j = 0; j < columns.length; j++) {
        System.arraycopy(other.columns[j], 0, columns[j], 0, j + 1);
      }
      empty = other.empty;
      latest = other.latest;
      branches = other.branches;
    } else if (!other.empty) {
      List<TsqrStep.Piece> pieces = new ArrayList<>();
      for (int i = 0, count = rowBlock.capacityLeft(); i < rows(); i += count) {
        rowBlock.add(other, i, Math.min(count, rows() - i));
        rowBlock.prepare(scale().over(other.scale()));
        pieces.add(factor(rowBlock, i / PANEL * PANEL, team));
      }
      recordStep(pieces, other.latest);
      branches += other.branches;
    }
  }

  private void recordStep(List<TsqrStep.Piece> pieces, @Nullable TsqrStep source) {
    latest = storesReflectors ? new TsqrStep(latest, pieces, source) : null;
  }

  /**
   * The QR of R stacked on a row block that is zero left of a column. For each panel of columns,
   * only the same rows of R take part. The first rows are factored by themselves if they are
   * enough: stacked on zeros, they would leave a Q that reaches into rows that do not exist.
   */
  private TsqrStep.Piece factor(RowBlock rowBlock, int firstColumn, ThreadTeam team) {
    boolean stacked = !empty || rowBlock.rows() < columns.length;
    empty = false;
    BlockReflector q = rowBlock.reflector;
    NavigableMap<Integer, StoredBlockReflector> panels = new TreeMap<>();
    for (int k = firstColumn; k < columns.length; k += PANEL) {
      team.checkpoint();
      int count = Math.min(PANEL, columns.length - k);
      rowBlock.takePanel(k, count);
      for (int j = 0; j < count; j++) {
        System.arraycopy(columns[k + j], k, q.v[j], 0, j + 1);
        Arrays.fill(q.v[j], j + 1, RowBlock.TOP, 0);
      }
      boolean any = q.factor(count, new Span(stacked ? 0 : RowBlock.TOP + k, rowBlock.end()));
      for (int j = 0; j < count; j++) {
        System.arraycopy(q.rFactor[j], 0, columns[k + j], k, j + 1);
      }
      if (k + PANEL < columns.length && (any || !stacked)) {
        rowBlock.updateTrailing(columns, k, team);
      }
      if (storesReflectors && any) {
        panels.put(k, new StoredBlockReflector(q, count));
      }
    }
    return new TsqrStep.Piece(rowBlock.clear(), panels);
  }
}
