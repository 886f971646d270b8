package dev.svals.sparse.internal.blocks;

import static dev.svals.core.internal.arithmetic.Rounding.EPSILON;

import dev.svals.bounds.Bidiagonal;
import dev.svals.core.internal.arithmetic.Rounding;
import dev.svals.core.internal.runtime.Execution;
import dev.svals.dense.internal.driver.BidiagonalForm;
import dev.svals.dense.internal.driver.Decomposer;
import dev.svals.dense.internal.driver.DenseRequest;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.dense.internal.matrix.Argsort;
import dev.svals.dense.internal.matrix.SignConvention;
import dev.svals.dense.internal.matrix.Views;
import dev.svals.solver.Options;
import dev.svals.solver.Progress;
import dev.svals.solver.Selection;
import dev.svals.solver.Spectrum;
import dev.svals.sparse.internal.matrices.CompressedMatrix;
import dev.svals.sparse.internal.matrices.IndexSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The k largest singular triplets of a matrix, merged from those of its {@link DiagonalBlocks}.
 * Blocks are taken in the order of their {@link NormBounds}. Once k values are known, a block whose
 * bound does not exceed the k-th is left out, and the others are asked only for larger values.
 */
public final class BlockwiseTriplets {
  /** Solves one block. */
  public interface Solver {
    /**
     * Returns the largest triplets that the options select, of the block with these columns and
     * this many rows. It may leave out those whose values do not exceed a floor, if that is not 0.
     */
    Triplets solve(CompressedMatrix columns, int rows, Options options, double floor);
  }

  /** The fraction of the limit by which the bound of a block that is left out may be too large. */
  private static final double MARGIN_FRACTION = 1.0 / 4;

  /**
   * Blocks with no more rows and columns together go first. They cost little more than reading
   * them, and may raise the k-th value for the large ones.
   */
  private static final int TINY_EXTENT = 64;

  /** One of the triplets that were found for a block. */
  private record Candidate(double value, int block, int index, Triplets triplets) {}

  private static final Comparator<Candidate> DESCENDING =
      Comparator.comparingDouble(Candidate::value)
          .reversed()
          .thenComparingInt(Candidate::block)
          .thenComparingInt(Candidate::index);

  private final DiagonalBlocks blocks;
  private final int order;
  private final int k;
  private final Options options;
  private final PriorityQueue<Candidate> best = new PriorityQueue<>(DESCENDING.reversed());
  private final Set<String> steps = new LinkedHashSet<>();

  private BlockwiseTriplets(DiagonalBlocks blocks, int k, Options options) {
    this.blocks = blocks;
    order = Math.min(blocks.height, blocks.matrix.count());
    this.k = Math.min(k, order);
    this.options = options;
  }

  /** Returns the k largest values, with the vectors that are wanted and that the solver gives. */
  public static Triplets find(
      DiagonalBlocks blocks, int k, Options options, DenseRequest.Vectors vectors, Solver solver) {
    BlockwiseTriplets search = new BlockwiseTriplets(blocks, k, options);
    search.solveBlocks(solver);
    return search.merged(vectors);
  }

  private void solveBlocks(Solver solver) {
    Execution execution = DenseRequest.execution(options);
    double[] bounds =
        blocks.count() > 1 ? NormBounds.of(blocks, execution.team()) : new double[blocks.count()];
    int[] byBound = Argsort.descending(bounds);
    int[] queue =
        IntStream.concat(
                Arrays.stream(byBound).filter(block -> blocks.extent(block) <= TINY_EXTENT),
                Arrays.stream(byBound).filter(block -> blocks.extent(block) > TINY_EXTENT))
            .toArray();
    double margin =
        MARGIN_FRACTION * Math.max(options.tolerance(), Rounding.promised(order) * EPSILON);
    double total = (double) blocks.height + blocks.matrix.count();
    double norm = 0;
    long done = 0;
    for (int block : queue) {
      Execution part = execution.part(done / total, (done + blocks.extent(block)) / total);
      done += blocks.extent(block);
      double floor = best.size() < k ? 0 : best.element().value;
      double needed = Math.min(Double.MAX_VALUE, floor + margin * norm);
      if (best.size() < k || (bounds[block] > needed && !isTinyAndBelow(block, needed))) {
        part.report(0);
        Triplets found =
            solver.solve(blocks.extract(block), blocks.rows(block).size(), within(part), floor);
        admit(block, found);
        norm = Math.max(norm, found.values().length == 0 ? 0 : found.values()[0]);
      }
    }
    execution.report(1);
  }

