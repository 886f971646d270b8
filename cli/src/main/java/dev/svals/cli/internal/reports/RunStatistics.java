package dev.svals.cli.internal.reports;

import dev.svals.solver.Statistics;
import dev.svals.svd.internal.routes.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What --stats says of one matrix. Without results, there are no counts and no plan. */
public final class RunStatistics {
  private RunStatistics() {}

  /** Returns the lines for standard error. */
  public static List<String> lines(Problem problem, @Nullable Results results, String times) {
    boolean dense = problem.way() != Problem.Way.BIDIAGONAL;
    List<String> lines = new ArrayList<>();
    lines.add(
        "matrix: "
            + problem.rows()
            + " x "
            + problem.columns()
            + (problem.isSparse() ? ", sparse" : dense ? ", dense" : ", bidiagonal"));
    if (results != null) {
      lines.add("work: " + work(results));
      lines.add("sweep kernel: plain");
    }
    lines.add("time: " + times);
    lines.add("route: " + route(problem));
    if (results != null) {
      lines.add("plan: " + results.result().route());
      lines.add("wasted sweeps: " + work(results).wastedSweeps());
    }
    return lines;
  }

  /** Returns the fields for JSON. They have no times, so the output is the same on every run. */
  public static Map<String, Object> fields(Problem problem, @Nullable Results results) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("route", route(problem));
    if (results != null) {
      Statistics work = work(results);
      fields.put("plan", results.result().route().toString());
      fields.put("sweeps", work.sweeps());
      fields.put("passes", work.passes());
      fields.put("rejected_shifts", work.rejectedShifts());
      fields.put("wasted_sweeps", work.wastedSweeps());
      fields.put("deflations", work.deflations());
      fields.put("early_deflations", work.earlyDeflations());
      fields.put("splits", work.splits());
      fields.put("stalled_blocks", work.stalledBlocks());
    }
    return fields;
  }

  private static Statistics work(Results results) {
    return results.result().spectrum().statistics();
  }

  private static String route(Problem problem) {
    return problem.way().name().toLowerCase(Locale.ROOT);
  }
}
