"""Races between threads, each with a database connection of its own."""

import threading
from concurrent.futures import ThreadPoolExecutor

from django.db import connections

from tests.support.processes import PATIENCE_SECONDS


def in_background(function, *arguments):
    """Start a function on a thread, and give its future."""

    def run():
        try:
            return function(*arguments)
        finally:
            connections.close_all()

    pool = ThreadPoolExecutor(1)
    future = pool.submit(run)
    pool.shutdown(wait=False)
    return future


def at_once(function, *, threads):
    """What each of several threads gets from a function that they all call at the same moment."""
    start = threading.Barrier(threads)

    def run():
        start.wait()
        return function()

    futures = [in_background(run) for _ in range(threads)]
    return [future.result(PATIENCE_SECONDS) for future in futures]
