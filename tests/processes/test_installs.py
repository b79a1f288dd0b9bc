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


def pinned_wheel(folder):
    subprocess.run([sys.executable, "-m", "build", "--outdir", folder, CHECKOUT], check=True)
    return ["--constraint", CHECKOUT / "constraints.txt", *folder.glob("*.whl")]


def last_commit_with_the_newest_dependencies(folder):
    return [f"git+{CHECKOUT.as_uri()}"]


@pytest.mark.parametrize("source", [pinned_wheel, last_commit_with_the_newest_dependencies])
def test_an_installed_moddesk_simulates_and_serves_the_demo_from_an_empty_folder(tmp_path, source):
    programs, empty = tmp_path / "venv/bin", tmp_path / "empty"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", programs.parent], check=True)
    pip = (sys.executable, "-m", "pip", "--python", programs / "python")
    subprocess.run([*pip, "install", "--quiet", "--no-compile", *source(tmp_path)], check=True)
    data = shutil.copytree(CHECKOUT / "tests/cases/qualification", tmp_path / "data")
    amendment = shutil.copy(CHECKOUT / "settlement/rulebooks/amendments/cmc_08_19.md", tmp_path)
    empty.mkdir()

    simulate = ("simulate", "--code", "cmc", "--amendment", amendment, "--data", data, "--json")
    status, output = finished(programs / "moddesk", *simulate, cwd=empty)
    expected = pl.read_csv(CHECKOUT / "tests/cases/expected/cmc_08_19.csv")
    assert status == 0
    assert float(json.loads(output)["difference"]) == pytest.approx(
        expected.select(pl.col("proposal") - pl.col("baseline")).sum().item(), abs=0.005
    )

    with Process(programs / "moddesk", "demo", "--port", 0, cwd=empty) as demo:
        visitor = Visitor(address_of(demo))
        home = visitor.get("/")
        assert "Mod_07_24" in home
        links = set(re.findall(r'(?:href|src)="(/[^"#]*)"', home))
        assert {link.split("/")[1] for link in links} >= {"static", "proposals", "evidence"}
        assert all(map(visitor.get, links))
        assert demo.stop() == 0
        assert "Traceback" not in demo.output
    assert [path.name for path in empty.iterdir()] == [".moddesk"]
