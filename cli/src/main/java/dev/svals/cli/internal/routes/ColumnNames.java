package dev.svals.cli.internal.routes;

import dev.svals.io.internal.limits.Failure;
import java.util.List;

/**
 * What the columns of a matrix are called.
 *
 * @param names one for each, or none
 */
public record ColumnNames(List<String> names) {
  /** Refuses to standardize a column. */
  void refuseConstant(int column) {
    boolean named = !names.isEmpty() && !names.get(column).isEmpty();
    throw new Failure(
        "column "
            + (named ? Failure.quote(names.get(column)) : (column + 1) + " of the matrix")
            + " is constant, so it cannot be standardized; --drop leaves it out");
  }
}
