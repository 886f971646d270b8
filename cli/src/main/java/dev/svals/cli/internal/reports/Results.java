package dev.svals.cli.internal.reports;

import dev.svals.io.internal.command.Document;
import dev.svals.solver.Spectrum;
import dev.svals.svd.internal.routes.Problem;
import dev.svals.svd.internal.routes.SvdResult;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A result as the command reports it.
 *
 * @param given the share of σ_max up to which a value does not count towards the rank, or NaN for
 *     the usual one
 */
public record Results(Problem problem, SvdResult result, double given) {
  /** Returns the rank tolerance. */
  public double tolerance() {
    return Double.isNaN(given) ? result.usualRankTolerance(Math.ulp(1.0)) : given;
  }

  /** Returns how many of the values count towards the rank. */
  public int rank() {
    return result.rank(tolerance());
  }

  /** Returns a note if numbers of this ε would by default have another rank, and else null. */
  public @Nullable String rankDoubt(double epsilon) {
    double theirs = result.usualRankTolerance(epsilon);
    int rank = result.rank(theirs);
    return !Double.isNaN(given) || rank == rank()
        ? null
        : "at the precision of the file's numbers the rank is "
            + rank
            + " (--rank-tolerance "
            + theirs
            + " gives that)";
  }

  /** Returns what is printed for each value, by the name that it has in CSV. */
  public Map<String, double[]> columns(boolean explained) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("value", result.values());
    Spectrum spectrum = result.spectrum();
    if (spectrum.isCertified()) {
      columns.put("lower", spectrum.lowerBounds());
      columns.put("upper", spectrum.upperBounds());
    }
    if (explained) {
      columns.put("share", result.shares());
      columns.put("cumulative", result.cumulativeShares());
    }
    return columns;
  }

  /** Returns the plot of the matrix with this name. */
  public Document plot(String name) {
    return new Plot(
        name + ", " + problem.rows() + " × " + problem.columns(),
        curve(),
        tolerance() * result.largest());
  }

  /** Returns the values as a plot shows them. */
  public Curve curve() {
    return new Curve(result.values(), result.spectrum().valuesAbove() + 1L);
  }
}
