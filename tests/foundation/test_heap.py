import os
import platform
import subprocess
import sys

import pytest

BLOCK = 50_000_000
PROGRAM = f"""
import os
from foundation.heap import keeping_freed_memory
from foundation.jobs.processes import resident_bytes

def use_a_block():
    b"x" * {BLOCK}
    print(round((resident_bytes(os.getpid()) - at_first) / {BLOCK}))

at_first = resident_bytes(os.getpid())
use_a_block()
with keeping_freed_memory():
    use_a_block()
    use_a_block()
use_a_block()
"""


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="Only glibc is told anything.")
def test_a_freed_block_is_kept_and_used_again_until_the_work_ends():
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    blocks_held = subprocess.check_output([sys.executable, "-c", PROGRAM], env=environment, text=True)
    assert blocks_held.split() == ["0", "1", "1", "0"]
