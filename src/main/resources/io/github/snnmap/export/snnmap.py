"""Takes models from Python to snn-maven-plugin, and its results back.

Keep this file beside your script and `import snnmap`. It needs Python 3.9, and imports a framework only in the
functions that use it. The plugin's docs/python.md describes them.
"""

from __future__ import annotations

import contextlib
import copy
import csv
import io
import itertools
import json
import math
import os
import re
import sys
import unicodedata
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Union

PathLike = Union[str, "os.PathLike[str]"]


class SnnMapWarning(UserWarning):
    """The plugin's figures will differ from what the model does on a chip."""


# Results

_NAME_COLUMNS = {"population", "name", "from", "to", "network", "target"}
# Shapes and ranges, which can look like numbers.
_TEXT_COLUMNS = {
    "blocks": {"shape", "block"},
    "connections": {"form", "kernel", "stride", "padding"},
    "relays": {"sources"},
    "results": {"note"},
    "routes": {"neurons", "destinations"},
}
_TABLE_WRITERS = {
    "blocks": "a target whose cores hold blocks, such as 'spinnaker' or 'nengo-loihi'",
    "connections": "the target 'nengo-loihi'",
    "layers": "the target 'speck'",
    "relays": "a run with -Dsnn.splitNeurons that splits a neuron",
    "steps": "a target with 'work', such as 'loihi' or 'spinnaker'",
}


def read_table(folder: PathLike, name: str) -> list[dict[str, str]]:
    """The rows of a result's table, such as "blocks", as text. `folder` is target/snn/<network>/<target>."""
    header, *rows = _read_csv(folder, name)
    return [dict(zip(header, row)) for row in rows]


def read_frame(folder: PathLike, name: str) -> Any:
    """A result's table as a pandas DataFrame. Names stay text, and whole numbers with gaps stay whole."""
    import pandas

    header, *rows = _read_csv(folder, name)
    frame = pandas.DataFrame(rows, columns=header, dtype=object)
    for column in set(header) - _NAME_COLUMNS - _TEXT_COLUMNS.get(name, set()):
        with contextlib.suppress(ValueError):
            frame[column] = _numbers(frame[column])
    return frame


def read_metrics(folder: PathLike) -> dict[str, float]:
    """A result's metrics by name, such as "coresUsed"."""
    return dict(json.loads(_result_file(folder, "metrics.json").read_text(encoding="utf-8"))["metrics"])


def _read_csv(folder: PathLike, name: str) -> list[list[str]]:
    path = _result_file(folder, f"{name}.csv")
    csv.field_size_limit(max(csv.field_size_limit(), 2**31 - 1))  # routes.csv has long lists in its cells
    rows: list[list[str]] = []
    with path.open(newline="", encoding="utf-8-sig") as file:
        lines = csv.reader(file)
        for cells in lines:
            if not "".join(cells).strip():
                continue
            if not rows and any(re.search(r"[;\t]|^\s|\s$", cell) for cell in cells):
                raise ValueError(
                    f"{path}: its columns are not separated by commas alone. Save it so, or run the goal map-snn again."
                )
            if rows and len(cells) != len(rows[0]):
                raise ValueError(
                    f"{path}, line {lines.line_num}: {len(cells)} cells under {len(rows[0])} columns."
                    " Mend the row, or run the goal map-snn again."
                )
            rows.append([_without_formula_guard(cell) for cell in cells])
    if not rows:
        raise ValueError(f"{path} is empty. Run the goal map-snn again.")
    return rows


def _result_file(folder: PathLike, name: str) -> Path:
    path = Path(folder, name)
    if path.is_file():
        return path
    writer = _TABLE_WRITERS.get(path.stem)
    advice = f"{name} is written only by {writer}." if writer else ""
    if not path.parent.is_dir():
        raise FileNotFoundError(
            f"There is no folder {path.parent.absolute()}. Run the goal map-snn, and name the folder"
            f" target/snn/<network>/<target> that it writes. {advice}".strip()
        )
    results = sorted(str(file.parent) for depth in ("*", "*/*") for file in path.parent.glob(f"{depth}/metrics.json"))
    tables = sorted(file.stem for file in path.parent.glob("*.csv"))
    if results:
        found = f"Name the folder of one result: {', '.join(results)}."
    elif tables:
        found = f"Its tables are {', '.join(tables)}."
    else:
        found = "It holds no result; a run of map-snn that fails leaves none."
    raise FileNotFoundError(f"{path.parent} has no {name}. {found} {advice}".strip())


