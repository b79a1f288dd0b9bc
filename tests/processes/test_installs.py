"""Moddesk as a user installs it, far from any checkout."""

import json
import re
import shutil
import subprocess
import sys

import polars as pl
import pytest

from tests.support import CHECKOUT
from tests.support.processes import Process, address_of, finished
from tests.support.visitor import Visitor

pytestmark = pytest.mark.installs

LAST_COMMIT = f"git+{CHECKOUT.as_uri()}"
PINNED = ("--constraint", CHECKOUT / "constraints.txt")


class Machine:
    """It has a bare Python, and an empty folder in which the installed command is run."""

    def __init__(self, folder):
        self.programs, self.empty = folder / "venv/bin", folder / "empty"
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", self.programs.parent], check=True)
        self.moddesk = self.programs / "moddesk"
        self.data = shutil.copytree(CHECKOUT / "tests/cases/qualification", folder / "data")
        self.amendment = shutil.copy(CHECKOUT / "settlement/rulebooks/amendments/cmc_08_19.md", folder)
        self.empty.mkdir()

    def pip(self, *arguments):
        subprocess.run([sys.executable, "-m", "pip", "--python", self.programs / "python", *arguments], check=True)

    def install(self, *source):
        self.pip("install", "--quiet", "--no-compile", *source)

    def check_simulate(self):
        simulate = ("simulate", "--code", "cmc", "--amendment", self.amendment, "--data", self.data, "--json")
        status, output = finished(self.moddesk, *simulate, cwd=self.empty)
        expected = pl.read_csv(CHECKOUT / "tests/cases/expected/cmc_08_19.csv")
        assert status == 0
        assert float(json.loads(output)["difference"]) == pytest.approx(
            expected.select(pl.col("proposal") - pl.col("baseline")).sum().item(), abs=0.005
        )

    def check_demo(self):
        with Process(self.moddesk, "demo", "--port", 0, cwd=self.empty) as demo:
            visitor = Visitor(address_of(demo))
            home = visitor.get("/")
            assert "Mod_07_24" in home
            links = set(re.findall(r'(?:href|src)="(/[^"#]*)"', home))
            assert {link.split("/")[1] for link in links} >= {"static", "proposals", "evidence"}
            assert all(map(visitor.get, links))
            assert demo.stop() == 0
            assert "Traceback" not in demo.output
        assert [path.name for path in self.empty.iterdir()] == [".moddesk"]


def test_a_wheel_and_then_the_last_commit_simulate_and_serve_the_demo_from_an_empty_folder(tmp_path):
    machine = Machine(tmp_path)
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, CHECKOUT], check=True)
    for source in (*tmp_path.glob("*.whl"), LAST_COMMIT):
        machine.install(*PINNED, source)
        machine.check_simulate()
        machine.check_demo()
        machine.pip("uninstall", "--quiet", "--yes", "moddesk")


@pytest.mark.rare
def test_the_last_commit_works_with_the_newest_dependencies(tmp_path):
    machine = Machine(tmp_path)
    machine.install(LAST_COMMIT)
    machine.check_simulate()
    machine.check_demo()
