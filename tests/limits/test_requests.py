"""A body is refused by the length that it declares. None is ever sent here, so one that was awaited would fail."""

import json
import socket
import sys
from contextlib import contextmanager
from http.client import HTTPResponse

import pytest

from settlement import limits
from tests.support import CHECKOUT
from tests.support.processes import MANAGE, PATIENCE_SECONDS, Process, address_of, eventually
from tests.support.servers import free_port

MULTIPART = "multipart/form-data; boundary=b"


class Unsent:
    def read(self, *_):
        raise AssertionError("The body was read.")

    readline = read


def declare(client, path, length, **headers):
    return client.generic(
        "POST", path, CONTENT_TYPE=MULTIPART, CONTENT_LENGTH=length, headers=headers, **{"wsgi.input": Unsent()}
    )


@pytest.mark.parametrize(
    ("path", "most", "words"),
    [
        ("/datasets/new/", limits.DATA_BYTES, "16,000 MB for an upload of data"),
        ("/api/v1/datasets/", limits.DATA_BYTES, "16,000 MB for an upload of data"),
        ("/scenarios/", limits.REQUEST_BYTES, "600 MB for one request"),
        ("/api/v1/proposals/from-form/", limits.REQUEST_BYTES, "600 MB for one request"),
    ],
)
def test_a_body_past_its_limit_is_not_read(client, lifecycle, path, most, words):
    client.force_login(lifecycle.secretariat)
    response = declare(client, path, most + 1)
    assert response.status_code == 413
    assert words in response.text


@pytest.mark.parametrize("path", ["/datasets/new/", "/api/v1/datasets/"])
def test_an_upload_of_data_at_its_limit_is_read(client, lifecycle, path):
    client.force_login(lifecycle.secretariat)
    with pytest.raises(AssertionError, match="The body was read"):
        declare(client, path, limits.DATA_BYTES)


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/sign-in/", {}, 413),
        ("/sign-in/", {"Authorization": "Bearer made-up", "Cookie": "sessionid=made-up"}, 413),
        ("/api/v1/datasets/", {}, 413),
        ("/api/v1/datasets/", {"Authorization": "Bearer made-up"}, 401),
    ],
)
def test_a_visitor_s_large_body_is_not_read_whatever_they_claim(client, db, path, headers, status):
    assert declare(client, path, limits.VISITOR_REQUEST_BYTES + 1, **headers).status_code == status


@contextmanager
def waitress(home):
    with Process(*MANAGE, "serve", "--port", 0, MODDESK_HOME=home) as server:
        yield int(address_of(server).rpartition(":")[2])
        server.stop()


@contextmanager
def gunicorn(home):
    port, command = free_port(), (sys.executable, "-m", "gunicorn", "--config", "python:moddesk.site.gunicorn")

    def is_listening():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with Process(*command, "--bind", f"127.0.0.1:{port}", cwd=CHECKOUT, MODDESK_HOME=home, WEB_CONCURRENCY=1) as server:
        try:
            eventually(is_listening)
            yield port
        finally:
            server.stop()


def answer_to_headers(port, path, length, *more):
    lines = f"POST {path} HTTP/1.1", "Host: 127.0.0.1", f"Content-Type: {MULTIPART}", f"Content-Length: {length}", *more
    with socket.create_connection(("127.0.0.1", port), timeout=PATIENCE_SECONDS) as connection:
        connection.sendall("\r\n".join([*lines, "", ""]).encode())
        with HTTPResponse(connection) as response:
            response.begin()
            return response.status, response.read().decode()


def test_both_servers_answer_from_the_headers_alone(tmp_path):
    # The first makes the database that the second serves.
    for server in (waitress, gunicorn):
        with server(tmp_path) as port:
            status, page = answer_to_headers(port, "/datasets/new/", 500_000_000)
            assert status == 413
            assert "3 MB for someone who is signed out" in page

            status, problem = answer_to_headers(port, "/api/v1/datasets/", 10**12, "Authorization: Bearer made-up")
            assert (status, json.loads(problem)["code"]) == (413, "too-large")
            assert "16,000 MB" in problem