def _without_formula_guard(cell: str) -> str:
    """The plugin puts an apostrophe before a name that a spreadsheet would run."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@", "'\t", "'\r", "'\n")) else cell


def _numbers(cells: Any) -> Any:
    filled = cells[cells != ""]
    try:
        numbers = filled.astype("int64")
    except (ValueError, OverflowError):
        return filled.astype(float).reindex(cells.index)
    return numbers if len(filled) == len(cells) else numbers.astype("Int64").reindex(cells.index)


# Descriptors

_HEADER = "# Written by snnmap.py, which replaces this file and those that it names."


class _Export:
    """A descriptor and its data files. Only `save` writes, so a refusal leaves an earlier export whole."""

    def __init__(self, path: PathLike) -> None:
        self.path = Path(path)
        named = re.fullmatch(r"([^*?\[\]]+)\.snn\.ya?ml", self.path.name)
        if not named:
            raise ValueError(f"{path}: give the descriptor a name such as network.snn.yaml, without * ? [ or ].")
        self.folder = self.path.with_name(f"{named[1]}.data")
        self.files: dict[str, bytes] = {}
        self.warnings: list[str] = []
        earlier = self.path.read_text(encoding="utf-8", errors="replace") if self.path.exists() else _HEADER
        if _HEADER not in earlier:
            raise FileExistsError(f"{path} was not written by snnmap.py. Delete it, or choose another name.")
        self.replaced = [file for file in self.folder.glob("*") if _flow(self._reference(file.name)) in earlier]

    def add(self, name: str, content: bytes) -> str:
        """Returns how the descriptor names the file."""
        self.files[name] = content
        return self._reference(name)

    def add_array(self, kind: str, array: Any) -> str:
        import numpy

        content = io.BytesIO()
        numpy.save(content, array)
        return self.add(f"{kind}{sum(name.startswith(kind) for name in self.files)}.npy", content.getvalue())

    def save(self, document: Mapping[str, Any]) -> Path:
        contents = {self.folder / name: content for name, content in self.files.items()}
        contents[self.path] = "\n".join([_HEADER, *_yaml(document), ""]).encode()
        drafts = {file: file.with_name(f".{file.name}.tmp") for file in contents}
        try:
            for file, draft in drafts.items():
                file.parent.mkdir(parents=True, exist_ok=True)
                draft.write_bytes(contents[file])
            for file, draft in drafts.items():
                draft.replace(file)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)
        for file in set(self.replaced) - set(contents):
            file.unlink()
        for message in dict.fromkeys(self.warnings):
            warnings.warn(message, SnnMapWarning, stacklevel=3)
        return self.path

    def _reference(self, name: str) -> str:
        return f"{self.folder.name}/{name}"


def _yaml(document: Mapping[str, Any], nested: bool = True) -> Iterator[str]:
    """A line for each population, projection and rate."""
    for key, value in document.items():
        if isinstance(value, dict) and value and nested:
            yield f"{_flow(key)}:"
            yield from (f"  {line}" for line in _yaml(value, nested=key != "populations"))
        elif isinstance(value, list) and value:
            yield f"{key}:"
            yield from (f"  - {_flow(item)}" for item in value)
        else:
            yield f"{_flow(key)}: {_flow(value)}"


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, str) and re.fullmatch(r"(?i)(?!(null|true|false|yes|no|on|off)$)[a-z][a-z0-9_-]*", value):
        return value
    return json.dumps(value, ensure_ascii=False)


def _listing(names: Iterable[str]) -> str:
    return ", ".join(f"'{name}'" for name in names)


# snnTorch and sinabs


def write_nir(
    path: PathLike,
    net: Any,
    to_nir: Callable[[Any, Any], Any],
    sample: Any,
    run: Callable[[], object],
    *,
    batched: bool = True,
    mended: bool = False,
) -> Path:
    """Writes a PyTorch model as NIR, a recording of its input and of each spiking layer, and the descriptor `path`.

    to_nir(net, sample) is the framework's exporter. `sample` is an input for one time step, with the batch axis first
    unless batched=False. run() runs `net` on typical inputs. mended=True says that to_nir puts back the edges that
    the exporter loses. The network is left in evaluation mode.
    """
    import nir
    import torch

    export = _Export(path)
    sample = sample if batched else sample[None]
    graph = to_nir(net.eval(), sample)
    if not mended:
        with torch.no_grad():
            _require_whole(net, graph, sample)
    if any(node.input_type["input"] is None for node in graph.nodes.values()):
        graph.infer_types()  # sinabs leaves a convolution's shapes open
    model = io.BytesIO()
    nir.write(model, graph)

    seen: dict[str, list[Any]] = {"input": []}

    def keeper(name: str) -> Callable[[Any, Any, Any], None]:
        kept = seen.setdefault(name, [])
        return lambda _layer, _args, result: kept.append(_spikes_of(result).to("cpu", copy=True))

    with contextlib.ExitStack() as hooks, torch.no_grad():
        hooks.enter_context(
            net.register_forward_pre_hook(lambda _, args: seen["input"].append(args[0].to("cpu", copy=True)))
        )
        for name, node in graph.nodes.items():
            if isinstance(node, (nir.LIF, nir.CubaLIF, nir.IF)):
                hooks.enter_context(net.get_submodule(_layer_name(net, name)).register_forward_hook(keeper(name)))
        net(sample)
        neurons = {name: values[0][0].numel() for name, values in seen.items()}
        for values in seen.values():
            values.clear()
        run()

    recordings = {}
    for name, values in seen.items():
        if not values:
            raise ValueError(f"run() sent nothing through '{name}'. It must call the network, as in lambda: net(data).")
        steps = torch.cat([value.reshape(-1, neurons[name]) for value in values])
        if (steps >= 0).all():
            recordings[name] = {"file": export.add_array("spikes", steps.float().numpy()), "neuronAxes": [1]}
        else:
            export.warnings.append(f"'{name}' has negative values, which are no spike counts, so it has no recording.")
    return export.save({"model": export.add("model.nir", model.getvalue()), "rates": {"populations": recordings}})


def _layer_name(net: Any, node: str) -> str:
    """NIR calls a recurrent layer's neurons NAME.lif, and NIRTorch 1 writes a nested layer's dots as underscores."""
    names: list[str] = [name for name, _ in net.named_modules()]
    plain = node.removesuffix(".lif")
    by_spelling = {name.replace(".", "_"): name for name in names} | {name: name for name in names}
    return by_spelling.get(node, by_spelling.get(plain, plain))


def _spikes_of(result: Any) -> Any:
    return result[0] if isinstance(result, tuple) else result


def _require_whole(net: Any, graph: Any, sample: Any) -> None:
    """Exporters follow tensors from layer to layer, and lose the edge where forward() does anything else."""
    exported = {_layer_name(net, name) for name in graph.nodes}
    made: list[tuple[str, Any, int]] = []

    def checker(name: str) -> Callable[[Any, Any, Any], None]:
        def check(_layer: Any, args: Any, result: Any) -> None:
            if name not in exported:
                raise ValueError(f"The exporter lost '{name}': forward() must join it straight to another layer.")
            # A tensor's version counts changes in place, as by +=.
            follows = any(args[0] is value and value._version == version for _, value, version in made)
            if made and name != made[0][0] and not follows:
                raise ValueError(
                    f"The exporter lost an edge to '{name}': its input must come straight from another layer."
                    " Use nn.Flatten for x.view(), or mend the graph in to_nir and pass mended=True."
                )
            made.append((name, _spikes_of(result), _spikes_of(result)._version))

        return check

    with contextlib.ExitStack() as hooks:
        for name, layer in net.named_modules():
            if name in exported or (hasattr(layer, "weight") and name.rpartition(".")[0] not in exported):
                hooks.enter_context(layer.register_forward_hook(checker(name)))
        net(sample)


# PyNN and sPyNNaker

Populations = Union[Iterable[Any], Mapping[str, Any], None]

# What a core of 256 neurons holds itself; longer delays may take extra cores.
_LONGEST_DELAY_TICKS = 32
# A projection between views in more pieces than this is listed.
_MOST_RULES = 100
# A million pairs are quick to list.
_MOST_PAIRS_FOR_EXACT_DIAGONAL = 10**6
_FIXED_TOTAL_CONNECTORS = ("FixedTotalNumberConnector", "MultapseConnector")
_FIXED_NUMBER_CONNECTORS = ("FixedNumberPreConnector", "FixedNumberPostConnector", *_FIXED_TOTAL_CONNECTORS)


def write_pynn(
    path: PathLike,
    populations: Populations = None,
    projections: Iterable[Any] | None = None,
    *,
    rates: Mapping[str, Any] | None = None,
    default_rate: float | None = None,
    exact: bool = False,
) -> Path:
    """Writes a PyNN network as the descriptor `path`, such as "network.snn.yaml". Call it before sim.end().

    `populations` are named by their labels, or are a dict from names. On sPyNNaker, they and `projections` default to
    all of the script's. A population's rates come from its recorded spikes, else from its parameters if it is a spike
    source, else from `rates` (by name, in Hz: one number, or one for each neuron), else from `default_rate`.
    A connector's rule is written as a rule, which the plugin draws anew; exact=True lists the back end's own synapses.
    """
    export = _Export(path)
    named = _named_populations(populations)
    backend = _backend(next(iter(named.values())))
    if populations is not None and not isinstance(populations, Mapping):
        export.warnings += [
            f"The population labelled {population.label!r} is called '{name}'. Give each a plain label of its own."
            for name, population in named.items()
            if name != population.label
        ]
    projections = backend.choose_projections(projections, len(named), export.warnings)
    wiring = _Wiring(export, backend, named)
    for projection in projections:
        wiring.add(projection, exact)
    wiring.warn_of_roles()
    if backend.step_ms != 1 or backend.tick_ms != 1:
        export.warnings.append(
            f"The time step is {backend.step_ms:g} ms, and the tick {backend.tick_ms:g} ms. On the target 'spinnaker',"
            " the budget must be the tick, which is the step times sPyNNaker's time_scale_factor:"
            f" -Dsnn.budget=worstStepTime={round(backend.tick_ms * 1000)}us."
        )
    return export.save(
        {
            "populations": {name: int(population.size) for name, population in named.items()},
            "projections": wiring.entries,
            "rates": {
                "unit": "Hz",
                "timeStep": _milliseconds(backend.step_ms),
                "populations": _rates(export, backend, named, rates or {}, default_rate),
            },
        }
    )


def set_neurons_per_core(folder: PathLike, populations: Populations = None) -> dict[str, int]:
    """Gives each sPyNNaker population the neurons a core that a result chose, and returns them.

    Call it before sim.run(), with `populations` as for write_pynn. Nothing is set unless all match the result.
    """
    table = read_table(folder, "blocks")
    rows = {row["population"]: row for row in table if row.keys() >= {"population", "shape", "block"}}
    if not rows or len(rows) < len(table):
        raise ValueError(
            f"{Path(folder, 'blocks.csv')} must have the columns population, shape and block, and one row for each"
            " population. Run the goal map-snn again."
        )
    named = _named_populations(populations)
    again = "Export and map the network again"
    if rows.keys() != named.keys():
        raise ValueError(
            f"{Path(folder, 'blocks.csv')} is of the populations {_listing(rows)}, and the script has"
            f" {_listing(named)}. {again}, with the same populations and labels."
        )
    chosen = {}
    for name, population in named.items():
        shape, block = rows[name]["shape"], rows[name]["block"]
        if not hasattr(population, "set_max_atoms_per_core"):
            raise TypeError(f"'{name}' has no set_max_atoms_per_core. Build the network with pyNN.spiNNaker.")
        if not (shape.isdigit() and block.isdigit() and int(block) > 0):
            raise ValueError(
                f"'{name}' has blocks of {block} in {shape}, not runs: both must be whole numbers."
                " Map with -Dsnn.target=spinnaker."
            )
        if int(shape) != population.size:
            raise ValueError(f"'{name}' has {population.size} neurons, and {shape} in {folder}. {again}.")
        if len(population._vertex.atoms_shape) > 1:
            raise ValueError(f"sPyNNaker cuts '{name}' along the axes of its grid, not in runs. Remove its structure.")
        chosen[name] = int(block)
    for name, population in named.items():
        # Some synapses lower the limit of a population of neurons below that of its model.
        dynamics = getattr(population._vertex, "synapse_dynamics", None)
        most = min(getattr(each, "absolute_max_atoms_per_core", math.inf) for each in (population.celltype, dynamics))
        if chosen[name] > most:
            warnings.warn(
                f"sPyNNaker takes at most {most} neurons of '{name}' a core, not the result's {chosen[name]}."
                " It gets that many, so the result's cores and times do not hold.",
                SnnMapWarning,
                stacklevel=2,
            )
            chosen[name] = int(most)
        population.set_max_atoms_per_core(chosen[name])
    return chosen


def _is_a(thing: object, *classes: str) -> bool:
    """Goes by name, since sPyNNaker's classes do not derive from PyNN's."""
    return any(kind.__name__ in classes for kind in type(thing).__mro__)


def _parts(group: Any) -> list[tuple[Any, Any]]:
    """Each whole population behind a population, view or assembly, with the indices that the group has of it."""
    import numpy

    if _is_a(group, "Assembly"):
        return [part for member in group.populations for part in _parts(member)]
    if _is_a(group, "PopulationView"):
        return [(group.grandparent, numpy.asarray(group.index_in_grandparent(numpy.arange(group.size))))]
    if _is_a(group, "Population"):
        return [(group, numpy.arange(group.size))]
    raise TypeError(f"Expected a PyNN population, view or assembly, and got a {type(group).__name__}.")


def _named_populations(populations: Populations) -> dict[str, Any]:
    """Whole populations by name, in the order of their creation, so that names do not depend on that of a list."""
    if populations is None:
        populations = list(_spynnaker_view("populations").iterate_populations())
    elif _is_a(populations, "Population", "PopulationView", "Assembly"):
        populations = [populations]
    labelled = {}
    if isinstance(populations, Mapping):
        for name, population in populations.items():
            if not _is_a(population, "Population") or id(population) in labelled or _plain_name(name) != name:
                raise ValueError(f"{name!r}: a dict must give each whole Population one name, in plain text.")
            labelled[id(population)] = (name, population)
    else:
        for group in populations:
            labelled.update({id(whole): (_plain_name(whole.label), whole) for whole, _ in _parts(group)})
    if not labelled:
        raise ValueError("There are no populations. Build the network first.")
    labels = {label for label, _ in labelled.values()}
    named: dict[str, Any] = {}
    for label, population in sorted(labelled.values(), key=lambda pair: int(pair[1].first_id)):
        others = (f"{label}_{number}" for number in itertools.count(2))
        name = next(other for other in others if other not in {*labels, *named}) if label in named else label
        named[name] = population
    return named


def _plain_name(label: object) -> str:
    """A name that comes back from the plugin unchanged."""
    text = "".join(char if char.isprintable() else " " for char in ("" if label is None else str(label)))
    return _without_formula_guard(unicodedata.normalize("NFC", text).strip()).strip() or "population"


def _milliseconds(time: float) -> str:
    return f"{time:.12g} ms"


def _spynnaker_view(wanted: str) -> Any:
    if "spynnaker.pyNN" not in sys.modules:
        raise ValueError(f"Only sPyNNaker keeps a list of a script's {wanted}. Pass them as '{wanted}'.")
    from spynnaker.pyNN.data import SpynnakerDataView

    return SpynnakerDataView


class _Segment(NamedTuple):
    """One run's spikes of a population; times are in ms."""

    start: float
    stop: float
    times: dict[int, Any]


