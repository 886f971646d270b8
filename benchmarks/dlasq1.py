"""Times DLASQ1 of a given LAPACK library for the race table.

usage: dlasq1.py LIBRARY SECONDS FILE
FILE holds the diagonal, the superdiagonal and a zero, as native doubles. It is overwritten by the
values, the least time and INFO.
"""

import ctypes
import pathlib
import sys
import time
from array import array


def main(library, seconds, name):
    dlasq1 = ctypes.CDLL(library).dlasq1_
    file = pathlib.Path(name)
    entries = file.read_bytes()
    n = len(entries) // 16
    vector = ctypes.c_double * n
    work, info = (ctypes.c_double * (4 * n))(), ctypes.c_int()
    times = []
    while sum(times) < float(seconds) or not times:
        d, e = vector.from_buffer_copy(entries), vector.from_buffer_copy(entries, 8 * n)
        arguments = ctypes.byref(ctypes.c_int(n)), d, e, work, ctypes.byref(info)
        start = time.perf_counter()
        dlasq1(*arguments)
        times.append(time.perf_counter() - start)
    file.write_bytes(bytes(d) + array("d", [min(times), info.value]).tobytes())


if __name__ == "__main__":
    main(*sys.argv[1:])
