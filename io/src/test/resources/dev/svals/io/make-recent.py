"""Writes recent.h5.xz, crowded.h5.xz and vast.h5.xz. Needs h5py with HDF5 2.

Each matrix is [1 2; 3 4; 5 6], unless a comment says otherwise.
"""

import ctypes
import lzma
import os

import h5py
import numpy

MATRIX = numpy.arange(1.0, 7).reshape(3, 2)


def pack(name):
    with open(name, "rb") as raw, open(name + ".xz", "wb") as packed:
        packed.write(lzma.compress(raw.read()))
    os.remove(name)


with h5py.File("recent.h5", "w", libver="latest") as file:
    file.attrs["flag"] = True
    file.attrs["opaque"] = numpy.void(b"ab")
    file["T"] = numpy.dtype(">f8")
    file.create_dataset("named", data=MATRIX, dtype=file["T"])
    for name, most in dict(fixed=(9, 9), rows=(None, 2), columns=(3, None), both=(None, None)).items():
        file.create_dataset(name, data=MATRIX, chunks=(2, 1), maxshape=most, compression="gzip")

    attributes = file.create_dataset("attributes", data=MATRIX).attrs
    for k in range(60):
        attributes[f"a{k}"] = "x" * 200
    for k in range(30):
        del attributes[f"a{k}"]
    attributes["huge"] = attributes["vast"] = numpy.zeros(10_000)
    attributes["missing_value"] = numpy.void(b"ab")
    attributes["add_offset"] = 1

    # h5py does not wrap the option that leaves the chunks at the edges unfiltered.
    options = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    options.set_chunk((2, 2))
    options.set_shuffle()
    ctypes.CDLL(h5py.h5p.__file__).H5Pset_chunk_opts(ctypes.c_int64(options.id), 2)
    space = h5py.h5s.create_simple((3, 2))
    h5py.Dataset(h5py.h5d.create(file.id, b"edges", h5py.h5t.IEEE_F64LE, space, options))[:] = MATRIX

    # The vector 1 1 1 1 1 2 3, whose LZF is seven bytes too: a literal, a copy, two literals.
    lzf = file.create_dataset("lzf", (7,), "u1", chunks=(7,), compression="lzf")
    lzf.id.write_direct_chunk((0,), bytes([0, 1, 0x40, 0, 1, 2, 3]))

    bits = (MATRIX.astype("<f4").view("<u4") >> 16).astype("<u2")
    file.create_dataset("bfloat16", data=bits.view("V2")).attrs["dtype"] = "bfloat16"

    # The identity; and twice [1+2i 3+4i; 5+6i 7+8i].
    file["bool"] = (255 * numpy.eye(2, dtype="u1")).view(bool)
    file["pairs"] = pairs = numpy.arange(1.0, 9).view(complex).reshape(2, 2)
    kind = h5py.h5t.COMPLEX_IEEE_F64LE
    native = h5py.h5d.create(file.id, b"complex", kind, h5py.h5s.create_simple((2, 2)))
    native.write(h5py.h5s.ALL, h5py.h5s.ALL, pairs, kind)
pack("recent.h5")

# Long names fill a heap of two levels, as 20,000 short ones would. The first blocks are freed.
with h5py.File("crowded.h5", "w", libver="latest") as file:
    names = [f"{k:x<400}" for k in range(1800)]
    file["a"] = MATRIX
    for name in names:
        file[name] = file["a"]
    for name in ["a"] + names[:300]:
        del file[name]
pack("crowded.h5")

# A small matrix in a chunk of 1 GB, which was never written.
with h5py.File("vast.h5", "w", libver="latest") as file:
    file.create_dataset("vast", (3, 2), "f8", chunks=(2**26, 2), maxshape=(None, None))
pack("vast.h5")
