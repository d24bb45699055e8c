"""Writes the HDF5 fixtures that jhdf cannot write. Run it in this folder; it needs h5py."""

import gzip
import io

import h5py
import numpy as np


def save(name, fill, **options):
    data = io.BytesIO()
    with h5py.File(data, "w", **options) as file:
        fill(file)
    with open(name + ".gz", "wb") as out:
        out.write(gzip.compress(data.getvalue(), mtime=0))


def layouts(file):
    values = np.arange(12, dtype=">f4").reshape(3, 4)
    file.create_dataset("growing", data=values, chunks=(2, 2), maxshape=(3, None), compression="gzip")
    file.create_dataset("roomy", data=values, chunks=(2, 2), maxshape=(9, 9), compression="lzf", shuffle=True)
    file.create_dataset("unbounded", data=values.astype("u8"), chunks=(2, 3), maxshape=(None, None))
    file.create_dataset("partial", (4,), "i2", chunks=(2,), fillvalue=7)[2:] = [1, 2]
    file.create_dataset("unwritten", (2,), "f2", fillvalue=1.5)
    file.create_dataset("gaps", (4,), "i2", chunks=(1,), maxshape=(None,))[3] = 1
    file.create_dataset("scaled", data=np.arange(4), scaleoffset=0)
    skipped = file.create_dataset("skipped", (2,), "<i2", chunks=(2,), maxshape=(4,), shuffle=True, compression="gzip")
    skipped.id.write_direct_chunk((0,), np.array([3, 4], "<i2").tobytes(), filter_mask=3)
    file["inner/values"] = [5, 6]
    file["inner/relative"] = h5py.SoftLink("values")
    file["linked"] = h5py.SoftLink("/inner/relative")
    file["broken"] = h5py.SoftLink("/nowhere")
    file["circle"] = h5py.SoftLink("/circle")
    file["external"] = h5py.ExternalLink("other.h5", "/values")


def virtual(file):
    layout = h5py.VirtualLayout((2,), "i8")
    layout[:] = h5py.VirtualSource(".", "stored", (2,))
    file["stored"] = [1, 2]
    file.create_virtual_dataset("view", layout)


def nirdata(file):
    """Two samples of 4 ms, in the layout of nir.write_data: 'a' on a grid beside a voltage, and 'b.lif' as events."""

    def group(path, kind, **attributes):
        made = file.require_group(path)
        made.attrs.update(__type__=kind, **attributes)
        return made

    grid = np.zeros((2, 4, 3), bool)
    grid[0, 1, 0] = grid[1, 3, 0] = grid[1, 0, 2] = True
    group("/", "NIRGraphData")
    group("nodes/a", "NIRNodeData")
    group("nodes/a/observables/out", "TimeGriddedData", dt=0.001).create_dataset(
        "data", data=grid, chunks=(2, 3, 2), compression="gzip"
    )
    group("nodes/a/observables/v", "TimeGriddedData", dt=0.001)["data"] = grid - 0.5
    group("nodes/b", "NIRGraphData")
    group("nodes/b/nodes/lif", "NIRNodeData")
    events = group("nodes/b/nodes/lif/observables/spikes", "EventData", n_neurons=1, t_max=0.004)
    events["idx"] = [[0, -1], [0, 0]]
    events["time"] = [[0.003, np.inf], [0.0, 0.0025]]


save("layouts.h5", layouts, libver="latest")
save("virtual.h5", virtual, libver="latest")
save("nirdata.h5", nirdata)
