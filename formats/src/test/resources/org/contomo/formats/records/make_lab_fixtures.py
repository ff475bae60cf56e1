"""Writes the files in the folder lab, the way that lab software does.

Needs h5py with the Blosc, bitshuffle, LZ4 and bzip2 filters, SciPy, xarray,
netCDF4, h5netcdf, pandas, PyTables, openpyxl and Octave, all from Debian.
make_lab_fixtures.mjs writes the file of HDF5 2.0. The two of HDF5 1.14 come
from h5py with that version and libver="latest".

Trace k of shot s holds value(s, k, t) at sample t, as in Fixtures.java.
"""
import ctypes
import gzip
import os
import subprocess

import h5py
import netCDF4
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse
import xarray as xr
from h5py import h5d, h5p, h5s, h5t

os.chdir(os.path.join(os.path.dirname(os.path.abspath(__file__)), "lab"))
BLOSC, LZ4, BITSHUFFLE, BZIP2 = 32001, 32004, 32008, 307


def trace(k, shots=12, samples=24):
    s, t = np.mgrid[:shots, :samples]
    return (37 * s + 11 * k + 3 * t * t + 5 * t + s * t) % 101 - 50


A, B = trace(0).astype("i2"), trace(1).astype("i2")


def low_level(f, name, kind, data, setup=lambda properties: None):
    properties = h5p.create(h5p.DATASET_CREATE)
    setup(properties)
    space = h5s.create_simple(data.shape)
    dataset = h5d.create(f.id, name.encode(), kind, space, properties)
    dataset.write(h5s.ALL, h5s.ALL, np.ascontiguousarray(data))


def zipped(name):
    with open(name, "rb") as plain, open(name + ".gz", "wb") as out:
        out.write(gzip.compress(plain.read(), mtime=0))
    os.remove(name)


def filters():
    """Chunks of 299 elements end in a short block and three loose ones."""
    data = trace(0, 13, 23)
    with h5py.File("filters.h5", "w", libver="latest") as f:
        def add(name, kind, number, options, data=data):
            dataset = f.create_dataset(
                name, data=data.astype(kind), chunks=data.shape,
                compression=number, compression_opts=options)
            assert dataset.id.get_chunk_info(0).filter_mask == 0, name

        for kind in "i1", "i2", "f4":
            for block in 0, 64:
                add(f"bitshuffle-{kind}-{block}", kind, BITSHUFFLE, (block, 0))
                add(f"bitshuffle-lz4-{kind}-{block}", kind, BITSHUFFLE,
                    (block, 2))
        add("lz4", "f4", LZ4, (0,))
        add("lz4-blocks", "f4", LZ4, (500,))
        add("lz4-uncompressible", "i1", LZ4, (100,))
        codecs = "blosclz lz4 lz4hc snappy zlib zstd".split()
        for number, codec in enumerate(codecs):
            add(f"blosc-{codec}", "f8", BLOSC, (0, 0, 0, 0, 9, 1, number))
        add("blosc-unshuffled", "f8", BLOSC, (0, 0, 0, 0, 9, 0, 1))
        add("blosc-bits-odd", "f8", BLOSC, (0, 0, 0, 0, 9, 2, 1))
        add("blosc-bits", "f8", BLOSC, (0, 0, 0, 0, 9, 2, 1), trace(0, 16, 23))
        # The traces repeat every 101 shots, which gives far matches.
        add("blosc-blocks", "i2", BLOSC, (0, 0, 0, 0, 9, 1, 0),
            trace(0, 1500, 101))

        library = ctypes.CDLL(h5p.__file__)

        def plain_edges(properties):
            properties.set_chunk((5, 7))
            properties.set_shuffle()
            library.H5Pset_chunk_opts(ctypes.c_int64(properties.id), 2)

        low_level(f, "plain-edges", h5t.STD_I32LE, data, plain_edges)
    zipped("filters.h5")


