"""Times the warm library on sparse matrices beside scipy.sparse.linalg.svds, and checks both.

The arguments are the command that runs the Java side. SHRINK=20 divides the sizes, for a trial.
"""

import os
import pathlib
import subprocess
import sys
import tempfile

import numpy
import scipy.linalg
import scipy.sparse
import scipy.sparse.linalg

from command import assert_close, best

SHRINK = int(os.environ.get("SHRINK", "1"))
SOLVERS = ("arpack", "propack")
TURNS = 2


def grid(points):
    side = round(points**0.5)
    path = scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
    return scipy.sparse.kronsum(path, path).tocsr()


def scattered(rows, columns, per_row, power):
    random = numpy.random.default_rng(1)
    i = numpy.repeat(numpy.arange(rows), per_row)
    j = (columns * random.random(i.size) ** power).astype(int)
    return scipy.sparse.csr_matrix((random.standard_normal(i.size), (i, j)), (rows, columns))


def graph(nodes, edges_per_node, connected=False, weighted=False):
    """D^(-1/2) A D^(-1/2) of a random graph. A random tree is added to connect it."""
    random = numpy.random.default_rng(1)
    i, j = random.integers(nodes, size=(2, int(edges_per_node * nodes)))
    if connected:
        later = numpy.arange(1, nodes)
        i, j = numpy.r_[i, later], numpy.r_[j, random.integers(later)]
    i, j = i[i != j], j[i != j]
    a = scipy.sparse.csr_matrix((random.uniform(0.5, 1.5, i.size), (i, j)), (nodes, nodes))
    a = a + a.T
    if not weighted:
        a.data[:] = 1
    degrees = a @ numpy.ones(nodes)
    scale = scipy.sparse.diags(numpy.where(degrees > 0, degrees, 1) ** -0.5)
    return (scale @ a @ scale).tocsr()


def hankel(length, noise):
    """The trajectory matrix of five sines under noise."""
    time = numpy.arange(length)
    series = noise * numpy.random.default_rng(2).standard_normal(length)
    for i, frequency in enumerate((0.05, 0.31, 0.7, 1.3, 2.1)):
        series += numpy.sin(frequency * (time + 1)) / (1 + i)
    window = 2 * length // 5
    return scipy.linalg.hankel(series[:window], series[window - 1 :])


# A name, the matrix of a size, the size, k, and whether the k values are known to be 1.
LARGEST = (
    ("grid", grid, 40_000, 10, False),
    ("random", lambda n: scattered(4 * n, n, 10, 1), 50_000, 10, False),
    ("skewed", lambda n: scattered(4 * n, n, 20, 4), 50_000, 50, False),
    ("graph in pieces", lambda n: graph(n, 0.9), 5000, 5, True),
    ("graph in pieces", lambda n: graph(n, 0.9), 50_000, 5, True),
    ("weighted graph in pieces", lambda n: graph(n, 0.9, weighted=True), 20_000, 5, True),
    ("connected graph", lambda n: graph(n, 2, connected=True), 50_000, 5, False),
)


def ours(java, folder, task, matrix, number):
    """The figure that the Java side prints first, and its values."""
    dense = isinstance(matrix, numpy.ndarray)
    file = folder / ("matrix.npy" if dense else "matrix.npz")
    if dense:
        numpy.save(file, matrix)
    else:
        scipy.sparse.save_npz(file, matrix, compressed=False)
    figure, *values = map(float, subprocess.check_output([*java, task, file, str(number)]).split())
    return figure, values


def svds(matrix, k, solver):
    """The values, descending, or None if the solver gives up."""
    # PROPACK does not restart, and by default stops after 10 k steps.
    steps = max(600, 10 * k) if solver == "propack" else None
    try:
        values = scipy.sparse.linalg.svds(
            matrix, k, solver=solver, maxiter=steps, return_singular_vectors=False, random_state=1
        )
    except (numpy.linalg.LinAlgError, scipy.sparse.linalg.ArpackError):
        return None
    return numpy.sort(values)[::-1]


