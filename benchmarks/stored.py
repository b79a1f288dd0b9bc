"""Every benchmark that starts from stored data, on one site. Name some, such as `runs pages`, to run only those."""

import sys
from importlib import import_module

from benchmarks.site import market_site

_ALL = ("runs", "click", "explanations", "pages", "studies", "workers")


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in _ALL]:
        sys.exit(f"There is no benchmark called {unknown[0]}. Choose from: {', '.join(_ALL)}.")
    with market_site() as site:
        for name in names:
            import_module(f"benchmarks.stored_{name}").measure(site)
            print()


if __name__ == "__main__":
    main(sys.argv[1:] or list(_ALL))