class _PyNN:
    """A back end that derives from PyNN's own classes, as those of NEST, NEURON and Brian do."""

    def __init__(self, population: Any) -> None:
        self.simulator = population._simulator
        self.step_ms = self.tick_ms = float(self.simulator.state.dt)
        if self.simulator.state.num_processes > 1:
            raise ValueError("Each MPI process has only a part of the network. Export it from a single process.")

    def choose_projections(self, given: Iterable[Any] | None, populations: int, notes: list[str]) -> list[Any]:
        if given is None:
            raise ValueError("Only sPyNNaker keeps a list of a script's projections. Pass them as 'projections'.")
        return _distinct_projections(given)

    def connector(self, projection: Any) -> Any:
        return projection._connector

    def is_static(self, projection: Any) -> bool:
        return _is_a(projection.synapse_type, "StaticSynapse")

    def misjudges_rows(self, projection: Any) -> bool:
        return False

    def longest_delay(self, projection: Any, listed: bool) -> float:
        if "delay" not in projection.synapse_type.get_parameter_names():
            return 0
        delay = projection.synapse_type.parameter_space["delay"]
        if not listed and not delay.operations:
            if isinstance(delay.base_value, (int, float)):
                return delay.base_value
            if _is_a(delay.base_value, "RandomDistribution"):
                return float(copy.deepcopy(delay.base_value).next(10_000).max())  # leaves the script's generator alone
        return float(max((row[2] for row in projection.get("delay", format="list")), default=0))

    def synapses(self, projection: Any, title: str) -> Any:
        """A row for each synapse, which starts with its indices in projection.pre and projection.post."""
        return projection.get("weight", format="list")

    def highest_chance(self, projection: Any) -> float:
        """Of a connector whose probability depends on distances or indices."""
        import numpy
        from pyNN.parameters import LazyArray

        connector = self.connector(projection)
        if _is_a(connector, "DistanceDependentProbabilityConnector"):
            chances = connector.distance_function(connector._generate_distance_map(projection))
        else:
            expression = copy.copy(connector.index_expression)
            expression.projection = projection
            chances = LazyArray(expression, projection.shape)
        return float(max(numpy.max(column) for column in chances.by_column()))

    def recorded(self, population: Any, notes: list[str]) -> list[_Segment]:
        if not (self.simulator.state.running or list(population.recorder.cache)):
            return []
        segments = _segments(population)
        if segments and self.simulator.name == "MockSimulator":
            notes.append("The mock back end makes up its spikes, so its recordings were left out.")
            return []
        return segments


