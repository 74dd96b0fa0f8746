"""Writes small HDF5 plotfiles in the layouts of Chombo, GRChombo, PLUTO and AMReX.

The base level has 8 x 4 cells. The variable "one" is 1, and "cell id" is i + 100 j.
"""
import h5py
import numpy as np

BOX = np.dtype([(name, "<i4") for name in ("lo_i", "lo_j", "hi_i", "hi_j")])
BASE = [(0, 0, 3, 3), (4, 0, 7, 3)]
NESTED = [(2, [(4, 2, 11, 5)])]


def write(name, finer=NESTED, root=(), level=(), amrex=False, apart=False, ghosts=0, **storage):
    with h5py.File(name, "w") as file:
        number = (lambda value: np.array([value])) if amrex else (lambda value: value)
        file.attrs.update(num_components=number(2), num_levels=number(1 + len(finer)), **dict(root))
        file.attrs.update(component_0=np.bytes_("one"), component_1=np.bytes_("cell id"))
        file.create_group("Chombo_global").attrs["SpaceDim"] = number(2)
        scale = 1
        for depth, (ratio, boxes) in enumerate([(1, BASE)] + finer):
            scale *= ratio
            group = file.create_group(f"level_{depth}")
            group.attrs.update(dx=number(0.25 / scale), time=number(2.5), **dict(level))
            group.attrs["prob_domain"] = np.array((0, 0, 8 * scale - 1, 4 * scale - 1), BOX)
            group["boxes"] = np.array(boxes, BOX)
            if not amrex:
                group.create_group("data_attributes").attrs["outputGhost"] = np.array((ghosts, ghosts), "i4,i4")
            ids = [np.add.outer(100.0 * np.arange(j - ghosts, l + ghosts + 1), np.arange(i - ghosts, k + ghosts + 1)).ravel()
                   for i, j, k, l in boxes]
            ones = [np.ones_like(each) for each in ids]
            arrays = [ones, ids] if apart else [[np.concatenate(pair) for pair in zip(ones, ids)]]
            group["data:offsets=0"] = np.cumsum([0] + [len(each) for each in arrays[0]])
            for index, array in enumerate(arrays):
                group.create_dataset(f"data:datatype={index}", data=np.concatenate(array or [[]]), **storage)


def pluto(name, geometry, logr=0, start=1.0):
    write(name, level=dict(geometry=geometry, logr=logr, domBeg1=start, domBeg2=0.5, g_x2stretch=2.0))


write("chombo.h5", ghosts=1, dtype=">f4")
write("grchombo.h5", level=dict(is_periodic_0=0, is_periodic_1=1))
write("empty-level.h5", NESTED + [(2, [])])
write("ratio-one.h5", [(1, [(2, 1, 5, 2)])])
write("unnested.h5", NESTED + [(2, [(0, 0, 11, 7)])])
pluto("pluto-cartesian.h5", 1)
pluto("pluto-cylindrical.h5", 2)
pluto("pluto-polar.h5", 3)
pluto("pluto-spherical.h5", 4)
pluto("pluto-logarithmic.h5", 3, logr=1, start=2.0)
CORNERS = dict(prob_lo=[-1.0, 2.0], prob_hi=[3.0, 2.5])
write("amrex.h5", level=CORNERS, amrex=True, chunks=(7,))
write("amrex-deflated.h5", level=CORNERS, amrex=True, apart=True, chunks=(7,), shuffle=True, compression="gzip")
write("amrex-rz.h5", root=dict(coordinate_system=[1]), level=dict(prob_lo=[0.0, 0.0], prob_hi=[2.0, 1.0]), amrex=True)
write("checkpoint.h5", root=dict(regrid_interval_0=2))
with h5py.File("checkpoint.h5", "a") as checkpoint:
    checkpoint.move("level_0/data:datatype=0", "level_0/state:datatype=0")
