"""Writes plain.h5: datasets as h5py and netCDF lay them out. Needs h5py.

The entries of each array count up from 1 in NumPy's order.
"""

import h5py
import numpy


def counting(kind, *shape):
    return numpy.arange(1, 1 + numpy.prod(shape)).reshape(shape).astype(kind)


with h5py.File("plain.h5", "w", userblock_size=1024, libver=("v110", "v110")) as file:
    types = file.create_group("types")
    for name, kind in dict(f8=">f8", f4="<f4", f2=">f2", i2=">i2", u8="<u8").items():
        types[name] = counting(kind, 3, 2)
    file["complex"] = counting("f4", 2, 4).view("c8")
    file["bool"] = numpy.eye(2, dtype=bool)
    stack = counting("f8", 3, 5, 4)
    file.create_dataset(
        "gzip", data=stack, chunks=(2, 2, 3), compression="gzip", shuffle=True, fletcher32=True
    )
    # Chunks of one entry cannot shrink, so they skip the filter.
    file.create_dataset("lzf", data=stack[:1, :1], chunks=(1, 1, 1), compression="lzf", shuffle=True)
    file.create_dataset("gaps", (2, 2), "f8", chunks=(1, 2))[1] = [1, 2]
    odd = file.create_group("odd")
    odd.create_dataset("filled", (2, 2), "f8", chunks=(1, 2), fillvalue=9)[1] = [1, 2]
    odd.create_dataset("unwritten", (2, 2), "f8")
    odd.create_dataset("vast", (10**9, 2, 2), "f8", chunks=(1, 2, 2), maxshape=(None, None, 2))
    odd.create_dataset("scaled", data=counting("i4", 3, 2), scaleoffset=0)
    odd.create_dataset("paged", (1100, 2), "u1", chunks=(1, 2))[0] = [1, 2]
    file.create_dataset("packed", data=counting("i2", 3, 2)).attrs["scale_factor"] = 0.5
    file["bias"] = [1.0, 2.0]
    file["title"] = "text"
    file["outside"] = h5py.ExternalLink("other.h5", "/a")
    types["loop"] = file["/"]
