"""Writes the record files in this folder. Needs NumPy, SciPy, h5py and Octave.

Trace k of shot s holds value(s, k, t) at sample t; Fixtures.java has the same formula.
"""
import os
import subprocess
import zipfile

import h5py
import numpy as np
import scipy.io

os.chdir(os.path.dirname(os.path.abspath(__file__)))


def trace(k, shots=12, samples=24):
    s, t = np.mgrid[:shots, :samples]
    return (37 * s + 11 * k + 3 * t * t + 5 * t + s * t) % 101 - 50


A, B, C, D = (trace(k) for k in range(4))
Z = A + 1j * B
TYPES = "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8".split()


def typed(code):
    """Unsigned numbers have their top bit set; floats are in eighths."""
    dtype = np.dtype(code)
    if dtype.kind == "u":
        return ((A + 200).astype("u8") << np.uint64(8 * dtype.itemsize - 8)).astype(dtype)
    return (A / 8 if dtype.kind == "f" else A).astype(dtype)


every_type = {name + code: typed(order + code) for name, order in [("le_", "<"), ("be_", ">")] for code in TYPES}

# NumPy
np.save("plain.npy", A.astype("f4"))
np.save("fortran.npy", np.asfortranarray(A.astype(">i2")))
np.save("complex.npy", Z.astype("c8"))
np.save("single.npy", A[0].astype("f8"))
np.save("text.npy", np.array(["a", "b"]))
with open("version2.npy", "wb") as f:
    np.lib.format.write_array(f, A.astype("i1"), version=(2, 0))
np.savez("stored.npz", records=A.astype("i2"), dt=0.04, note="text", settings=np.array({"a": 1}))
np.savez_compressed("types.npz", le_f16=(A / 8).astype(np.longdouble), **every_type)
np.savez_compressed(
    "layouts.npz", A=A, B=B, C=C, D=D, Z=Z, columns=A.T, pair=np.stack([A, B], 1),
    time_channel_shot=np.stack([A.T, B.T], 1), iq_last=np.stack([A, B], 2),
    iq_and_channels=np.array([[A, C], [B, D]]), one_pair=np.stack([A[0], B[0]]),
    spare=A[None, :, None, :], aborted=np.where(np.arange(12)[:, None] < 9, A, 0),
    hole=np.where(np.arange(12 * 24).reshape(12, 24) == 7 * 24 + 17, np.nan, A))
limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 100
np.savez("zip64.npz", records=A.astype("i2"))
zipfile.ZIP64_LIMIT = limit

# h5py
with h5py.File("types.h5", "w") as f:
    f.update(every_type, le_f16=(A / 8).astype(np.longdouble))

with h5py.File("one.h5", "w") as f:
    f.create_dataset("run3/raw/I", data=A.astype("i2"), chunks=(5, 7), compression="gzip", shuffle=True)
    f["run3"].attrs["operator"] = "text"
    f["run3/note"] = "text"
    f["run3/dt"] = 0.04
    f["run3/loop"] = f["run3"]
    f["run3/soft"] = h5py.SoftLink("/run3/raw/I")

for name, version in [("chunks-old.h5", "earliest"), ("chunks-new.h5", "latest")]:
    with h5py.File(name, "w", libver=version) as f:
        def chunked(name, data=A.astype("i2"), chunks=(5, 7), **options):
            return f.create_dataset(name, data=data, chunks=chunks, **options)

        chunked("plain")
        chunked("single", chunks=(12, 24), compression="gzip")
        chunked("fletcher", compression="gzip", shuffle=True, fletcher32=True)
        chunked("lzf", data=A.astype("f4"), compression="lzf")
        chunked("skipped", data=A.astype("i1"), chunks=(4, 6), compression="lzf")
        chunked("roomy", maxshape=(40, 50))
        chunked("appended", chunks=(1, 1), maxshape=(None, 24))
        chunked("appended_gzip", chunks=(1, 24), maxshape=(None, 24), compression="gzip")
        chunked("unlimited", maxshape=(None, None), compression="gzip")
        chunked("columns", data=A.T.astype("i2"), maxshape=(24, None))
        chunked("complex", data=Z.astype("c8"), compression="gzip")
        chunked("pair", data=np.stack([A, B], 1).astype("i1"), chunks=(5, 1, 7))
        chunked("scaled", scaleoffset=0)
        for label, options in [("aborted", {}), ("aborted_appended", {"maxshape": (None, 24)})]:
            f.create_dataset(label, (12, 24), "i2", chunks=(4, 24), **options)[:8] = A[:8]
        f.create_dataset("filled", (12, 24), "i2", fillvalue=-999)[:9] = A[:9]
        f.create_dataset("unwritten", (12, 24), "f4")
        for label, setup in [("compact", lambda p: p.set_layout(h5py.h5d.COMPACT)),
                             ("early", lambda p: (p.set_chunk((5, 7)), p.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)))]:
            properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
            setup(properties)
            space = h5py.h5s.create_simple(A.shape)
            h5py.Dataset(h5py.h5d.create(f.id, label.encode(), h5py.h5t.STD_I16LE, space, properties))[...] = A
        if version == "latest":
            chunked("paged", data=trace(0, 48).astype("i1"), chunks=(1, 1))
            layout = h5py.VirtualLayout(A.shape, "i2")
            layout[...] = h5py.VirtualSource(".", "plain", A.shape)
            f.create_virtual_dataset("virtual", layout)

with h5py.File("deep.h5", "w", libver="latest") as f:
    f["g/" * 40 + "records"] = A.astype("i1")

# Version 7.3 as MATLAB lays it out: a user block, reversed axes, and a class on every array.
with h5py.File("v73.mat", "w", userblock_size=512) as f:
    def variable(name, data, kind, **options):
        f.create_dataset(name, data=data.T, **options).attrs["MATLAB_class"] = np.bytes_(kind)

    variable("A", A.astype("f8"), "double", chunks=(7, 12), compression="gzip")
    variable("s/B", B.astype("i2"), "int16")
    variable("Z", Z.astype("c8").view([("real", "f4"), ("imag", "f4")]), "single")
    variable("pair", np.stack([A, B], 1).astype("i2"), "int16")
    variable("note", np.array([[104, 105]], "u2"), "char")
    variable("#refs#/a", A.astype("i1"), "int8")
with open("v73.mat", "r+b") as f:
    f.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\0\2IM")

# SciPy
variables = dict(A=A.astype("f4"), Z=Z.astype("c8"), pair=np.stack([A, B], 1).astype("i2"), note="text",
                 cell=np.array([1, "a"], object), s=dict(label="x", B=B.astype("i2"), dt=0.04))
scipy.io.savemat("scipy.mat", variables)
scipy.io.savemat("scipy-compressed.mat", variables, do_compression=True)

# Octave
subprocess.run(["octave", "--no-gui", "--quiet", "--eval", """
    [s, t] = ndgrid(0:11, 0:23);
    trace = @(k) mod(37*s + 11*k + 3*t.^2 + 5*t + s.*t, 101) - 50;
    A = trace(0); B = trace(1); Z = single(complex(A, B)); pair = int16(permute(cat(3, A, B), [1 3 2]));
    s = struct('label', 'x', 'B', int8(B), 'dt', 0.04); note = 'text'; column = A(1, :)'; empty = [];
    save -v6 octave-v6.mat A Z pair s note column empty
    save -v7 octave-v7.mat A Z pair s note column empty
    save -v4 octave-v4.mat column
    Z = double(Z); save_header_format_string('# Created by Octave');
    save -hdf5 octave.h5 Z
"""], check=True)
