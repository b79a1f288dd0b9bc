"""Moto's S3 server, on a thread of this process and on loopback."""

import logging
from contextlib import contextmanager
from urllib.request import ProxyHandler, Request, build_opener

from moto.server import ThreadedMotoServer


@contextmanager
def s3_server():
    """Give the STORAGE_URL of an empty bucket. Its key is made up, and the server takes any."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = ThreadedMotoServer(ip_address="127.0.0.1", port=0, verbose=False)
    server.start()
    try:
        place = f"127.0.0.1:{server.get_host_and_port()[1]}/bucket-{id(server)}"
        build_opener(ProxyHandler({})).open(Request(f"http://{place}", method="PUT")).close()
        yield f"http://key:swordfish@{place}"
    finally:
        server.stop()
