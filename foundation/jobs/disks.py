"""Telling a disk that is full or has failed from a fault in Moddesk."""

import errno
import re

_OF_THE_DISK = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EIO}


class DiskError(OSError):
    """Files cannot be written or read just now. Nothing that was stored is known to be lost."""


def is_disk_fault(error: BaseException) -> bool:
    if isinstance(error, DiskError) or (isinstance(error, OSError) and error.errno in _OF_THE_DISK):
        return True
    # Polars gives the system's number only in words.
    said = re.search(r"\(os error (\d+)\)", str(error))
    return bool(said and int(said[1]) in _OF_THE_DISK)
