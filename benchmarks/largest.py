"""Times the warm library beside scipy.sparse.linalg.svds, and checks its values against SciPy's.

The arguments are the command that runs the Java side, whose last word names the cases.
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


def gaussian(rows, columns, seed=1):
    return numpy.random.default_rng(seed).standard_normal((rows, columns))


def data(rows, columns):
    """Rank 200 with weights 1/i, under noise."""
    signal = gaussian(rows, 200, 2) / numpy.arange(1, 201) @ gaussian(200, columns, 3)
    return signal + 0.05 * gaussian(rows, columns)


CASES = {
    "sparse": (
        ("grid", lambda: grid(200), 10),
        ("random", lambda: scattered(200_000, 50_000, 10, 1), 10),
        ("skewed", lambda: scattered(200_000, 50_000, 20, 4), 50),
    ),
    "largest": (
        ("data, 4000 x 4000", lambda: data(4000, 4000), 10),
        ("data, 20000 x 2000", lambda: data(20_000, 2000), 10),
        ("Gaussian, 3000 x 3000", lambda: gaussian(3000, 3000), 10),
    ),
}


def main(java, folder):
    print("| matrix | values | svals | svds | speed |\n|---|---|---|---|---|")
    for name, make, k in CASES[java[-1]]:
        matrix = make()
        dense = isinstance(matrix, numpy.ndarray)
        file = folder / ("matrix.npy" if dense else "matrix.npz")
        if dense:
            numpy.save(file, matrix)
        else:
            scipy.sparse.save_npz(file, matrix, compressed=False)
        ours, *values = map(float, subprocess.check_output([*java, file, str(k)]).split())
        peer, found = best(
            3 if dense else 2,
            lambda: scipy.sparse.linalg.svds(matrix, k, return_singular_vectors=dense),
        )
        assert_close(values, numpy.sort(found[1] if dense else found)[::-1], min(matrix.shape))
        print(f"| {name} | {k} | {ours:.2f} s | {peer:.2f} s | {peer / ours:.2f}x |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], pathlib.Path(scratch))