class _SPyNNaker(_PyNN):
    """sPyNNaker has classes of its own, and makes no synapse before it runs."""

    def __init__(self) -> None:
        self.view = _spynnaker_view("populations")
        self.step_ms = float(self.view.get_simulation_time_step_ms())
        self.tick_ms = float(self.view.get_hardware_time_step_ms())

    def choose_projections(self, given: Iterable[Any] | None, populations: int, notes: list[str]) -> list[Any]:
        chosen = _distinct_projections(self.view.iterate_projections() if given is None else given)
        built = self.view.get_n_populations(), self.view.get_n_projections()
        if (populations, len(chosen)) != built:
            notes.append(
                f"The export has {populations} of the script's {built[0]} populations, and {len(chosen)} of its"
                f" {built[1]} projections. For all of them, leave out both arguments."
            )
        return chosen

    def connector(self, projection: Any) -> Any:
        return projection._synapse_information.connector

    def is_static(self, projection: Any) -> bool:
        return type(projection._synapse_information.synapse_dynamics).__name__ == "SynapseDynamicsStatic"

    def misjudges_rows(self, projection: Any) -> bool:
        """Version 7.1 measures a list's rows as if it were sorted by source."""
        import numpy

        connector = self.connector(projection)
        rows: Any = connector.conn_list if _is_a(connector, "FromListConnector") else []
        return len(rows) > 0 and bool((numpy.diff(rows[:, 0].astype(int)) < 0).any())

    def longest_delay(self, projection: Any, listed: bool) -> float:
        information = projection._synapse_information
        return float(information.synapse_dynamics.get_delay_maximum(information.connector, information) or 0)

    def synapses(self, projection: Any, title: str) -> Any:
        import numpy

        connector = self.connector(projection)
        if _is_a(connector, "ConvolutionConnector", "PoolDenseConnector"):
            raise ValueError(
                f"{title}: sPyNNaker keeps no synapses for a {type(connector).__name__}, and runs it by other code than"
                " the target 'spinnaker' counts. Use a KernelConnector or a FromListConnector."
            )
        if _is_a(projection.pre, "PopulationView") or _is_a(projection.post, "PopulationView"):
            raise ValueError(
                f"{title}: when sPyNNaker lists synapses, it ignores where a view starts. Join the whole populations"
                " with a FromListConnector, or use a connector that has a rule, without exact=True."
            )
        if _is_a(connector, "FromListConnector"):
            return connector.conn_list
        if _is_a(connector, "ArrayConnector"):
            return numpy.argwhere(_setting(connector, "array") == 1)
        if not self.view.is_ran_ever():
            raise ValueError(
                f"{title}: sPyNNaker makes the synapses of a {type(connector).__name__} only when it runs."
                " Export after sim.run(1); a virtual board will do."
            )
        return list(projection.get("weight", format="list"))

    def highest_chance(self, projection: Any) -> float:
        import numpy

        return float(numpy.max(_setting(self.connector(projection), "probs")))

    def recorded(self, population: Any, notes: list[str]) -> list[_Segment]:
        from pacman.model.graphs.common import Slice

        vertex = population._vertex
        if not self.view.is_ran_ever() or "spikes" not in vertex.get_recording_variables():
            return []
        # It gives an empty train for a neuron without a recorder, too.
        chosen = range(population.size)
        if len(vertex.atoms_shape) == 1:
            chosen = vertex.get_neurons_recording("spikes", Slice(0, population.size - 1))
        return [
            segment._replace(times={int(index): segment.times[index] for index in chosen})
            for segment in _segments(population)
        ]


def _backend(population: Any) -> _PyNN:
    return _SPyNNaker() if hasattr(population, "set_max_atoms_per_core") else _PyNN(population)


def _distinct_projections(projections: Iterable[Any]) -> list[Any]:
    if _is_a(projections, "Projection"):
        return [projections]
    found = list(projections.values() if isinstance(projections, Mapping) else projections)
    for each in found:
        if not _is_a(each, "Projection"):
            raise TypeError(f"Expected a PyNN projection, and got a {type(each).__name__}.")
    return list({id(each): each for each in found}.values())


def _segments(population: Any) -> list[_Segment]:
    """The runs in which spikes were recorded. On a virtual board, no time passes."""
    segments = []
    for segment in population.get_data("spikes").segments:
        trains = list(segment.spiketrains)
        if trains and trains[0].t_stop > trains[0].t_start:
            times = {_index_of(train, population): train.times.rescale("ms").magnitude for train in trains}
            start, stop = (float(end.rescale("ms")) for end in (trains[0].t_start, trains[0].t_stop))
            segments.append(_Segment(start, stop, times))
    return segments


def _index_of(train: Any, population: Any) -> int:
    """Some back ends mark a train only with its neuron's id."""
    marks = train.annotations
    return int(marks["source_index"] if "source_index" in marks else population.id_to_index(marks["channel_id"]))


def _setting(connector: Any, *names: str) -> Any:
    """A connector's argument, by any of its names. sPyNNaker keeps most of them private."""
    for name in names:
        for attribute in (name, *(f"_{kind.__name__}__{name}" for kind in type(connector).__mro__)):
            if hasattr(connector, attribute):
                return getattr(connector, attribute)
    raise ValueError(f"This version's {type(connector).__name__} has no '{names[0]}'. Export with exact=True.")


class _Run(NamedTuple):
    """Consecutive neurons of one population."""

    name: str
    first: int
    size: int


class _Side:
    """One end of a projection. `neurons` are counted through the whole network."""

    def __init__(self, group: Any, named: Mapping[str, Any], starts: Mapping[str, int]) -> None:
        import numpy

        names = {id(population): name for name, population in named.items()}
        self.runs: list[_Run] = []
        neurons = []
        for population, indices in _parts(group):
            if id(population) not in names:
                raise ValueError(
                    f"A projection joins {population.label!r}, which is not among the populations. Add it."
                )
            name = names[id(population)]
            pieces = numpy.split(indices, numpy.flatnonzero(numpy.diff(indices) != 1) + 1)
            self.runs += [_Run(name, int(piece[0]), len(piece)) for piece in pieces if len(piece)]
            neurons.append(starts[name] + indices)
        self.neurons = numpy.concatenate(neurons)
        self.size = len(self.neurons)
        self.names = list(dict.fromkeys(run.name for run in self.runs))

    def shared_with(self, other: _Side) -> int:
        import numpy

        return len(numpy.intersect1d(self.neurons, other.neurons)) if set(self.names) & set(other.names) else 0


