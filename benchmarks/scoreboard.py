"""The headline benchmark: 19 everyday questions, beside the faster of MKL and OpenBLAS on each.

    micromamba create -y -p MKL -c conda-forge python=3.12 numpy scipy scikit-learn "libblas=*=*mkl"
    micromamba create -y -p OPENBLAS -c conda-forge python=3.12 numpy scipy scikit-learn "libblas=*=*openblas"
    PEERS="MKL OPENBLAS" benchmarks/run scoreboard [QUESTION[:ROWSxCOLUMNS[:K]]...]

Each side runs in a process of its own, on all processors. They take turns three times. A turn's
figure is its least time, and a side's figure is the median of its turns. Every answer of ours is
checked against each peer's.
"""

import math
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

import numpy

import peer

QUESTIONS = """
    values:100x100 values:300x300 values:1000x1000 values:3000x3000 values:100000x200
    vectors:100x100 vectors:300x300 vectors:1000x1000 vectors:2000x2000 vectors:100000x200
    largest:4000x4000:10 largest:10000x2000:100 pca:50000x384:50 pca:2000x10000:10
    pinv:2000x500 fit:5000x1000 fit:100000x20 complex-values:1000x1000 complex-vectors:500x500
""".split()

TURNS = 3
TURN_SECONDS = 0.4
WARM_UP_SECONDS = 2

# MKL's threads spin for 0.2 s after a call, and would take a core from the next side.
REST_SECONDS = 0.25


class Side:
    """A process that answers lines of "QUESTION K SECONDS FILE" as peer.py describes."""

    def __init__(self, command):
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.version = self.read()

    def read(self):
        line = self.process.stdout.readline()
        if not line:
            sys.exit(f"{self.process.args[0]} has ended")
        return line.strip()

    def turn(self, question, k, seconds, file):
        print(question, k, seconds, file, file=self.process.stdin, flush=True)
        least = float(self.read())
        self.values, self.probe = (numpy.array(self.read().split(), float) for _ in range(2))
        time.sleep(REST_SECONDS)
        return least


def matrix_for(question, rows, columns):
    random = numpy.random.default_rng(1)
    if question in ("largest", "pca"):
        signal = random.standard_normal((rows, 200)) / numpy.arange(1, 201)
        noise = 0.05 * random.standard_normal((rows, columns))
        return signal @ random.standard_normal((200, columns)) + noise
    if question.startswith("complex"):
        return random.standard_normal((rows, 2 * columns)).view(complex)
    return random.standard_normal((rows, columns + (question == "fit")))


def check(ours, theirs, order):
    """The values may differ by the limit of each side, and the probes by 1e-9."""
    for found, expected, share in (
        (ours.values, theirs.values, 2 * (8 + 4 * math.sqrt(order)) * 2.0**-52),
        (ours.probe, theirs.probe, 1e-9),
    ):
        allowed = share * abs(expected).max(initial=0)
        numpy.testing.assert_allclose(found, expected, rtol=0, atol=allowed)


def measure(word, ours, peers, file):
    question, shape, k = (word + ":0").split(":")[:3]
    rows, columns = map(int, shape.split("x"))
    numpy.save(file, matrix_for(question, rows, columns))
    ours.turn(question, k, WARM_UP_SECONDS, file)
    sides = [ours, *peers]
    turns = [[side.turn(question, k, TURN_SECONDS, file) for side in sides] for _ in range(TURNS)]
    for other in peers:
        check(ours, other, min(rows, columns))
    file.unlink()
    return [statistics.median(times) for times in zip(*turns)]


def main(java, words, folder):
    ours = Side(java)
    peers = [Side([f"{home}/bin/python", peer.__file__]) for home in os.environ["PEERS"].split()]
    print("\n".join(side.version for side in (ours, *peers)))
    names = " | ".join(side.version.split()[0] for side in (ours, *peers))
    print(f"\n| question | {names} | speed |\n" + "|---" * (len(peers) + 3) + "|")
    ratios = {}
    for word in words:
        times = measure(word, ours, peers, folder / f"{len(ratios)}.npy")
        ratios[word] = min(times[1:]) / times[0]
        cells = " | ".join(f"{1000 * seconds:.{3 + (seconds >= 1)}g} ms" for seconds in times)
        print(f"| {word} | {cells} | {ratios[word]:.2f}x |", flush=True)
    worst = min(ratios, key=ratios.get)
    mean = statistics.geometric_mean(ratios.values())
    print(f"\ngeometric mean {mean:.2f}x; worst {ratios[worst]:.2f}x, {worst}")


if __name__ == "__main__":
    end = sys.argv.index("scoreboard") + 1
    asked = [
        question
        for word in sys.argv[end:]
        for question in ([word] if ":" in word else QUESTIONS)
        if question == word or question.startswith(word + ":")
    ]
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:end], asked or QUESTIONS, pathlib.Path(scratch))