def print_largest(java, folder):
    print("| matrix | order | values | svals | ARPACK | PROPACK | speed over the faster |")
    print("|---|---|---|---|---|---|---|")
    for name, make, size, k, ones in LARGEST:
        matrix = make(size // SHRINK)
        order = min(matrix.shape)
        mine, times, found = numpy.inf, dict.fromkeys(SOLVERS, numpy.inf), {}
        for _ in range(TURNS):
            seconds, values = ours(java, folder, "largest", matrix, k)
            mine = min(mine, seconds)
            for solver in SOLVERS:
                # A solver that has given up, or is far behind the other, gets no second turn.
                if solver in found and times[solver] > 2 * min(times.values()):
                    continue
                seconds, found[solver] = best(1, lambda: svds(matrix, k, solver))
                if found[solver] is not None:
                    times[solver] = min(times[solver], seconds)
        expected = numpy.ones(k) if ones else found["arpack"]
        assert_close(values, expected, order)
        cells = [
            "gives up"
            if found[solver] is None
            else f"{times[solver]:.3f} s"
            + ("" if numpy.allclose(found[solver], expected, rtol=1e-8) else ", misses values")
            for solver in SOLVERS
        ]
        speed = min(times.values()) / mine
        print(f"| {name} | {order} | {k} | {mine:.3f} s | {' | '.join(cells)} | {speed:.2f}x |")


def print_shares(java, folder):
    print("\n| a share of 0.95 | components | sparse | dense | speed |\n|---|---|---|---|---|")
    flat = scattered(10_000 // SHRINK, 1000 // SHRINK, 10, 1)
    falling = (flat @ scipy.sparse.diags(1 / numpy.arange(1, flat.shape[1] + 1))).tocsr()
    for name, matrix in (("flat spectrum", flat), ("falling spectrum", falling)):
        dense = matrix.toarray()
        exact = numpy.linalg.svd(dense - dense.mean(axis=0), compute_uv=False)
        count = 1 + numpy.searchsorted(numpy.cumsum(exact**2), 0.95 * numpy.sum(exact**2))
        times = [numpy.inf, numpy.inf]
        for _ in range(TURNS):
            for side, form in enumerate((matrix, dense)):
                seconds, variances = ours(java, folder, "share", form, 0.95)
                values = numpy.sqrt(numpy.array(variances) * (len(dense) - 1))
                assert_close(values, exact[:count], len(exact))
                times[side] = min(times[side], seconds)
        speed = times[1] / times[0]
        print(f"| {name} | {count} | {times[0]:.3f} s | {times[1]:.3f} s | {speed:.2f}x |")


def count_products(matrix, k, solver):
    calls = []

    def counted(factor):
        return lambda x: calls.append(1) or factor @ x

    operator = scipy.sparse.linalg.LinearOperator(
        matrix.shape, counted(matrix), counted(matrix.T), dtype=float
    )
    return "gives up" if svds(operator, k, solver) is None else len(calls)


def print_products(java, folder):
    print("\n| products of a Hankel operator | values | svals | ARPACK | PROPACK |")
    print("|---|---|---|---|---|")
    for name, noise, k in (("sines", 0.5, 10), ("sines", 0.5, 20), ("mostly noise", 50, 10)):
        matrix = hankel(2000 // SHRINK, noise)
        products, values = ours(java, folder, "operator", matrix, k)
        assert_close(values, numpy.linalg.svd(matrix, compute_uv=False)[:k], min(matrix.shape))
        peers = " | ".join(str(count_products(matrix, k, solver)) for solver in SOLVERS)
        print(f"| {name} | {k} | {products:.0f} | {peers} |")


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    with tempfile.TemporaryDirectory() as scratch:
        for table in (print_largest, print_shares, print_products):
            table(sys.argv[1:], pathlib.Path(scratch))
