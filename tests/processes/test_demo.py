"""The demo's life as a process: started, used, stopped and started again."""

import json
import re
import signal

import polars as pl
import pytest
import redis
from django.core.files.uploadedfile import SimpleUploadedFile

from foundation.accounts.models import Role
from tests.support.processes import MANAGE, Process, address_of, eventually
from tests.support.servers import free_port, postgresql_server, redis_server
from tests.support.visitor import Visitor

LOADING = "Loading the demo"
# A page can show this column only once a worker has read the file.
COLUMN = "UploadedColumn"


def upload(visitor):
    file = SimpleUploadedFile("made-up.csv", f"unit,{COLUMN}\nGU_1,100\n".encode())
    dataset = visitor.post("/datasets/new/", uploads=file)
    assert dataset != "/datasets/new/"
    return dataset


@pytest.mark.rare
def test_the_demo_survives_an_interrupted_start_does_its_own_jobs_and_keeps_them(tmp_path):
    command = (*MANAGE, "demo", "--port", free_port())
    with Process(*command, cwd=tmp_path) as demo:
        eventually(lambda: any(tmp_path.glob(".moddesk/files/*/*")) or demo.popen.poll() is not None)
        assert demo.stop() == 0
        assert [line[: len(LOADING)] for line in demo.output.splitlines()] == [LOADING]

    with Process(*command, cwd=tmp_path) as demo:
        visitor = Visitor(address_of(demo))
        announcement = demo.output
        assert announcement.startswith(LOADING)
        assert "WARNING" not in announcement
        # It announces the address that its socket is bound to.
        assert f"http://127.0.0.1:{command[-1]}/" in announcement
        assert all(re.search(rf"{role.label} +{role.value}@", announcement) for role in Role)
        password = re.search(r"password (\w+)", announcement)[1]
        assert visitor.post("/sign-in/", username="proposer@demo.example", password=password) == "/"
        dataset = upload(visitor)
        eventually(lambda: COLUMN in visitor.get(dataset))
        evidence = visitor.get("/evidence/").count('href="/evidence/')
        assert demo.stop() == 0
        assert demo.output == announcement

    with Process(*command, cwd=tmp_path) as demo:
        address_of(demo)
        assert demo.output.strip() == announcement.partition("\n")[2].strip()
        assert COLUMN in visitor.get(dataset)
        assert visitor.get("/evidence/").count('href="/evidence/') == evidence > 5
        assert demo.stop(signal.SIGTERM) == 0

    tables = [file for file in tmp_path.glob(".moddesk/files/*/*") if file.read_bytes().startswith(b"PAR1")]
    assert {format_of(table) for table in tables} == {("table", 1), ("series", 1), ("result", 1)}


def format_of(file):
    metadata = pl.read_parquet_metadata(file)
    for kind in ("result", "series"):
        if f"moddesk.{kind}" in metadata:
            return kind, int(metadata[f"moddesk.{kind}"])
    return "table", json.loads(metadata["moddesk.table"])["format"]


@pytest.mark.rare
def test_the_demo_works_on_postgresql_and_redis_with_a_separate_worker_or_its_own(tmp_path):
    command = (*MANAGE, "demo", "--port", free_port())
    with postgresql_server() as database_url, redis_server() as redis_url:
        settings = {"MODDESK_HOME": tmp_path, "DATABASE_URL": database_url, "REDIS_URL": redis_url}
        with Process(*command, "--no-worker", **settings) as demo:
            visitor = Visitor(address_of(demo))
            visitor.post("/demo/sign-in/", role="member")
            first = upload(visitor)
            with redis.from_url(redis_url) as broker:
                assert broker.llen("moddesk") >= 1
            assert COLUMN not in visitor.get(first)
            with Process(*MANAGE, "worker", **settings) as worker:
                eventually(lambda: COLUMN in visitor.get(first))
                assert worker.stop() == 0
            assert demo.stop() == 0

        with Process(*command, **settings) as demo:
            address_of(demo)
            assert COLUMN in visitor.get(first)
            second = upload(visitor)
            eventually(lambda: COLUMN in visitor.get(second))
            assert demo.stop() == 0
            assert LOADING not in demo.output
            assert "Traceback" not in demo.output

    assert {path.name for path in tmp_path.iterdir()} == {"files", "secret", "workers"}
