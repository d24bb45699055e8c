import json
import subprocess
import sys
from pathlib import Path

import pytest

import snnmap

NAMES = ["6", "007", "NA", "1e3", "-x", "a,b", "null"]


def test_the_exported_file_imports_without_any_framework(plugin, tmp_path):
    plugin.run("export", format="python")
    written = tmp_path / "target/snn/snnmap.py"
    assert written.read_text().partition("\n")[2] == Path(snnmap.__file__).read_text()
    # -S leaves out every installed package.
    script = "import snnmap; print(snnmap.read_table.__name__)"
    assert subprocess.check_output([sys.executable, "-S", "-c", script], cwd=written.parent) == b"read_table\n"


def test_a_result_keeps_names_as_text_and_ids_whole(plugin, descriptor):
    projections = [{"from": a, "to": b, "connect": "all-to-all"} for a, b in zip(NAMES, NAMES[1:])]
    descriptor.write_text(json.dumps({"populations": dict.fromkeys(NAMES, 2), "projections": projections}))
    folder = plugin.map(descriptor, "nengo-loihi")

    assert [row["population"] for row in snnmap.read_table(folder, "blocks")] == NAMES[1:]
    assert snnmap.read_frame(folder, "blocks")["shape"].tolist() == ["2"] * 6
    assignment = snnmap.read_frame(folder, "assignment")
    assert assignment["population"].tolist() == [name for name in NAMES for _ in range(2)]
    assert assignment["core"].isna().tolist() == [True] * 2 + [False] * 12
    assert [str(assignment[column].dtype) for column in ("neuron", "core", "x")] == ["int64", "Int64", "Int64"]
    assert set(assignment["core"].dropna()) == set(snnmap.read_frame(folder, "cores")["core"])
    assert snnmap.read_metrics(folder)["coresUsed"] == 6
    assert snnmap.read_frame(folder.parents[1], "results")["coresUsed"].tolist() == [6]


@pytest.mark.parametrize(
    ("table", "column"),
    [("connections", "from"), ("connections", "to"), ("layers", "population"), ("assignment", "name")],
)
@pytest.mark.parametrize("names", [["6", "007"], ["1e3", "2.50"], ["NA", "nan"]])
def test_names_that_look_like_numbers_stay_text(tmp_path, table, column, names):
    (tmp_path / f"{table}.csv").write_text(f"{column},rate\n{names[0]},0.1\n{names[1]},\n")
    frame = snnmap.read_frame(tmp_path, table)
    assert frame[column].tolist() == names
    assert frame["rate"].fillna(-1).tolist() == [0.1, -1]


def test_a_kernel_is_a_number_only_in_layers(tmp_path):
    for table in ("layers", "connections"):
        (tmp_path / f"{table}.csv").write_text("kernel\n3\n")
    assert snnmap.read_frame(tmp_path, "layers")["kernel"].tolist() == [3]
    assert snnmap.read_frame(tmp_path, "connections")["kernel"].tolist() == ["3"]


def test_long_cells_and_tables_without_rows_are_read(tmp_path):
    (tmp_path / "routes.csv").write_text("core,neurons\n0," + "1 " * 100_000)
    (tmp_path / "cores.csv").write_text("core,x\n")
    assert len(snnmap.read_table(tmp_path, "routes")[0]["neurons"]) == 200_000
    assert snnmap.read_table(tmp_path, "cores") == []
    assert list(snnmap.read_frame(tmp_path, "cores")) == ["core", "x"]


@pytest.mark.parametrize("read", [snnmap.read_table, snnmap.read_frame])
def test_a_missing_or_damaged_table_says_what_to_do(tmp_path, read):
    result = tmp_path / "net/loihi"
    with pytest.raises(FileNotFoundError, match=r"no folder .*loihi.*map-snn.*'speck'"):
        read(result, "layers")
    result.mkdir(parents=True)
    (result / "metrics.json").touch()
    (result / "cores.csv").write_text("core,x,y\n0,0,0\n1,1\n")
    with pytest.raises(FileNotFoundError, match=r"no blocks.csv. Its tables are cores. .*'spinnaker'"):
        read(result, "blocks")
    with pytest.raises(FileNotFoundError, match=r"Name the folder of one result: .*loihi"):
        read(tmp_path, "cores")
    with pytest.raises(ValueError, match="line 3: 2 cells under 3 columns"):
        read(result, "cores")


@pytest.mark.parametrize("separator", [";", "\t", ", "])
def test_a_table_with_another_separator_is_refused(tmp_path, separator):
    (tmp_path / "cores.csv").write_text("core,x\n0,1\n".replace(",", separator))
    with pytest.raises(ValueError, match="not separated by commas alone"):
        snnmap.read_table(tmp_path, "cores")


def test_what_a_spreadsheet_adds_is_ignored(tmp_path):
    (tmp_path / "cores.csv").write_bytes(b"\xef\xbb\xbfcore,x\r\n0,1\r\n,\r\n \r\n")
    assert snnmap.read_table(tmp_path, "cores") == [{"core": "0", "x": "1"}]
