"""Writes awkward.h5: rare names, types and chunks, in HDF5's oldest layout. Needs h5py.

Each group serves one test.
"""

import h5py
import numpy

MATRIX = numpy.arange(1.0, 7).reshape(3, 2)

with h5py.File("awkward.h5", "w") as file:
    # A symbol table, links in the header, and links in a heap.
    for name, ordered, spare in ("table", False, 0), ("header", True, 0), ("heap", True, 9):
        group = file.create_group("names/" + name, track_order=ordered)
        group[b"a\xe4"] = MATRIX
        group[b"a\xf6"] = 2 * MATRIX
        group["gr\u00f6\u00dfe".encode()] = 3 * MATRIX
        for k in range(spare):
            group[str(k)] = h5py.SoftLink("/")

    types = file.create_group("types")
    types["a"] = MATRIX
    types["long"] = MATRIX.astype(numpy.longdouble)
    types["opaque"] = numpy.void(b"abc")
    types["named"] = numpy.dtype("f8")
    types.create_dataset("regions", (2,), h5py.regionref_dtype)
    types.create_dataset("endless", (3 * 10**9,), "u1", chunks=(1000,))
    layout = h5py.VirtualLayout((3, 2), "f8")
    layout[:] = h5py.VirtualSource(types["a"])
    types.create_virtual_dataset("virtual", layout)

    chunks = file.create_group("chunks")
    chunks.create_dataset("zeros", (10**9, 2), "f8", chunks=(1000, 2))
    chunks.create_dataset("hole", (2, 2), "f8", chunks=(1, 2))[0] = [1, 2]
    masked = chunks.create_dataset("masked", data=MATRIX, chunks=(1, 2), compression="gzip", shuffle=True)
    masked.id.write_direct_chunk((1, 0), MATRIX[1].tobytes(), filter_mask=3)
    # One layer of these chunks is more than an eighth of the tests' heap.
    deep = numpy.zeros((6 * 10**6, 3, 2), "u1")
    deep[-1] = MATRIX
    chunks.create_dataset("deep", data=deep, chunks=(len(deep), 1, 1), compression="gzip")
