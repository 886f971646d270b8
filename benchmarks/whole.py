"""Times whole runs of the command beside a whole NumPy script, in turns, with values checked."""

import pathlib
import subprocess
import sys
import tempfile

import numpy

from command import SVALS, assert_close, best

SCRIPT = """
import sys, numpy
print(*numpy.linalg.svd(numpy.load(sys.argv[1]), compute_uv=False), sep="\\n")
"""
SHAPES = ("10", "500", "1000", "2000", "4000", "100000x200")


def run(*command):
    return best(1, lambda: [float(word) for word in subprocess.check_output(command).split()])


def main(shapes, file):
    print("| size | svals | NumPy script | speed |\n|---|---|---|---|")
    for shape in shapes:
        sides = [int(side) for side in shape.split("x")]
        numpy.save(file, numpy.random.default_rng(1).standard_normal((sides[0], sides[-1])))
        ours, peer = [], []
        while len(ours) < 2 or (len(ours) < 9 and sum(peer) < 10):
            seconds, values = run(SVALS, file)
            ours.append(seconds)
            seconds, expected = run(sys.executable, "-c", SCRIPT, file)
            peer.append(seconds)
            assert_close(values, expected, len(expected))
        speed = min(peer) / min(ours)
        print(f"| {shape} | {min(ours):.2f} s | {min(peer):.2f} s | {speed:.2f}x |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:] or SHAPES, pathlib.Path(scratch) / "matrix.npy")
