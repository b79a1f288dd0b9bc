"""Gives each reader changed files. Any failure but a refusal is a fault, and its file is kept.

For a longer search: python -m tests.limits.fuzzing FOLDER --seconds 20 --first 1000
"""

import argparse
import itertools
import logging
import os
import random
import signal
import time
import traceback
from pathlib import Path

from tests.limits.capped import cap_this_process, tell
from tests.limits.mutations import mutated
from tests.limits.readers import REFUSALS, samples

_RUNAWAY_SECONDS = 20


class _Runaway(BaseException):
    """No reader may take this for a damaged file."""


def _stop(*_):
    raise _Runaway


def _fuzz(kind, seeds):
    reader, sound = samples()[kind]
    found = {"read": 0, "refused": 0, "faults": {}}
    for seed in seeds:
        chance = random.Random(f"{kind} {seed}")
        content = mutated(chance.choice(sound), chance)
        # If the process dies, this is the file that killed it.
        Path("latest").write_bytes(content)
        signal.setitimer(signal.ITIMER_PROF, _RUNAWAY_SECONDS)
        try:
            reader(content)
            found["read"] += 1
        except REFUSALS:
            found["refused"] += 1
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            kept = Path("latest").replace(f"{kind.replace(' ', '-')}-{seed}").resolve()
            frames = traceback.extract_tb(error.__traceback__)
            place = [each for each in frames if "site-packages" not in each.filename and each.name != "_stop"][-1]
            found["faults"].setdefault(f"{place.filename}:{place.lineno}", f"{kept}: {error!r:.200}")
        signal.setitimer(signal.ITIMER_PROF, 0)
    return found


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", type=int, default=20, help="for each kind of file")
    parser.add_argument("--seconds", type=int, default=0, help="of CPU for each kind, in place of a number of cases")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--kinds", nargs="+", choices=samples(), default=list(samples()))
    options = parser.parse_args()
    cap_this_process(more_seconds=options.seconds * len(options.kinds))
    options.folder.mkdir(parents=True, exist_ok=True)
    os.chdir(options.folder)
    signal.signal(signal.SIGPROF, _stop)
    logging.disable(logging.ERROR)
    for kind in options.kinds:
        end = time.process_time() + options.seconds
        timed = itertools.takewhile(lambda _, end=end: time.process_time() < end, itertools.count(options.first))
        tell(kind, _fuzz(kind, timed if options.seconds else range(options.first, options.first + options.cases)))


if __name__ == "__main__":
    main()
