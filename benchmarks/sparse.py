"""Times the warm library beside scipy.sparse.linalg.svds, and checks its values against SciPy's.

The arguments are the command that runs the Java side.
"""

import pathlib
import subprocess
import sys
import tempfile

import numpy
import scipy.sparse
import scipy.sparse.linalg

from command import assert_close, best


def grid(side):
    path = scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
    return scipy.sparse.kronsum(path, path).tocsr()


def scattered(rows, columns, per_row, power):
    random = numpy.random.default_rng(1)
    i = numpy.repeat(numpy.arange(rows), per_row)
    j = (columns * random.random(i.size) ** power).astype(int)
    return scipy.sparse.csr_matrix((random.standard_normal(i.size), (i, j)), (rows, columns))


def main(java, file):
    print("| matrix | values | svals | svds | speed |\n|---|---|---|---|---|")
    for name, matrix, k in (
        ("grid", grid(200), 10),
        ("random", scattered(200_000, 50_000, 10, 1), 10),
        ("skewed", scattered(200_000, 50_000, 20, 4), 50),
    ):
        scipy.sparse.save_npz(file, matrix, compressed=False)
        ours, *values = map(float, subprocess.check_output([*java, file, str(k)]).split())
        peer, expected = best(
            2, lambda: scipy.sparse.linalg.svds(matrix, k, return_singular_vectors=False)
        )
        assert_close(values, numpy.sort(expected)[::-1], min(matrix.shape))
        print(f"| {name} | {k} | {ours:.2f} s | {peer:.2f} s | {peer / ours:.2f}x |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], pathlib.Path(scratch) / "matrix.npz")
