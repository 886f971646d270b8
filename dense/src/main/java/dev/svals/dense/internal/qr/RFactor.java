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

/** The triangular factor R of the rows absorbed so far. As a view, it has its scale taken out. */
public final class RFactor extends ScaledView {
  private static final int PANEL = Rows.PANEL;

  /** Column j ends with its diagonal entry. */
  private final double[][] columns;

  private final boolean keeps;
  private @Nullable TsqrStep latest;
  private boolean empty = true;

  /** How many triangles went into this one, itself included. Their parts of Q are independent. */
  private int branches = 1;

  /** Starts with no rows, and keeps the reflectors if asked to. */
  RFactor(int order, boolean keeps) {
    super(order);
    this.keeps = keeps;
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

  /** Returns Q·X for the Q of so many rows, if the reflectors were kept. */
  public DMatrixRMaj expand(DMatrixRMaj x, int rows, ThreadTeam team) {
    TsqrStep q = Objects.requireNonNull(latest);
    DMatrixRMaj product = new DMatrixRMaj(rows, x.numCols);
    int strips = ColumnBlocks.count(x.numCols, branches < 2 * team.size() ? team.size() : 1);
    for (int s = 0; s < strips; s++) {
      Span strip = new Span(0, x.numCols).part(s, strips, 1);
      team.submit(
          () -> {
            double[][] part = Rows.allocate(Rows.roundUp(x.numRows, PANEL), strip.size());
            ColumnBlocks.load(x, strip, part);
            q.expand(part, product, strip, team);
          });
    }
    team.finish(() -> {});
    return product;
  }

  boolean isEmpty() {
    return empty;
  }

  /** Absorbs the rows of a chunk, and leaves it empty. */
  void absorb(RowBlock chunk, ThreadTeam team) {
    if (chunk.rows() > 0) {
      raiseScale(Scale.of(NonFiniteEntry.check(chunk.largest())));
      chunk.prepare(scale());
      team.series(() -> note(List.of(factor(chunk, 0, team)), null));
    }
  }

  /**
   * Absorbs the rows of another triangle, by way of an empty chunk. Into no rows, that is exact.
   */
  void absorb(RFactor other, RowBlock chunk, ThreadTeam team) {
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
      for (int i = 0, count = chunk.room(); i < rows(); i += count) {
        chunk.add(other, i, Math.min(count, rows() - i));
        chunk.prepare(scale().over(other.scale()));
        pieces.add(factor(chunk, i / PANEL * PANEL, team));
      }
      note(pieces, other.latest);
      branches += other.branches;
    }
  }

  private void note(List<TsqrStep.Piece> pieces, @Nullable TsqrStep source) {
    latest = keeps ? new TsqrStep(latest, pieces, source) : null;
  }

  /**
   * The QR of R stacked on a chunk that is zero left of a column. For each panel of columns, only
   * the same rows of R take part. The first rows are factored by themselves if they are enough:
   * stacked on zeros, they would leave a Q that reaches into rows that do not exist.
   */
  private TsqrStep.Piece factor(RowBlock chunk, int firstColumn, ThreadTeam team) {
    boolean stacked = !empty || chunk.rows() < columns.length;
    empty = false;
    BlockReflector q = chunk.reflector;
    NavigableMap<Integer, StoredBlockReflector> panels = new TreeMap<>();
    for (int k = firstColumn; k < columns.length; k += PANEL) {
      team.checkpoint();
      int count = Math.min(PANEL, columns.length - k);
      chunk.takePanel(k, count);
      for (int j = 0; j < count; j++) {
        System.arraycopy(columns[k + j], k, q.v[j], 0, j + 1);
        Arrays.fill(q.v[j], j + 1, RowBlock.TOP, 0);
      }
      boolean any = q.factor(count, new Span(stacked ? 0 : RowBlock.TOP + k, chunk.end()));
      for (int j = 0; j < count; j++) {
        System.arraycopy(q.triangle[j], 0, columns[k + j], k, j + 1);
      }
      if (k + PANEL < columns.length && (any || !stacked)) {
        chunk.reflectLater(columns, k, team);
      }
      if (keeps && any) {
        panels.put(k, new StoredBlockReflector(q, count));
      }
    }
    return new TsqrStep.Piece(chunk.clear(), panels);
  }
}
