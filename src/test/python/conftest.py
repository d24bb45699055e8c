"""Makes `import snnmap` work, and runs the built plugin."""

import csv
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[3]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "src/main/resources/io/github/snnmap/export"))


class Plugin:
    """The plugin as `mvn verify` leaves it for the examples, run in a folder without a POM."""

    REPOSITORY = ROOT / "target/it-repository"
    DOWNLOADS = Path.home() / ".m2/repository"

    def __init__(self, folder):
        self.folder = folder
        self.version = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
        if not (self.REPOSITORY / "io/github/snnmap/snn-maven-plugin" / self.version).is_dir():
            pytest.fail("Build the plugin first: mvn -Dquick -Dinvoker.skip=false package invoker:install")
        self.settings = folder / "settings.xml"
        downloads = self.DOWNLOADS.as_uri()
        self.settings.write_text((ROOT / "it/settings.xml").read_text().replace("@localRepositoryUrl@", downloads))

    def run(self, goal, **properties):
        """Returns the log."""
        command = ["mvn", "-B", "-o", "-Daether.offline.protocols=file", "-s", self.settings]
        command += [f"-Dmaven.repo.local={self.REPOSITORY}"]
        command += [f"io.github.snnmap:snn-maven-plugin:{self.version}:{goal}"]
        command += [f"-Dsnn.{key}={value}" for key, value in properties.items()]
        quick_start = {**os.environ, "MAVEN_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"}
        done = subprocess.run(
            command, cwd=self.folder, env=quick_start, capture_output=True, text=True, errors="replace", check=False
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def map(self, network, target, **properties):
        """Returns the result's folder. The plugin must have nothing to say against the network's files."""
        log = self.run("map-snn", network=network, target=target, effort="fast", **properties)
        assert not [line for line in log.splitlines() if "WARNING" in line and ".data" in line]
        (metrics,) = self.folder.glob("target/snn/*/*/metrics.json")
        return metrics.parent

    def synapses(self, network):
        """The pairs of neurons that the plugin reads, counted through the network, and each source's rate."""
        assert "WARNING" not in self.run("export", network=network, output="edges.csv")
        with (self.folder / "edges.csv").open() as file:
            rows = list(csv.DictReader(file))
        pairs = {(int(row["source"]), int(row["target"])) for row in rows}
        return pairs, {int(row["source"]): float(row["rate (Hz)"]) for row in rows}


@pytest.fixture
def plugin(tmp_path):
    return Plugin(tmp_path)


@pytest.fixture
def descriptor(tmp_path):
    return tmp_path / "net.snn.yaml"
