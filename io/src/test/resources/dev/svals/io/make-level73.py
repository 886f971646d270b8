"""Writes level73.mat: variables laid out as MATLAB's save -v7.3 does. Needs h5py."""

import h5py
import numpy


def mark(node, kind):
    node.attrs["MATLAB_class"] = numpy.bytes_(kind)
    return node


with h5py.File("level73.mat", "w", userblock_size=512) as file:
    dense = numpy.array([[1.5, 2, 3], [4, 5, 6]])
    mark(file.create_dataset("dense", data=dense.T, compression="gzip"), "double")
    mark(file.create_dataset("large", data=numpy.array([[2**63], [1]], "u8")), "uint64")
    mark(file.create_dataset("text", data=numpy.array([[111], [107]], "u2")), "char")
    sparse = mark(mark(file.create_group("Problem"), "struct").create_group("A"), "double")
    sparse.attrs["MATLAB_sparse"] = numpy.uint64(3)
    sparse["data"] = [7.0, 8.0]
    sparse["ir"] = numpy.array([2, 0], "u8")
    sparse["jc"] = numpy.array([0, 1, 2], "u8")
with open("level73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
