"""Every benchmark, or those that are named. Each has a process of its own, so none is timed in another's memory."""

import subprocess
import sys

_ALL = ("engine", "upload", "stored", "pages", "tenfold", "drafting")


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in _ALL]:
        sys.exit(f"There is no benchmark called {unknown[0]}. Choose from: {', '.join(_ALL)}.")
    failed = []
    for name in names:
        print(f"\n== {name} ==", flush=True)
        if subprocess.call([sys.executable, "-m", f"benchmarks.{name}"]):
            failed.append(name)
    if failed:
        sys.exit(f"These failed: {', '.join(failed)}.")


if __name__ == "__main__":
    main(sys.argv[1:] or list(_ALL))