class _Wiring:
    """Turns projections into the descriptor's entries."""

    def __init__(self, export: _Export, backend: _PyNN, named: Mapping[str, Any]) -> None:
        self.export, self.backend, self.named = export, backend, named
        self.starts = dict(zip(named, itertools.accumulate([0, *(int(each.size) for each in named.values())])))
        self.entries: list[dict[str, Any]] = []
        self.joined: list[tuple[_Side, _Side]] = []
        self.warn = export.warnings.append

    def add(self, projection: Any, exact: bool) -> None:
        import numpy

        pre, post = (_Side(group, self.named, self.starts) for group in (projection.pre, projection.post))
        title = f"The projection from {_listing(pre.names)} to {_listing(post.names)}"
        connector = self.backend.connector(projection)
        rule = None if exact else self._rule(connector, pre, post, title)
        pairs = None if exact or rule else _plain_pairs(connector, pre, post)
        listed = rule is None and pairs is None
        if rule:
            ends = itertools.product(pre.runs, post.runs)
            entries = [{**self._end("from", source), **self._end("to", target), **rule} for source, target in ends]
        else:
            rows = numpy.asarray(self.backend.synapses(projection, title) if listed else pairs)
            entries = self._list(rows, pre, post, title)
        # sPyNNaker routes only these by their synapses. Even a kernel's spikes go to all cores of a flat population.
        if not _is_a(connector, "FromListConnector", "OneToOneConnector"):
            drawing = True if rule else self._drawing(projection, rows, post)
            entries = [{**entry, "redrawn": drawing} for entry in entries]
        self.entries += entries

        if not self.backend.is_static(projection):
            self.warn(f"{title} is not static. On SpiNNaker, plasticity takes time and memory that are not counted.")
        if self.backend.misjudges_rows(projection):
            self.warn(f"{title}: sort its list by source. Otherwise sPyNNaker may reserve other SDRAM than is counted.")
        ticks = round(self.backend.longest_delay(projection, listed) / self.backend.step_ms)
        if ticks > _LONGEST_DELAY_TICKS:
            self.warn(
                f"{title} has delays of up to {ticks} ticks. On SpiNNaker, those over {_LONGEST_DELAY_TICKS} may take"
                " extra cores and packets, which are not counted."
            )
        if any(pre.shared_with(sources) and post.shared_with(targets) for sources, targets in self.joined):
            self.warn(
                f"{title} is not the only one between these neurons. A pair that several join counts as one synapse,"
                " and a spike as one row, so SpiNNaker has more to do than is counted."
            )
        self.joined.append((pre, post))

    def warn_of_roles(self) -> None:
        """A descriptor has no cell types: to the plugin, a spike source is a population that only sends."""
        senders, receivers = ({entry[end] for entry in self.entries} for end in ("from", "to"))
        for name, population in self.named.items():
            if name not in senders | receivers:
                self.warn(f"'{name}' has no synapses. It still takes cores; check that no projection was left out.")
            elif name not in receivers and not re.search("Source|Injector", type(population.celltype).__name__):
                self.warn(
                    f"'{name}' only sends, so on SpiNNaker it counts as a spike source, with no time for neurons."
                )

    def _rule(self, connector: Any, pre: _Side, post: _Side, title: str) -> dict[str, Any] | None:
        """The rule that gives as many synapses as the connector, between any run of `pre` and any of `post`."""
        kind = type(connector).__name__  # a subclass may connect in any way
        pairs = pre.size * post.size
        if not 0 < len(pre.runs) * len(post.runs) <= _MOST_RULES:
            return None
        if kind == "OneToOneConnector":
            matched = len(pre.runs) == len(post.runs) == 1 and pre.size == post.size
            return {"connect": "one-to-one"} if matched else None
        if kind in ("AllToAllConnector", "FixedProbabilityConnector"):
            allowed = _setting(connector, "allow_self_connections")
            barred = 0 if allowed else pre.shared_with(post)
            if allowed == "NoMutual":
                return None
            if kind == "FixedProbabilityConnector":
                return {"probability": min(float(_setting(connector, "p_connect")), 1.0) * (1 - barred / pairs)}
            if barred and pairs <= _MOST_PAIRS_FOR_EXACT_DIAGONAL:
                return None
            if barred:
                self.warn(f"{title} is written as all-to-all, with {barred:,} synapses of neurons to themselves.")
            return {"connect": "all-to-all"}
        if kind in _FIXED_TOTAL_CONNECTORS:
            key, number, most = "probability", _setting(connector, "n", "num_synapses"), pairs
        elif kind == "FixedNumberPreConnector" and len(pre.runs) == 1:
            key, number, most = "fanIn", _setting(connector, "n", "n_pre"), pre.size
        elif kind == "FixedNumberPostConnector" and len(post.runs) == 1:
            key, number, most = "fanOut", _setting(connector, "n", "n_post"), post.size
        else:
            return None
        if _is_a(number, "RandomDistribution"):
            return None
        if number > most:
            self.warn(f"{title} draws {number:,} synapses among {most:,} pairs. A pair counts once, so some are lost.")
        return {key: min(number / pairs, 1.0) if key == "probability" else min(int(number), most)}

    def _drawing(self, projection: Any, rows: Any, post: _Side) -> float | bool:
        """For listed synapses, the chance by which sPyNNaker sizes their rows; True where it takes the longest."""
        import numpy

        connector = self.backend.connector(projection)
        if _is_a(connector, "AllToAllConnector", "CSAConnector"):
            return 1.0
        if _is_a(connector, "FixedProbabilityConnector"):
            return min(float(_setting(connector, "p_connect")), 1.0)
        if _is_a(connector, "DistanceDependentProbabilityConnector", "IndexBasedProbabilityConnector"):
            return min(max(self.backend.highest_chance(projection), 0.0), 1.0)
        if _is_a(connector, *_FIXED_NUMBER_CONNECTORS) and len(rows):
            return min(int(numpy.bincount(rows[:, 0].astype(int)).max()) / post.size, 1.0)
        return True

    def _end(self, key: str, run: _Run) -> dict[str, Any]:
        if run.size == self.named[run.name].size:
            return {key: run.name}
        return {key: run.name, f"{key}Range": [run.first, run.first + run.size - 1]}

    def _list(self, rows: Any, pre: _Side, post: _Side, title: str) -> list[dict[str, Any]]:
        import numpy

        if not len(rows):
            self.warn(f"{title} has no synapses.")
            return []
        ends = rows[:, :2].astype(numpy.int64)
        outside = ((ends < 0) | (ends >= (pre.size, post.size))).any(axis=1)
        if outside.any():
            raise ValueError(
                f"{title} lists the pair {tuple(ends[outside][0].tolist())}, but joins {pre.size} neurons to"
                f" {post.size}. Correct the list."
            )
        total = sum(int(population.size) for population in self.named.values())
        sources, targets = numpy.divmod(numpy.unique(pre.neurons[ends[:, 0]] * total + post.neurons[ends[:, 1]]), total)
        if len(sources) < len(ends):
            self.warn(
                f"{title} repeats a pair in {len(ends) - len(sources):,} of its {len(ends):,} synapses."
                " Each pair counts once, so SpiNNaker has more to do than is counted."
            )
        entries = []
        for source, target in itertools.product(pre.names, post.names):
            local = numpy.column_stack([sources - self.starts[source], targets - self.starts[target]])
            local = local[((local >= 0) & (local < (self.named[source].size, self.named[target].size))).all(axis=1)]
            if len(local):
                file = self.export.add_array("synapses", local.astype(numpy.int32))
                entries.append({"from": source, "to": target, "file": file, "layout": "edges"})
        return entries


def _plain_pairs(connector: Any, pre: _Side, post: _Side) -> Any:
    """The synapses of a connector that leaves nothing to chance, or None. sPyNNaker need not have run for these."""
    import numpy

    if type(connector).__name__ == "OneToOneConnector":
        return numpy.arange(min(pre.size, post.size)).repeat(2).reshape(-1, 2)
    if type(connector).__name__ == "AllToAllConnector" and not _setting(connector, "allow_self_connections"):
        return numpy.argwhere(pre.neurons[:, None] != post.neurons)
    return None


def _rates(
    export: _Export, backend: _PyNN, named: Mapping[str, Any], given: Mapping[str, Any], default: float | None
) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise TypeError("'rates' is a dict from names to Hz. For one rate for all, pass 'default_rate'.")
    unknown = [name for name in given if name not in named]
    if unknown:
        raise ValueError(f"'rates' has {_listing(unknown)}, but the populations are {_listing(named)}.")
    recorded = {name: backend.recorded(population, export.warnings) for name, population in named.items()}
    arrays = {
        name: _spike_array(population)
        for name, population in named.items()
        if not recorded[name] and _is_a(population.celltype, "SpikeSourceArray")
    }
    # The plugin keeps the steps of recordings of one length only, so spike arrays take that of the recorded runs.
    runs = Counter(tuple(segment[:2] for segment in segments) for segments in recorded.values() if segments)
    last = max((times.max() for array in arrays.values() for times in array.values() if len(times)), default=0)
    spans = runs.most_common(1)[0][0] if runs else ((0, last + backend.step_ms),)
    recorded.update({name: [_Segment(start, stop, array) for start, stop in spans] for name, array in arrays.items()})

    entries = {}
    for name, population in named.items():
        if recorded[name]:
            entries[name] = _spike_entry(export, name, population.size, recorded[name])
        elif _is_a(population.celltype, "SpikeSourcePoisson", "SpikeSourcePoissonVariable"):
            entries[name] = _rate_entry(export, name, population.size, _poisson_rates(export, name, population))
        else:
            rate = given.get(name, default)
            if rate is not None:
                entries[name] = _rate_entry(export, name, population.size, rate)
            continue
        if name in given:
            export.warnings.append(f"'{name}' has spikes or a rate of its own, so its entry in 'rates' was not used.")
    missing = [name for name in named if name not in entries]
    if missing:
        raise ValueError(
            f"There are no rates for {_listing(missing)}. Record their spikes and export after sim.run(), or pass"
            f" rates={{{missing[0]!r}: 10}} or default_rate=10, in Hz. A virtual board records nothing."
        )
    return entries


