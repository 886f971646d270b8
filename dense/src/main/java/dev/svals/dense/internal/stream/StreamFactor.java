package dev.svals.dense.internal.stream;

import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.doubledouble.DoubleDoubleTsqr;
import dev.svals.dense.internal.matrix.ScaledView;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.qr.SequentialTsqr;

/** The R factor of a stream of rows, in either precision. */
interface StreamFactor {
  /** Returns the factor of no rows, in double-double or in double. */
  static StreamFactor of(int columns, boolean doubleDouble) {
    return doubleDouble
        ? new InDoubleDouble(new DoubleDoubleTsqr(columns))
        : new InDouble(new SequentialTsqr(columns));
  }

  void add(View block, ThreadTeam team);

  /** Merges in the factor of another stream of this many rows, which is not changed. */
  void merge(StreamFactor other, long rows, ThreadTeam team);

  ScaledView rFactor(ThreadTeam team);

  /** The factor in double. */
  record InDouble(SequentialTsqr qr) implements StreamFactor {
    @Override
    public void add(View block, ThreadTeam team) {
      qr.add(block, new Span(0, block.rows()), team);
    }

    @Override
    public void merge(StreamFactor other, long rows, ThreadTeam team) {
      if (other instanceof InDouble alike) {
        qr.merge(alike.qr, team);
      } else {
        add(Views.of(other.rFactor(team).restored()), team);
      }
    }

    @Override
    public ScaledView rFactor(ThreadTeam team) {
      return qr.rFactor(team);
    }
  }

  /** The factor for refined and certified values. */
  record InDoubleDouble(DoubleDoubleTsqr qr) implements StreamFactor {
    @Override
    public void add(View block, ThreadTeam team) {
      qr.add(block, new Span(0, block.rows()), team);
    }

    @Override
    public void merge(StreamFactor other, long rows, ThreadTeam team) {
      if (other instanceof InDoubleDouble alike) {
        qr.merge(alike.qr, team);
      } else {
        qr.inheritRounding(rows);
        add(Views.of(other.rFactor(team).restored()), team);
      }
    }

    @Override
    public ScaledView rFactor(ThreadTeam team) {
      return qr.rFactor(team);
    }
  }
}
