"""A module of this folder, run as a process that cannot take the machine."""

import json
import resource
import sys

from tests.support import CHECKOUT
from tests.support.processes import Process

# Both are only caps on a runaway.
_MEMORY_BYTES, _CPU_SECONDS = 4 * 2**30, 150
_MARK = "finding: "


def cap_this_process(*, more_seconds=0):
    resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY_BYTES, _MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (_CPU_SECONDS + more_seconds, _CPU_SECONDS + more_seconds))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def tell(name, finding):
    print(f"\n{_MARK}{json.dumps([name, finding])}", flush=True)


def findings_of(module, *arguments):
    """The last that the module told under each name, and the end of all that it printed."""
    command = sys.executable, "-m", f"tests.limits.{module}", *arguments
    # Each thread's stack counts against the cap.
    with Process(*command, cwd=CHECKOUT, POLARS_MAX_THREADS=2, OPENBLAS_NUM_THREADS=1) as process:
        process.popen.wait()
        lines = process.output.splitlines()
    told = dict(json.loads(line.removeprefix(_MARK)) for line in lines if line.startswith(_MARK))
    return told, "\n".join(lines[-30:])