def _spike_array(population: Any) -> dict[int, Any]:
    import numpy

    trains = population.get("spike_times")
    if _is_a(trains, "ArrayParameter"):  # PyNN gives one train where all are equal
        trains = [trains] * population.size
    return {index: numpy.ravel(getattr(train, "value", train)).astype(float) for index, train in enumerate(trains)}


def _poisson_rates(export: _Export, name: str, population: Any) -> Any:
    """A core must keep the tick while the source is on, so its highest rate counts."""
    import numpy

    def values(parameter: str) -> list[Any]:
        found = population.get(parameter)
        return [numpy.asarray(each) for each in ([found] * population.size if numpy.isscalar(found) else found)]

    variable = _is_a(population.celltype, "SpikeSourcePoissonVariable")
    forever = 10**9  # PyNN's and sPyNNaker's default durations are above this
    if variable or numpy.max(values("start")) > 0 or numpy.min(values("duration")) < forever:
        export.warnings.append(f"'{name}' counts as if it fired at its highest rate all the time. Record it for less.")
    return [rates.max() for rates in values("rates" if variable else "rate")]


def _rate_entry(export: _Export, name: str, size: int, hertz: Any) -> Any:
    import numpy

    try:
        rates = numpy.asarray(hertz.rescale("Hz") if hasattr(hertz, "rescale") else hertz, dtype=float)
        valid = rates.shape in ((), (size,)) and bool((numpy.isfinite(rates) & (rates >= 0)).all())
    except (TypeError, ValueError):
        valid = False
    if not valid:
        raise ValueError(
            f"The rate of '{name}' must be 0 Hz or more: one number, or one for each of its {size} neurons."
        )
    if rates.min() == rates.max():
        return float(rates.max())
    return _rate_table(export, dict(enumerate(rates)))


def _rate_table(export: _Export, rates: Mapping[int, float]) -> dict[str, Any]:
    import numpy

    table = numpy.array(list(rates.items()), dtype=[("neuron", "i4"), ("rate", "f8")])
    return {"file": export.add_array("rates", table)}


def _spike_entry(export: _Export, name: str, size: int, segments: Sequence[_Segment]) -> Any:
    """Several runs become one, end to end, since they may differ in length."""
    import numpy

    trains: dict[int, list[Any]] = {}
    recorded_ms: dict[int, float] = {}
    duration = 0.0
    for start, stop, times in segments:
        for index, train in times.items():
            trains.setdefault(index, []).append(train[(train >= start) & (train <= stop)] - start + duration)
            recorded_ms[index] = recorded_ms.get(index, 0) + stop - start
        duration += stop - start
    spikes = {index: numpy.sort(numpy.concatenate(parts)) for index, parts in trains.items()}
    fewest = min(len(segment.times) for segment in segments)
    if fewest < size:
        # In a list of spikes, a silent neuron would look like one without a recorder.
        export.warnings.append(
            f"Only {fewest} of the {size} neurons of '{name}' were recorded throughout, so it counts at mean rates,"
            " without its bursts. Record them all for the worst tick."
        )
        rates = {index: 1000 * len(train) / recorded_ms[index] for index, train in spikes.items()}
        return {**_rate_table(export, rates), "sampled": True}
    table = numpy.zeros(sum(map(len, spikes.values())), dtype=[("neuron", "i4"), ("time", "f8")])
    if not len(table):
        return 0.0
    table["neuron"] = numpy.repeat(list(spikes), [len(train) for train in spikes.values()])
    table["time"] = numpy.concatenate(list(spikes.values()))
    return {"file": export.add_array("spikes", table), "duration": _milliseconds(duration), "firstId": 0}


# Speck, through sinabs


def sinabs_to_nir(net: Any, sample: Any) -> Any:
    """An exporter for write_nir(..., mended=True) that takes what sinabs.to_nir does not: branches, Merge, AvgPool2d.

    Dropout and batch normalisation change no count, and are left out. So the file is for the plugin, not for running.
    """
    import nir
    import torch

    nodes = {"input": nir.Input(input_type={"input": sample[0].shape})}
    edges: list[tuple[str, str]] = []
    # Each tensor with its version, which counts changes in place, and the node that made it.
    made = [(sample, sample._version, "input")]

    def tracer(name: str) -> Callable[[Any, Any, Any], None]:
        def trace(layer: Any, args: Any, result: Any) -> None:
            makers = {id(value): maker for value, version, maker in made if value._version == version}
            if not args or any(id(value) not in makers for value in args):
                raise ValueError(
                    f"The input of '{name}' does not come straight from another layer, so sinabs would lose that edge."
                    " Use sinabs.layers.Merge for a sum and nn.Flatten for x.view(), and pass it with no keyword."
                )
            sources = [makers[id(value)] for value in args]
            if _is_a(layer, "Identity", "_DropoutNd", "_BatchNorm"):
                made.append((result, result._version, sources[0]))
                return
            if name in nodes:
                raise ValueError(f"'{name}' is used twice or names the input. Give each use a layer of its own.")
            if any(value.shape != args[0].shape for value in args):
                raise ValueError(f"'{name}' adds values of different shapes, which Speck cannot. Make them equal.")
            nodes[name] = _sinabs_node(name, layer, args[0].shape[1:], result.shape[1:])
            edges.extend((source, name) for source in sources)
            made.append((result, result._version, name))

        return trace

    with contextlib.ExitStack() as hooks, torch.no_grad():
        for name, layer in net.named_modules():
            if not list(layer.children()):
                hooks.enter_context(layer.register_forward_hook(tracer(name)))
        net(sample)
    for name in [name for name in nodes if name not in dict(edges)]:
        nodes[f"{name}:output"] = nir.Output(output_type=nodes[name].output_type)
        edges.append((name, f"{name}:output"))
    return nir.NIRGraph(nodes, edges)


def _sinabs_node(name: str, layer: Any, taken: Sequence[int], given: Sequence[int]) -> Any:
    import nir
    import numpy
    from sinabs.nir import _extract_sinabs_module

    if _is_a(layer, "Merge"):
        node = nir.Scale(numpy.ones(given, dtype="f4"))  # NIR adds up all that enters a node
    elif _is_a(layer, "AvgPool2d"):
        node = nir.AvgPool2d(*(numpy.resize(size, 2) for size in (layer.kernel_size, layer.stride, layer.padding)))
    else:
        try:
            node = _extract_sinabs_module(layer)
        except NotImplementedError:
            raise ValueError(
                f"'{name}' is a {type(layer).__name__}, which sinabs cannot export. Replace it; of a DVSLayer, export"
                " only the pooling, as a SumPool2d."
            ) from None
    # NIR's own inference of shapes fails on branches.
    node.input_type, node.output_type = {"input": numpy.array(taken)}, {"output": numpy.array(given)}
    if isinstance(node, (nir.Conv1d, nir.Conv2d)):
        node.input_shape = numpy.squeeze(taken[1:])
    return node


