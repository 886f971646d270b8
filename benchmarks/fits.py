"""Times the warm library beside numpy.linalg.lstsq and pinv, and checks its answers against NumPy's.

The arguments are the command that runs the Java side.
"""

import pathlib
import subprocess
import sys
import tempfile

import numpy

from command import best


def main(java, file):
    print("| call | size | svals | NumPy | speed |\n|---|---|---|---|---|")
    for call, rows, columns in (
        ("lstsq", 1000, 1000),
        ("lstsq", 5000, 1000),
        ("lstsq", 100_000, 200),
        ("pinv", 1000, 1000),
    ):
        both = numpy.random.default_rng(1).standard_normal((rows, columns + 1))
        numpy.save(file, both)
        a, b = both[:, :-1].copy(), both[:, -1].copy()
        ours, *x = map(float, subprocess.check_output([*java, file, call]).split())
        if call == "pinv":
            peer, expected = best(5, lambda: numpy.linalg.pinv(a) @ b)
        else:
            peer, expected = best(5, lambda: numpy.linalg.lstsq(a, b, rcond=None)[0])
        numpy.testing.assert_allclose(x, expected, rtol=0, atol=1e-10 * abs(expected).max())
        print(f"| {call} | {rows} x {columns} | {ours:.3f} s | {peer:.3f} s | {peer / ours:.2f}x |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:], pathlib.Path(scratch) / "both.npy")
