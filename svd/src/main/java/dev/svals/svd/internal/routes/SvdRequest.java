package dev.svals.svd.internal.routes;

import dev.svals.core.internal.runtime.ThreadTeam;
import dev.svals.dense.Reduction;
import dev.svals.dense.Sides;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.solver.Options;
import dev.svals.svd.internal.centring.Centring;
import org.jspecify.annotations.Nullable;

/**
 * What is wanted of a matrix.
 *
 * @param sides the vectors that are wanted, if any
 * @param share the share of the squared Frobenius norm after which further values may be left out;
 *     infinite if there is none
 */
public record SvdRequest(
    Options options,
    Reduction reduction,
    Columns columns,
    @Nullable Sides sides,
    ResourcePolicy policy,
    double share) {
  /** What is done to the columns first. */
  public enum Columns {
    AS_GIVEN,
    CENTRED,
    STANDARDIZED
  }

  /** Asks for all values that the options select. */
  public SvdRequest(
      Options options,
      Reduction reduction,
      Columns columns,
      @Nullable Sides sides,
      ResourcePolicy policy) {
    this(options, reduction, columns, sides, policy, Double.POSITIVE_INFINITY);
  }

  /** Returns the same request with a share that is enough. */
  public SvdRequest withShare(double enough) {
    return new SvdRequest(options, reduction, columns, sides, policy, enough);
  }

  SvdRequest with(Options other) {
    return new SvdRequest(other, reduction, columns, sides, policy, share);
  }

  boolean hasShare() {
    return share <= 1;
  }

  /** Returns the options, with the threads that the caller can spare at this moment. */
  @Override
  public Options options() {
    int threads = policy.threadsOf(options.threads());
    return threads == options.threads() ? options : options.withThreads(threads);
  }

  /** Returns the same request as the dense layer takes it. */
  DenseRequest dense() {
    return new DenseRequest(
        DenseRequest.Choice.valueOf(reduction.name()),
        options(),
        wantsLeft()
            ? DenseRequest.Vectors.BOTH
            : wantsVectors() ? DenseRequest.Vectors.RIGHT : DenseRequest.Vectors.NONE);
  }

  /** Returns whether the options leave the route open, and do not ask for a dense reduction. */
  boolean allowsAnyRoute() {
    return reduction == Reduction.AUTO && !options.refinement() && !options.certification();
  }

  void requireOfferedForComplex() {
    if (centres()) {
      throw policy.refusal("the matrix is complex, and only real columns can be centred");
    }
  }

  /** Returns how many of the largest values are all that is wanted, or 0. */
  int largest() {
    int count = options.selection().largestCount();
    return count == Integer.MAX_VALUE ? 0 : count;
  }

  boolean wantsVectors() {
    return sides != null;
  }

  boolean wantsLeft() {
    return sides == Sides.LEFT || sides == Sides.BOTH;
  }

  boolean centres() {
    return columns != Columns.AS_GIVEN;
  }

  boolean standardizes() {
    return columns == Columns.STANDARDIZED;
  }

  ThreadTeam newTeam() {
    return new ThreadTeam(options().threads());
  }

  /** Returns a centring, unless it would have to standardize constant columns. */
  Centring accept(Centring centring) {
    int[] constant = centring.constantColumns();
    if (constant.length > 0) {
      throw policy.refusal(policy.constant(constant));
    }
    return centring;
  }
}