def layer2core_map(folder: PathLike, dynapcnn: Any) -> dict[int, int]:
    """The core of each layer of a DynapcnnNetwork, for its to() or make_config(), from a result on 'speck'."""
    rows = read_table(folder, "layers")
    layers = dynapcnn.dynapcnn_layers
    if len(rows) != len(layers):
        raise ValueError(
            f"{Path(folder, 'layers.csv')} and sinabs' network differ in their number of layers: {len(rows)} and"
            f" {len(layers)}. Export this model, and run the goal map-snn again."
        )
    # sinabs copies its layers and numbers them anew. Only the order in which it made them leads back to their names.
    extractor = dynapcnn._graph_extractor
    nodes = {node: name.replace(".", "_") for name, node in extractor.name_2_indx_map.items()}
    made = zip(dynapcnn.dynapcnn_module._dynapcnn_layers, extractor.dcnnl_info.values())
    names = {int(index): nodes[info["neuron"]["node_id"]] for index, info in made}
    cores = {}
    for index, layer in layers.items():
        memory = layer.memory_summary()
        kernel, neuron = int(memory["kernel"]), int(memory["neuron"])
        alike = [row for row in rows if (int(row["kernel"]), int(row["neuron"])) == (kernel, neuron)]
        if not alike:
            raise ValueError(
                f"sinabs' layer '{names[index]}' has {kernel:,} kernel and {neuron:,} neuron entries, and"
                f" {Path(folder, 'layers.csv')} has no row left for it. Export this model with this shape of input,"
                " and run the goal map-snn again."
            )
        # A model that was mapped from ONNX, Keras or a descriptor has other names. Equal layers then go by their order.
        row = next((row for row in alike if row["population"].replace(".", "_") == names[index]), alike[0])
        rows.remove(row)
        cores[index] = int(row["core"])
    return cores


def chip_layers_ordering(folder: PathLike, dynapcnn: Any) -> list[int]:
    """The same cores, as sinabs' older parameter takes them. With branches, layers.csv has another order."""
    return list(layer2core_map(folder, dynapcnn).values())


# nengo-loihi

_CORES_PER_LOIHI = 128
_SYNAPSE_FORMATS = 15
# The values that a function of the weights is given at a time.
_PROBED_VALUES = 2**20
# Of the largest output. A model may compute in single precision.
_TOLERANCE = 1e-4


class NengoWeights(NamedTuple):
    """What a row of connections.csv is built from."""

    # For each input of the transform, its neuron in the source; -1 for a silent one.
    sources: Any
    # A kernel of rows x columns x channels x filters, or a matrix of targets x inputs.
    values: Any


def connect_nengo(
    folder: PathLike, ensembles: Mapping[str, Any], weights: Mapping[tuple[str, str], Any], **settings: Any
) -> dict[tuple[str, str], Any]:
    """Makes each connection as a result's connections.csv says, in the open nengo.Network, and returns them.

    `ensembles` go by their populations' names, inputs too. `weights` go by (from, to), each as for nengo_weights.
    `settings`, such as synapse=None, are passed to nengo.Connection. Nothing is made unless all match the result.
    """
    import nengo

    rows = {(row["from"], row["to"]): row for row in read_table(folder, "connections")}
    table = Path(folder, "connections.csv")
    if missing := {name for ends in [*rows, *weights] for name in ends} - ensembles.keys():
        raise ValueError(f"There is no ensemble for {_listing(sorted(missing))}. Add each to `ensembles`, by name.")
    if unweighted := [ends for ends in rows if ends not in weights]:
        raise ValueError(f"{table} has connections with no weights: {unweighted}. Add each to `weights`.")
    parts = {}
    for (source, target), given in weights.items():
        # The plugin lists no matrix whose weights are all zero.
        row = rows.get((source, target), {"from": source, "to": target, "form": "sparse", "synapses": "0"})
        parts[source, target] = nengo_weights(row, given, ensembles[source].n_neurons, ensembles[target].n_neurons)
    return {
        (source, target): nengo.Connection(
            _nengo_source(ensembles[source], part.sources),
            ensembles[target].neurons,
            transform=_nengo_transform(rows[source, target], part.values),
            **settings,
        )
        for (source, target), part in parts.items()
        if len(part.sources)
    }


