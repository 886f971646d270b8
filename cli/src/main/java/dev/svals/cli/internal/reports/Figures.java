package dev.svals.cli.internal.reports;

import dev.svals.bounds.Bidiagonal;
import dev.svals.bounds.Bounds;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The named numbers of --summary and --bounds, in the order in which they are printed. */
public final class Figures {
  private Figures() {}

  /** Returns the lower bounds of σ_min up to this order. */
  public static Map<String, Number> bounds(Bidiagonal matrix, int order) {
    Map<String, Number> figures = new LinkedHashMap<>();
    double[] thetas = Bounds.thetas(matrix, order);
    for (int p = 1; p <= order; p++) {
      figures.put("theta_" + p, thetas[p - 1]);
    }
    figures.put("laguerre", Bounds.laguerre(matrix));
    figures.put("johnson", Bounds.johnson(matrix));
    return figures;
  }

  /** Returns the figures of --summary, given all values in descending order and the rank. */
  public static Map<String, Number> summary(double[] values, long rank) {
    double largest = values[0];
    double smallest = values[values.length - 1];
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("norm2", largest);
    figures.put(
        "frobenius", Math.scalb(Math.sqrt(scaledSquares(values)), Math.getExponent(largest)));
    figures.put("nuclear", Arrays.stream(values).sum());
    figures.put("smallest", smallest);
    figures.put("condition", smallest == 0 ? Double.POSITIVE_INFINITY : largest / smallest);
    figures.put("rank", rank);
    return figures;
  }

  /**
   * Returns a row of --each --summary: the shape, the summary, and the stable rank (0 for a zero
   * matrix).
   */
  public static Map<String, Number> summaryRow(long rows, int columns, double[] values, long rank) {
    Map<String, Number> figures = new LinkedHashMap<>();
    figures.put("rows", rows);
    figures.put("columns", columns);
    figures.putAll(summary(values, rank));
    double unit = Math.scalb(values[0], -Math.getExponent(values[0]));
    figures.put("stable_rank", unit == 0 ? 0 : scaledSquares(values) / (unit * unit));
    return figures;
  }

  /** Returns Σσ², with each σ in units of the largest one's power of two. */
  private static double scaledSquares(double[] values) {
    int scale = Math.getExponent(values[0]);
    return Arrays.stream(values).map(x -> Math.pow(Math.scalb(x, -scale), 2)).sum();
  }
}