def types():
    with h5py.File("types.h5", "w", libver="latest") as f:
        for name, size, offset in ("14", 2, 0), ("14-high", 2, 2), (
                "14-of-24", 3, 5):
            kind = (h5t.STD_I16BE if offset else h5t.STD_I16LE).copy()
            kind.set_precision(14)
            kind.set_offset(offset)
            kind.set_size(size)
            low_level(f, "bits-" + name, kind, A)
        f["long-double-be"] = A.astype(">f16")
        quad = h5t.IEEE_F64BE.copy()
        quad.set_size(16)
        quad.set_precision(128)
        quad.set_fields(127, 112, 15, 0, 112)
        quad.set_ebias(16383)
        low_level(f, "quadruple", quad, A.astype("f8"))
        f["type"] = np.dtype("i2")
        f.create_dataset("named", data=A, dtype=f["type"])
        f["attributes"] = A
        attributes = f["attributes"].attrs
        attributes.create("named", 1, dtype=f["type"])
        attributes.update(
            flag=True, pair=1j, opaque=np.void(b"12"), empty=h5py.Empty("f"),
            large=np.zeros(700), larger=np.zeros(800), reference=f.ref,
            table=np.zeros(2, "i4,f8"), text="µ", scale_factor="text")
    np.save("long-double-be.npy", A.astype(">f16"))
    zipped("types.h5")


def links():
    with h5py.File("raw.h5", "w") as f:
        f["run/I"] = A
    for name, version in ("old", "earliest"), ("new", "latest"):
        with h5py.File(f"links-{name}.h5", "w", libver=version) as f:
            f["Messung µ/Größe"] = A
            f["Latest"] = f["Messung µ"]
            f["Latest/again"] = f["Latest/Größe"]
            f["Latest/relative"] = h5py.SoftLink("Größe")
            f["Latest/up"] = h5py.SoftLink("/")
            f["A soft one"] = h5py.SoftLink("/Messung µ/Größe")
    with h5py.File("external.h5", "w") as f:
        f["ground"] = B
        f["records"] = h5py.ExternalLink("C:\\moved\\raw.h5", "/run/I")
        f["group"] = h5py.ExternalLink("raw.h5", "run")
    with h5py.File("large.h5", "w", libver="latest") as f:
        f["records"] = A
        for index in range(2800):
            f[f"{index:0200}"] = f["records"]
    with h5py.File("indexes.h5", "w", libver="latest") as f:
        f.create_dataset("fixed", data=A, chunks=(2, 24))
        f.create_dataset("extensible", data=A, chunks=(1, 1),
                         maxshape=(None, 24))
        f.create_dataset("tree", data=A, chunks=(1, 2), maxshape=(None, None))
        f.create_dataset("paged", (140_012, 24), "i2", chunks=(1, 24),
                         maxshape=(None, 24))[140_000:] = A
    zipped("large.h5")
    zipped("indexes.h5")


