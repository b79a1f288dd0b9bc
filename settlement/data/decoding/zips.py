"""Damage in a zip, which `zipfile` tells of in many ways."""

import struct
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def as_bad_zip() -> Iterator[None]:
    try:
        yield
    except (ValueError, IndexError, OverflowError, RuntimeError, struct.error) as error:
        raise zipfile.BadZipFile from error
