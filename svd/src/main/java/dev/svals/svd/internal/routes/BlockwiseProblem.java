package dev.svals.svd.internal.routes;

import dev.svals.dense.internal.blas.Norms;
import dev.svals.dense.internal.driver.Triplets;
import dev.svals.solver.Options;
import dev.svals.sparse.internal.blocks.BlockwiseTriplets;
import dev.svals.sparse.internal.blocks.DiagonalBlocks;
import dev.svals.sparse.internal.matrices.CompressedMatrix;

/** A sparse matrix whose largest values come from its independent blocks, each by its own plan. */
final class BlockwiseProblem extends Problem {
  private final CompressedMatrix matrix;
  private final DiagonalBlocks blocks;
  private Way way = Way.LANCZOS;

  BlockwiseProblem(CompressedMatrix matrix, int rows, DiagonalBlocks blocks, SvdRequest request) {
    super(rows, matrix.count(), request);
    this.matrix = matrix;
    this.blocks = blocks;
  }

  @Override
  public Way way() {
    return way;
  }

  @Override
  public boolean isSparse() {
    return way != Way.DENSE;
  }

  @Override
  public SvdResult solve() {
    Triplets merged =
        BlockwiseTriplets.find(
            blocks, request.largest(), request.options(), request.dense().vectors(), this::solve);
    return new SvdResult(this, merged, () -> Norms.wide(matrix.values(), 0, matrix.entries()));
  }

  private Triplets solve(CompressedMatrix columns, int rows, Options options, double floor) {
    Problem block = new ProblemFactory(request.with(options)).ofBlock(columns, rows, floor);
    Triplets found = block.solve().triplets();
    way = fillsIn(block) ? Way.DENSE : way;
    return found;
  }
}
