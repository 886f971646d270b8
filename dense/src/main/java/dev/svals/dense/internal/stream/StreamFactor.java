package dev.svals.dense.internal.stream;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.core.internal.runtime.Span;
import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.internal.matrix.ScaledView;
import dev.svals.dense.internal.matrix.View;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.dense.internal.precise.DoubledQr;
import dev.svals.dense.internal.precise.DoubledReduction;
import dev.svals.dense.internal.qr.StreamingQr;
import dev.svals.dense.internal.reduction.Route;

/** The triangular factor of a stream of rows, in either precision. */
interface StreamFactor {
  /** Returns the factor of no rows, in double-double or in double. */
  static StreamFactor of(int columns, boolean doubled) {
    return doubled
        ? new InDoubleDouble(new DoubledQr(columns))
        : new InDouble(new StreamingQr(columns));
  }

  void add(View block, ThreadTeam team);

  /** Adds another factor, which stands for so many rows and stays as it is. */
  void merge(StreamFactor other, long rows, ThreadTeam team);

  ScaledView triangle(ThreadTeam team);

  Bidiagonal reduce(Route route, Execution execution);

  /** The usual factor. */
  record InDouble(StreamingQr qr) implements StreamFactor {
    @Override
    public void add(View block, ThreadTeam team) {
      qr.add(block, new Span(0, block.rows()), team);
    }

    @Override
    public void merge(StreamFactor other, long rows, ThreadTeam team) {
      if (other instanceof InDouble alike) {
        qr.merge(alike.qr, team);
      } else {
        add(Views.of(other.triangle(team).restored()), team);
      }
    }

    @Override
    public ScaledView triangle(ThreadTeam team) {
      return qr.triangle(team);
    }

    @Override
    public Bidiagonal reduce(Route route, Execution execution) {
      return route.reduce(qr.triangle(execution.team()), execution);
    }
  }

  /** The factor for refined and certified values. */
  record InDoubleDouble(DoubledQr qr) implements StreamFactor {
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
        add(Views.of(other.triangle(team).restored()), team);
      }
    }

    @Override
    public ScaledView triangle(ThreadTeam team) {
      return qr.triangle(team);
    }

    @Override
    public Bidiagonal reduce(Route route, Execution execution) {
      return DoubledReduction.reduce(qr.triangle(execution.team()), execution);
    }
  }
}
