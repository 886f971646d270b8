package dev.svals.svd;

import dev.svals.core.internal.input.Checks;
import dev.svals.dense.Reduction;
import dev.svals.dense.Sides;
import dev.svals.solver.Options;
import dev.svals.svd.internal.routes.ResourcePolicy;
import dev.svals.svd.internal.routes.SvdRequest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Memory policy and wording of refusals for library calls. */
enum LibraryPolicy implements ResourcePolicy {
  INSTANCE;

  private static final long MEGABYTE = 1 << 20;

  static SvdRequest request(Options options, SvdRequest.Columns columns, @Nullable Sides sides) {
    return new SvdRequest(
        Checks.requirePresent(options, "options"), Reduction.AUTO, columns, sides, INSTANCE);
  }

  @Override
  public boolean fits(double bytes) {
    return bytes <= Runtime.getRuntime().maxMemory();
  }

  @Override
  public String shortage(double bytes, String what) {
    return what
        + " needs about "
        + (long) Math.ceil(bytes / MEGABYTE)
        + " MB of memory, and the Java heap has "
        + Runtime.getRuntime().maxMemory() / MEGABYTE
        + " MB";
  }

  @Override
  public String askingForLargest(boolean withoutDenseOptions) {
    return "Selection.largest(k)"
        + (withoutDenseOptions ? " without refinement and certification" : "");
  }

  @Override
  public String constant(int[] columns) {
    return "constant columns cannot be standardized: "
        + Arrays.toString(columns)
        + ", counted from 0";
  }

  @Override
  public RuntimeException refusal(String message) {
    return new IllegalArgumentException(message);
  }
}