def unread():
    """Each has an array that is read, ground, and one that is not."""
    ragged = np.empty(12, object)
    ragged[:] = list(A.astype("f8"))

    def hdf5(name, write):
        with h5py.File(name + ".h5", "w", libver="latest") as f:
            f["ground"] = B
            write(f)

    def virtual(f):
        layout = h5py.VirtualLayout(A.shape, "i2")
        layout[...] = h5py.VirtualSource("raw.h5", "run/I", A.shape)
        f.create_virtual_dataset("records", layout)

    def rows(f):
        f.create_dataset("records", (12,), h5py.vlen_dtype("i2"))
        for shot in range(12):
            f["records"][shot] = A[shot]

    table = np.zeros(12, [("shot", "i2"), ("I", "i2", 24)])
    table["I"] = A
    hdf5("virtual", virtual)
    hdf5("rows", rows)
    hdf5("table", lambda f: f.create_dataset("records", data=table))
    hdf5("bzip2", lambda f: f.create_dataset(
        "records", data=A, chunks=A.shape, compression=BZIP2))
    hdf5("broken", lambda f: f.update(
        records=h5py.ExternalLink("absent.h5", "/I")))
    hdf5("circle", lambda f: f.update(records=h5py.SoftLink("/records")))
    np.savez_compressed("objects.npz", ground=B, records=ragged)
    np.savez_compressed("structured.npz", ground=B, records=table)
    for name, records in [
            ("cell", ragged), ("sparse", scipy.sparse.csc_matrix(A * 1.0)),
            ("structs", table)]:
        scipy.io.savemat(name + ".mat", dict(ground=B, records=records),
                         do_compression=True)
    scipy.io.savemat("labels.mat", dict(
        records=A, labels=np.array(["I", "Q", 2.5], object)))
    # Version 7.3 as MATLAB lays it out.
    with h5py.File("cell-v73.mat", "w", userblock_size=512) as f:
        f["ground"], f["#refs#/a"] = B.T, A.T
        f["records"] = np.array([[f["#refs#/a"].ref]], h5py.ref_dtype)
        for name, kind in ("ground", "int16"), ("records", "cell"):
            f[name].attrs["MATLAB_class"] = np.bytes_(kind)
    with open("cell-v73.mat", "r+b") as f:
        f.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")
    frame = pd.DataFrame(A)
    frame.to_hdf("pandas-fixed.h5", "records", mode="w")
    frame.to_hdf("pandas-table.h5", "records", mode="w", format="table",
                 index=False)
    zipped("pandas-table.h5")
    frame.to_excel("workbook.xlsx")
    frame.to_pickle("frame.pkl")


def netcdf():
    packed = dict(dtype="i2", scale_factor=0.25, add_offset=3.0,
                  _FillValue=-32768)
    holed = A.astype("f8")
    holed[5, 7] = np.nan
    for name, engine in [("netcdf4.nc", "netcdf4"), ("netcdf3.h5", "scipy"),
                         ("h5netcdf.nc", "h5netcdf")]:
        for prefix, data in ("", A * 1.0), ("masked-", holed):
            run = xr.Dataset(
                {"I": (("shot", "time"), data), "ok": ("shot", A[:, 0] > 0)},
                {"time": 0.04 * np.arange(24)})
            run.I.attrs.update({f"note{i}": i for i in range(9)})
            if not prefix or engine != "h5netcdf":
                run.to_netcdf(prefix + name, engine=engine,
                              encoding={"I": packed})
    for name, form in [("classic", "NETCDF3_CLASSIC"), ("4", "NETCDF4"),
                       ("cdf5", "NETCDF3_64BIT_DATA")]:
        with netCDF4.Dataset(f"appended-{name}.nc", "w", format=form) as f:
            f.createDimension("shot", None)
            f.createDimension("time", 23)
            for label, data in ("I", A), ("Q", B):
                variable = f.createVariable(
                    label, "i1", ("shot", "time"), zlib=True, fletcher32=True)
                variable.setncatts(dict(_Unsigned="true", add_offset=-150.0))
                variable.set_auto_maskandscale(False)
                variable[:] = (data[:, :23] + 150).astype("u1").view("i1")
    with netCDF4.Dataset("aborted.nc", "w", format="NETCDF3_CLASSIC") as f:
        f.createDimension("shot", 12)
        f.createDimension("time", 24)
        variable = f.createVariable("I", "i2", ("shot", "time"))
        variable.scale_factor = 0.25
        variable[:9] = A[:9]


filters()
types()
links()
unread()
netcdf()
subprocess.run(["octave", "--no-gui", "--quiet", "--eval", """
    [s, t] = ndgrid(0:11, 0:23);
    I = mod(37*s + 3*t.^2 + 5*t + s.*t, 101) - 50; Q = -I; N = int16(I);
    save_header_format_string('# Created by Octave');
    save octave-one.txt I
    save octave-two.txt I Q
    save octave-int16.txt N
"""], check=True)
