"""A peer's side of the scoreboard. ScoreboardRun.java is ours.

It prints its versions. Then for each line "QUESTION K SECONDS FILE" it repeats the question for so
long, and prints three lines: the least time, the singular values, and a probe of the rest of the
answer that no choice of signs changes, such as U·Σ·Vᴴ·(1, …, 1). Where there are several calls
that a user would accept, the first turn tries them all, and the later ones keep the fastest.
"""

import sys
import time

import numpy
import scipy.sparse.linalg
import sklearn.decomposition
import threadpoolctl


def triplets(u, s, vh):
    return numpy.sort(s)[::-1], (u @ (s * vh.sum(axis=1))).real


def svds(a, k, solver):
    return lambda: scipy.sparse.linalg.svds(a, k, solver=solver), lambda found: triplets(*found)


def pca(a, k, solver):
    model = sklearn.decomposition.PCA(k, svd_solver=solver)
    return (
        lambda: model.fit_transform(a),
        lambda scores: (model.singular_values_, scores @ model.components_.sum(axis=1)),
    )


def calls(question, a, k):
    """Returns pairs: the call that is timed, and what turns its result into values and a probe."""
    if question.endswith("values"):
        return [(lambda: numpy.linalg.svd(a, compute_uv=False), lambda s: (s, []))]
    if question.endswith("vectors"):
        return [(lambda: numpy.linalg.svd(a, full_matrices=False), lambda found: triplets(*found))]
    if question == "largest":
        return [svds(a, k, "arpack"), svds(a, k, "propack")]
    if question == "pca":
        return [pca(a, k, "arpack")] + [pca(a, k, "covariance_eigh")] * (len(a) > a.shape[1])
    if question == "pinv":
        return [(lambda: numpy.linalg.pinv(a), lambda inverse: ([], inverse.sum(axis=1)))]
    design, b = a[:, :-1].copy(), a[:, -1].copy()
    return [(lambda: numpy.linalg.lstsq(design, b), lambda found: ([], found[0]))]


def least_time(call, seconds):
    least, end = float("inf"), time.perf_counter() + seconds
    while (start := time.perf_counter()) < end:
        result = call()
        least = min(least, time.perf_counter() - start)
    return least, result


def main():
    blas = next(pool for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas")
    name = {"mkl": "MKL", "openblas": "OpenBLAS"}[blas["internal_api"]]
    print(
        f"{name} {blas['version']}, {blas['num_threads']} threads, NumPy {numpy.__version__},"
        f" SciPy {scipy.__version__}, scikit-learn {sklearn.__version__}",
        flush=True,
    )
    loaded = None
    for line in sys.stdin:
        question, k, seconds, file = line.rstrip("\n").split(" ", 3)
        if file != loaded:
            loaded, ways = file, calls(question, numpy.load(file), int(k))
        runs = [(*least_time(way[0], float(seconds)), way) for way in ways]
        least, result, way = min(runs, key=lambda run: run[0])
        ways = [way]
        print(least)
        for numbers in way[1](result):
            print(*map(float, numbers), flush=True)


if __name__ == "__main__":
    main()
