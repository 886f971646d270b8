"""Times whole runs of --each beside a whole NumPy script, in turns, with values checked."""

import json
import os
import pathlib
import statistics
import struct
import subprocess
import sys
import tempfile

import numpy

from command import SVALS, assert_close, best

MODEL_SCRIPT = """
import json, struct, sys, numpy
with open(sys.argv[1], "rb") as file:
    size, = struct.unpack("<Q", file.read(8))
    for name, tensor in json.loads(file.read(size)).items():
        if len(tensor["shape"]) == 2:
            start, end = tensor["data_offsets"]
            file.seek(8 + size + start)
            layer = numpy.fromfile(file, "<f4", (end - start) // 4).reshape(tensor["shape"])
            values = numpy.linalg.svd(layer.astype(numpy.float64), compute_uv=False)
            print("# " + name, *values.tolist(), sep="\\n")
"""
STACK_SCRIPT = """
import sys, numpy
spectra = numpy.linalg.svd(numpy.load(sys.argv[1]).astype(numpy.float64), compute_uv=False)
for k, values in enumerate(spectra.tolist()):
    sys.stdout.write(f"# [{k}]\\n" + "\\n".join(map(repr, values)) + "\\n")
"""
LAYERS = {"qkv": (2304, 768), "out": (768, 768), "up": (3072, 768), "down": (768, 3072)}
BLOCKS = 8
TURNS = 3


def write_model(file, random):
    header, tensors, end = {}, [], 0
    for block in range(BLOCKS):
        for layer, shape in LAYERS.items():
            for part, size in (("weight", shape), ("bias", shape[:1])):
                tensors.append(random.standard_normal(size, dtype=numpy.float32))
                start, end = end, end + tensors[-1].nbytes
                header[f"blocks.{block}.{layer}.{part}"] = {
                    "dtype": "F32",
                    "shape": size,
                    "data_offsets": (start, end),
                }
    text = json.dumps(header).encode()
    file.write_bytes(b"".join([struct.pack("<Q", len(text)), text, *map(bytes, tensors)]))


def write_stack(file, random):
    numpy.save(file, random.standard_normal((5000, 32, 32)))


CASES = {
    "model": ("model.safetensors", write_model, MODEL_SCRIPT, ""),
    "small-heap": ("model.safetensors", write_model, MODEL_SCRIPT, "-Xmx256m"),
    "stack": ("stack.npy", write_stack, STACK_SCRIPT, ""),
}


def run(command, environment=None):
    """The time of a command, and the spectra that it printed."""
    seconds, output = best(1, lambda: subprocess.check_output(command, env=environment))
    blocks = output.decode().split("# ")[1:]
    return seconds, [[float(word) for word in block.partition("\n")[2].split()] for block in blocks]


def main(cases, folder):
    subprocess.check_output([SVALS, "--version"])  # It may have to build first.
    print("| case | svals | NumPy script | speed |\n|---|---|---|---|")
    for case in cases:
        name, write, script, flag = CASES[case]
        file = folder / name
        write(file, numpy.random.default_rng(1))
        environment = {**os.environ, "JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} {flag}"}
        ours, peer = [], []
        for _ in range(TURNS):
            seconds, spectra = run([SVALS, "--each", "--quiet", file], environment)
            ours.append(seconds)
            seconds, expected = run([sys.executable, "-c", script, file])
            peer.append(seconds)
            for values, theirs in zip(spectra, expected, strict=True):
                assert_close(values, theirs, len(theirs))
        ours, peer = statistics.median(ours), statistics.median(peer)
        print(f"| {case} | {ours:.2f} s | {peer:.2f} s | {peer / ours:.2f}x |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1:] or CASES, pathlib.Path(scratch))
