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


def install_and_simulate(tmp_path, *source):
    """Gives the installed command, and the empty folder in which it ran."""
    programs, empty = tmp_path / "venv/bin", tmp_path / "empty"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", programs.parent], check=True)
    pip = (sys.executable, "-m", "pip", "--python", programs / "python")
    subprocess.run([*pip, "install", "--quiet", "--no-compile", *source], check=True)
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
    return programs / "moddesk", empty


@pytest.mark.rare
def test_the_last_commit_works_with_the_newest_dependencies(tmp_path):
    moddesk, empty = install_and_simulate(tmp_path, f"git+{CHECKOUT.as_uri()}")
    # Django's checks import every page and route.
    status, output = finished(moddesk, "check", cwd=empty)
    assert (status, "no issues" in output) == (0, True), output


def test_a_wheel_at_the_pinned_versions_serves_the_demo_from_an_empty_folder(tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, CHECKOUT], check=True)
    moddesk, empty = install_and_simulate(
        tmp_path, "--constraint", CHECKOUT / "constraints.txt", *tmp_path.glob("*.whl")
    )
    with Process(moddesk, "demo", "--port", 0, cwd=empty) as demo:
        visitor = Visitor(address_of(demo))
        home = visitor.get("/")
        assert "Mod_07_24" in home
        links = set(re.findall(r'(?:href|src)="(/[^"#]*)"', home))
        assert {link.split("/")[1] for link in links} >= {"static", "proposals", "evidence"}
        assert all(map(visitor.get, links))
        assert demo.stop() == 0
        assert "Traceback" not in demo.output
    assert [path.name for path in empty.iterdir()] == [".moddesk"]