def nengo_weights(row: Mapping[str, str], weights: Any, sources: int, targets: int) -> NengoWeights:
    """Puts the weights between two populations of so many neurons in the form that a row of connections.csv asks for.

    `weights` is a matrix of targets x sources, dense or SciPy's. Or it is all that the model does between the two, as
    a function from a NumPy array of samples x sources to the samples' outputs, in any shape; a bias is left out.
    """
    import numpy
    import scipy.sparse

    name = f"from '{row['from']}' to '{row['to']}'"
    respond = _linear_map(name, weights, sources, targets)
    if row["form"] in ("convolution", "transposed"):
        return _NengoKernel(name, row, sources, targets).fitted(respond)
    if callable(weights):
        answers = _impulse_responses(respond, numpy.arange(sources), sources, targets)
        weights = scipy.sparse.vstack([scipy.sparse.csr_matrix(answer) for answer in answers]).T
        sample = _random_sample(sources)
        if not _agree(weights @ sample[0], respond(sample)[0]):
            raise ValueError(f"The function {name} is not linear. Use average pooling, and leave out the activation.")
    matrix = scipy.sparse.csc_matrix(weights, dtype=float, copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if matrix.nnz > int(row["synapses"]):
        raise ValueError(
            f"There are {matrix.nnz:,} weights {name}, and the result counts {int(row['synapses']):,}."
            " Export and map the model again."
        )
    if row["form"] == "dense":
        return NengoWeights(numpy.arange(sources), matrix.toarray())
    # A board's allocator fails on a connection whose last axon has no weight.
    heard = numpy.flatnonzero(matrix.getnnz(axis=0))
    return NengoWeights(heard, matrix[:, heard].tocsr())


def set_nengo_blocks(folder: PathLike, network: Any, ensembles: Mapping[str, Any] | None = None) -> int:
    """Gives each ensemble its block from a result, keeps all others on the host, and returns the n_chips they take.

    `network` is the outermost one, with its connections made. Ensembles go by their labels, or by their names in
    `ensembles`. Nothing is set unless all match the result.
    """
    import nengo_loihi

    rows = read_table(folder, "blocks")
    named = [(each.label, each) for each in network.all_ensembles] if ensembles is None else ensembles.items()
    owners = {each: owner for owner in [network, *network.all_networks] for each in owner.ensembles}
    blocks = {}
    for row in rows:
        name, shape = row["population"], _extents(row["shape"])
        found = [each for label, each in named if label == name and each in owners]
        if len(found) != 1:
            raise ValueError(
                f"The network has {len(found)} ensembles for '{name}' of {Path(folder, 'blocks.csv')}."
                " Label just one so, or name it in `ensembles`."
            )
        if found[0].n_neurons != math.prod(shape):
            raise ValueError(
                f"'{name}' has {found[0].n_neurons} neurons, and {row['shape']} in {folder}."
                " Export and map the model again."
            )
        blocks[found[0]] = nengo_loihi.BlockShape(_extents(row["block"]), shape)
    # nengo-loihi reads on_chip from the outermost network, and a block from the ensemble's own.
    nengo_loihi.add_params(network)
    for ensemble in owners:
        network.config[ensemble].on_chip = ensemble in blocks
    for ensemble, block in blocks.items():
        nengo_loihi.add_params(owners[ensemble])
        owners[ensemble].config[ensemble].block_shape = block
    return math.ceil(sum(int(row["cores"]) for row in rows) / _CORES_PER_LOIHI)


def check_nengo_board(model: Any) -> int:
    """Runs a board's allocator and its checks on sim.model, which the emulator does not, and returns the n_chips."""
    from nengo_loihi.hardware.allocators import GreedyInterchip
    from nengo_loihi.hardware.validate import validate_board

    for block in model.blocks:
        formats = len({synapse.synapse_cfg for synapse in block.synapses})
        if formats > _SYNAPSE_FORMATS:
            raise ValueError(
                f"{block.label} has {formats} synapse formats, and a core takes {_SYNAPSE_FORMATS}."
                " Bring the largest weights of its connections closer together, or join some of their sources."
            )
    chips = math.ceil(len(model.blocks) / _CORES_PER_LOIHI)
    validate_board(GreedyInterchip()(model, chips))
    return chips


def _extents(shape: str) -> tuple[int, ...]:
    return tuple(int(extent) for extent in shape.split("x"))


def _linear_map(name: str, weights: Any, sources: int, targets: int) -> Callable[[Any], Any]:
    import numpy
    import scipy.sparse

    if not callable(weights):
        matrix = weights if scipy.sparse.issparse(weights) else numpy.asarray(weights)
        if matrix.shape != (targets, sources):
            raise ValueError(
                f"The weights {name} have the shape {matrix.shape}. Give a matrix of {(targets, sources)},"
                " or a function that applies the layers."
            )
        return lambda samples: (matrix @ samples.T).T

    def respond(samples: Any) -> Any:
        # In the same batch, the bias is rounded alike, so that a zero weight stays zero.
        batch = numpy.vstack([numpy.zeros((1, sources), samples.dtype), samples])
        result = weights(batch)
        outputs = numpy.asarray(result.detach().cpu() if hasattr(result, "detach") else result, dtype=float)
        if outputs.size != len(batch) * targets:
            raise ValueError(
                f"The function {name} gave {outputs.shape} for {len(batch)} samples, and the target has {targets}"
                " neurons. It must apply just the layers between the two."
            )
        outputs = outputs.reshape(len(batch), targets)
        return outputs[1:] - outputs[0]

    return respond


def _impulse_responses(respond: Callable[[Any], Any], neurons: Any, sources: int, targets: int) -> Iterator[Any]:
    """The weights of some neurons of the source, a row for each, in batches."""
    import numpy

    size = max(1, _PROBED_VALUES // max(sources, targets))
    for first in range(0, len(neurons), size):
        yield respond((neurons[first : first + size, None] == numpy.arange(sources)).astype(numpy.float32))


def _random_sample(sources: int) -> Any:
    import numpy

    return numpy.random.default_rng(0).standard_normal((1, sources), numpy.float32)


def _agree(built: Any, wanted: Any) -> bool:
    return bool(abs(built - wanted).max() <= _TOLERANCE * abs(wanted).max())


class _NengoKernel:
    """A convolution of connections.csv. Its images are arrays of neurons' numbers, with the channels last."""

    def __init__(self, name: str, row: Mapping[str, str], sources: int, targets: int) -> None:
        import numpy

        self.name, self.sources, self.targets = name, sources, targets
        self.channel_axis = 2 if row["channels"] == "last" else 0
        places = numpy.indices(_extents(row["taken"]))
        taken = int(row["start"]) + numpy.tensordot(_extents(row["steps"]), places, 1)
        if taken.max() >= sources or math.prod(_extents(row["output"])) != targets:
            raise ValueError(
                f"The convolution {name} takes {row['taken']} to {row['output']}, and its ensembles have {sources}"
                f" and {targets} neurons. Export and map the model again."
            )
        taken = self._channels_last(taken)
        top, left = _extents(row["margin"])
        self.input = self._channels_last(numpy.full(_extents(row["input"]), -1))
        self.input[top : top + taken.shape[0], left : left + taken.shape[1]] = taken
        self.output = self._channels_last(numpy.arange(targets).reshape(_extents(row["output"])))
        # For each axis and tap, the lines of the source and of the target that it joins.
        self.joined: list[list[tuple[Any, Any]]] = [[], []]
        for axis, margin in enumerate((top, left)):
            taps, stride, before = (_extents(row[key])[axis] for key in ("kernel", "stride", "before"))
            inputs, outputs = numpy.ogrid[margin : margin + taken.shape[axis], : self.output.shape[axis]]
            tap_of = before + (outputs - stride * inputs if row["form"] == "transposed" else inputs - stride * outputs)
            for tap in range(taps):
                lines, seeing = numpy.nonzero(tap_of == tap)
                self.joined[axis].append((margin + lines, seeing))

    def _channels_last(self, image: Any) -> Any:
        import numpy

        return numpy.moveaxis(image, self.channel_axis, 2)

    def fitted(self, respond: Callable[[Any], Any]) -> NengoWeights:
        """Reads each tap's weights at one pixel, and then holds the kernel against the model on a whole image."""
        import numpy

        kernel = numpy.zeros((*map(len, self.joined), self.input.shape[2], self.output.shape[2]))
        sample = _random_sample(self.sources)
        built = numpy.zeros(self.targets)
        for (y, (rows, to_rows)), (x, (columns, to_columns)) in itertools.product(*map(enumerate, self.joined)):
            if len(rows) and len(columns):
                pixel, seeing = self.input[rows[0], columns[0]], self.output[to_rows[0], to_columns[0]]
                answers = _impulse_responses(respond, pixel, self.sources, self.targets)
                kernel[y, x] = numpy.vstack([answer[:, seeing] for answer in answers])
                heard = sample[0, self.input[numpy.ix_(rows, columns)]]
                built[self.output[numpy.ix_(to_rows, to_columns)]] += heard @ kernel[y, x]
        if not _agree(built, respond(sample)[0]):
            raise ValueError(
                f"The weights {self.name} are not the convolution of connections.csv. They must be the mapped model's,"
                " with the neurons in its order, linear (no max pooling), and the same at every pixel."
            )
        return NengoWeights(numpy.moveaxis(self.input, 2, self.channel_axis).ravel(), kernel)


def _nengo_source(ensemble: Any, sources: Any) -> Any:
    import nengo
    import numpy

    if numpy.array_equal(sources, numpy.arange(ensemble.n_neurons)):
        return ensemble.neurons
    if sources.min() >= 0:
        return ensemble.neurons[sources]
    # Only neurons send spikes to the chip, so the host pads an image with an ensemble that repeats each spike.
    amplitude = getattr(ensemble.neuron_type, "amplitude", 1)
    half_full = {"voltage": nengo.dists.Choice([0.5])}
    padded = nengo.Ensemble(
        len(sources),
        1,
        neuron_type=nengo.SpikingRectifiedLinear(amplitude=amplitude, initial_state=half_full),
        gain=numpy.ones(len(sources)),
        bias=numpy.zeros(len(sources)),
        noise=None,
    )
    places = numpy.flatnonzero(sources >= 0)
    nengo.Connection(ensemble.neurons[sources[places]], padded.neurons[places], transform=1 / amplitude, synapse=None)
    return padded.neurons


def _nengo_transform(row: Mapping[str, str], values: Any) -> Any:
    import nengo

    if row["form"] == "dense":
        return values
    if row["form"] == "sparse":
        return nengo.Sparse(values.shape, init=values)
    shared = {
        "n_filters": values.shape[3],
        "input_shape": _extents(row["input"]),
        "kernel_size": values.shape[:2],
        "strides": _extents(row["stride"]),
        "padding": row["padding"],
        "channels_last": row["channels"] == "last",
        "init": values,
    }
    if row["form"] == "transposed":
        return nengo.ConvolutionTranspose(output_shape=_extents(row["output"]), **shared)
    return nengo.Convolution(**shared)