  /**
   * The Schur test ignores signs, so it alone would leave every copy of a signed block to solve.
   */
  private boolean isTinyAndBelow(int block, double norm) {
    return blocks.extent(block) <= TINY_EXTENT
        && NormBounds.isBelow(blocks.extract(block), blocks.rows(block).size(), norm);
  }

  /** Returns the options for a block, whose progress is a part of the whole. */
  private Options within(Execution part) {
    double[] reported = {0};
    return options
        .withSelection(Selection.largest(k))
        .withProgress(
            (stage, fraction) -> {
              if (stage == Progress.Stage.REDUCING) {
                reported[0] = Math.max(reported[0], fraction);
              }
              part.report(reported[0]);
            });
  }

  private void admit(int block, Triplets found) {
    steps.addAll(found.steps());
    for (int i = 0; i < found.values().length; i++) {
      best.add(new Candidate(found.values()[i], block, i, found));
      if (best.size() > k) {
        best.remove();
      }
    }
  }

  /** Where the blocks have fewer than k values in all, the rest are zeros. */
  private Triplets merged(DenseRequest.Vectors vectors) {
    List<Candidate> chosen = best.stream().sorted(DESCENDING).toList();
    double[] values = new double[k];
    Arrays.setAll(values, c -> c < chosen.size() ? chosen.get(c).value : 0);
    Spectrum spectrum =
        BidiagonalForm.of(Bidiagonal.of(values, new double[Math.max(0, k - 1)]), false)
            .solve(options.withSelection(Selection.all()));
    DMatrixRMaj u = vectors == DenseRequest.Vectors.BOTH ? vectors(chosen, true) : null;
    DMatrixRMaj v = vectors == DenseRequest.Vectors.NONE ? null : vectors(chosen, false);
    if (v != null) {
      SignConvention.fix(u, v, 0, order, () -> values);
    }
    List<String> route = new ArrayList<>(List.of("independent blocks"));
    route.addAll(steps);
    route.add("merge");
    return new Triplets(
            blocks.height,
            blocks.matrix.count(),
            spectrum.values(),
            u,
            v,
            spectrum,
            null,
            spectrum.route().steps())
        .after(route);
  }

  private DMatrixRMaj vectors(List<Candidate> chosen, boolean left) {
    DMatrixRMaj all = IndexSet.vectors(left ? blocks.height : blocks.matrix.count(), k);
    for (int c = 0; c < chosen.size(); c++) {
      Candidate one = chosen.get(c);
      IndexSet own = left ? blocks.rows(one.block) : blocks.columns(one.block);
      DMatrixRMaj found = Objects.requireNonNull(left ? one.triplets.u() : one.triplets.v());
      for (int p = 0; p < own.size(); p++) {
        all.unsafe_set(own.get(p), c, found.unsafe_get(p, one.index));
      }
    }
    if (chosen.size() < k) {
      complete(all, chosen.size());
    }
    return all;
  }

  /**
   * Adds null vectors after the vectors of all blocks. Any that are orthogonal to those will do,
   * and the first k coordinates have room for enough.
   */
  private void complete(DMatrixRMaj vectors, int known) {
    Options plain = Options.defaults().withThreads(options.threads());
    Triplets leading =
        Decomposer.decompose(
            Views.transposed(Views.of(Arrays.copyOf(vectors.data, k * k), k, k)),
            DenseRequest.ofVectors(plain, false));
    DMatrixRMaj basis = Objects.requireNonNull(leading.v());
    for (int i = 0; i < k; i++) {
      System.arraycopy(basis.data, i * k + known, vectors.data, i * k + known, k - known);
    }
  }
}
