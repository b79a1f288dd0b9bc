import os
import resource
import runpy
from concurrent.futures import ThreadPoolExecutor

import pytest

from foundation.stack import with_room


@pytest.mark.parametrize(("cores", "asked_for", "processes"), [(1, None, 1), (2, None, 2), (64, None, 4), (2, "6", 6)])
def test_gunicorn_has_a_process_for_each_core_up_to_four_unless_told(monkeypatch, cores, asked_for, processes):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(cores), raising=False)
    monkeypatch.setattr(os, "environ", {"WEB_CONCURRENCY": asked_for} if asked_for else {})
    assert runpy.run_module("moddesk.site.gunicorn")["workers"] == processes


def test_deep_calls_that_have_room_do_not_fault_again_and_again():
    def descend(depth):
        return depth and descend(depth - 1)

    def faults_in(*, descents):
        before = resource.getrusage(resource.RUSAGE_THREAD).ru_minflt
        for _ in range(descents):
            descend(500)
        return resource.getrusage(resource.RUSAGE_THREAD).ru_minflt - before

    # A new thread has none of the room that each test is given.
    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(with_room, faults_in, descents=200).result() < 200
