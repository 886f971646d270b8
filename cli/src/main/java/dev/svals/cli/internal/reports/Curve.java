package dev.svals.cli.internal.reports;

/** Numbers to plot, any zeros last, with the index of the first, counted from 1. */
public final class Curve {
  final double[] values;
  final long first;

  /** The number of positive values, which are those that a logarithmic axis can show. */
  final int positive;

  Curve(double[] values, long first) {
    this.values = values;
    this.first = first;
    int count = 0;
    for (double value : values) {
      count += value > 0 ? 1 : 0;
    }
    positive = count;
  }
}
