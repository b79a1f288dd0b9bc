"""The child process of a scripted job. It does as the file `script` in the job's folder says."""

import os
import signal
import time
from pathlib import Path

from foundation.jobs.child import RefusalError, report_progress
from settlement.errors import DataError


def work(request):
    folder = Path(request["folder"])
    with (folder / "children").open("a") as children:
        print(os.getpid(), file=children)
    match (folder / "script").read_text():
        case "wait":
            report_progress(0.25)
            while not (folder / "go").exists():
                time.sleep(0.02)
        case "die":
            os.kill(os.getpid(), signal.SIGKILL)
        case "crash":
            raise KeyError("a secret of the server's")
        case "refuse":
            raise RefusalError("There are gaps.", {"allow_gaps": True})
        case "reject data":
            raise DataError("Row 2 of a\0b\udcff.csv is not a number.")
        case "exhaust memory":
            bytearray(2**60)
        case "grow":
            b"x" * 700 * 2**20
        case "hoard":
            hoard = b"x" * 300 * 2**20
            while hoard:
                time.sleep(1)
        case "print":
            print("ready", flush=True)
            time.sleep(0.1)
    Path("answer").write_text("42")
    return {"file": "answer", "folder": str(Path.cwd())}
