"""Times the whole command: its start beside an idle JVM, and its reading beside numpy.loadtxt."""

import os
import pathlib
import subprocess
import tempfile
import time

import numpy

SVALS = pathlib.Path(__file__).resolve().parent.parent / "svals"
COLUMNS = 30


def best(runs, action):
    """The least time of some runs, and the last result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = action()
        times.append(time.perf_counter() - start)
    return min(times), result


def assert_close(values, expected, order):
    """Holds values to the promised error."""
    allowed = (8 + 4 * order**0.5) * 2.0**-52 * expected[0]
    numpy.testing.assert_allclose(values, expected, rtol=0, atol=allowed)


def time_svals(runs, path, matrix, java_options=""):
    """The time of the command on a file, with its values checked against NumPy's."""
    environment = {**os.environ, "JAVA_OPTS": java_options}
    seconds, output = best(runs, lambda: subprocess.check_output([SVALS, path], env=environment))
    expected = numpy.linalg.svd(matrix, compute_uv=False)
    assert_close([float(word) for word in output.split()], expected, len(expected))
    return seconds


def main(folder):
    random = numpy.random.default_rng(1)
    csv, npy = folder / "matrix.csv", folder / "matrix.npy"

    (folder / "Idle.java").write_text("class Idle { public static void main(String[] a) {} }")
    subprocess.check_call(["javac", "Idle.java"], cwd=folder)
    idle, _ = best(20, lambda: subprocess.check_call(["java", "Idle"], cwd=folder))
    matrix = random.standard_normal((10, 10))
    numpy.savetxt(csv, matrix, delimiter=",")
    print(f"10 x 10: svals {time_svals(20, csv, matrix):.3f} s, idle JVM {idle:.3f} s")

    print(f"| rows x {COLUMNS}, -Xmx128m | digits | svals, whole run | numpy.loadtxt | ratio |")
    for rows in (200_000, 2_000_000):
        matrix = random.standard_normal((rows, COLUMNS))
        for digits in (6, 17):
            numpy.savetxt(csv, matrix, delimiter=",", fmt=f"%.{digits}g")
            peer, read = best(2, lambda: numpy.loadtxt(csv, delimiter=","))
            ours = time_svals(2, csv, read, "-Xmx128m")
            print(f"| {rows} | {digits} | {ours:.2f} s | {peer:.2f} s | {peer / ours:.2f} |")
        numpy.save(npy, matrix)
        print(f"| {rows} | .npy | {time_svals(2, npy, matrix, '-Xmx128m'):.2f} s | | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(pathlib.Path(scratch))
