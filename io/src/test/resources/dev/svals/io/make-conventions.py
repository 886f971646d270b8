"""Writes fills.nc.xz, cells.h5ad.xz and counts.h5.xz. Needs netCDF4, anndata and h5py.

Each matrix is [1 2; 3 4; 5 6] without its incomplete rows, unless a comment says otherwise.
"""

import lzma
import os

import anndata
import h5py
import netCDF4
import numpy
import scipy.sparse

MATRIX = numpy.arange(1.0, 7).reshape(3, 2)
GAP = numpy.ma.masked_equal([[1, 2], [7, 0], [3, 4], [5, 6]], 0)

with netCDF4.Dataset("fills.nc", "w") as file:
    file.createDimension("t", 4)
    file.createDimension("x", 2)

    def variable(name, kind, **options):
        return file.createVariable(name, kind, ("t", "x"), **options)

    for kind in "f8", "f4", "i2", "u2", "i4", "u4", "i8", "u8":
        variable(kind, kind)[:] = GAP
    variable("stated", "f4", fill_value=-99.9)[:] = GAP
    missing = variable("missing", "i2")
    missing.missing_value = numpy.int16(-9)
    missing[:] = GAP
    variable("unwritten", "f8", chunksizes=(1, 2))[:3] = MATRIX
    # [200 2; 3 4; 5 6]; and all four rows, with 255 in the gap.
    unsigned = variable("unsigned", "i1", fill_value=-1)
    unsigned[:] = numpy.ma.where(GAP == 1, -56, GAP)
    unsigned._Unsigned = "true"
    variable("bytes", "u1")[:] = GAP

cells = anndata.AnnData(scipy.sparse.csr_matrix(MATRIX), obsm={"X_pca": numpy.ones((3, 2))})
cells.layers["columns"] = scipy.sparse.csc_matrix(MATRIX)
cells.write_h5ad("cells.h5ad", compression="gzip")

# As 10x Genomics writes it: [1 2; 0 4], whose pointers would fit rows too.
with h5py.File("counts.h5", "w") as file:
    square = scipy.sparse.csc_matrix([[1, 2], [0, 4]])
    for name in "data", "indices", "indptr", "shape":
        file["matrix/" + name] = getattr(square, name)
    file["matrix/barcodes"] = [b"AC", b"GT"]

for name in "fills.nc", "cells.h5ad", "counts.h5":
    with open(name, "rb") as raw, open(name + ".xz", "wb") as packed:
        packed.write(lzma.compress(raw.read()))
    os.remove(name)
