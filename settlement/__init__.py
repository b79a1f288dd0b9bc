"""Settlement algebra as a library: load rules, load data, compare, and get Polars frames.

What this module exports is the public interface. Everything in the modules below it may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from settlement.data.files import load_data
    from settlement.data.tables import Dataset
    from settlement.engine.comparison import ENGINE_VERSION, calculate, compare
    from settlement.engine.gaps import GapsError
    from settlement.engine.results import Claim, Comparison, Outcome
    from settlement.errors import DataError, SettlementError
    from settlement.language.findings import Finding, RulesError
    from settlement.language.rulebook import RuleBook
    from settlement.language.rules import LANGUAGE_VERSION, Rules, load_rules

__all__ = [
    "ENGINE_VERSION",
    "LANGUAGE_VERSION",
    "Claim",
    "Comparison",
    "DataError",
    "Dataset",
    "Finding",
    "GapsError",
    "Outcome",
    "RuleBook",
    "Rules",
    "RulesError",
    "SettlementError",
    "calculate",
    "compare",
    "load_data",
    "load_rules",
]

# Each is imported when it is first asked for, so that checking rules does not wait for Polars and NumPy.
_MODULES = {
    "errors": ("DataError", "SettlementError"),
    "language.findings": ("Finding", "RulesError"),
    "language.rulebook": ("RuleBook",),
    "language.rules": ("LANGUAGE_VERSION", "Rules", "load_rules"),
    "data.files": ("load_data",),
    "data.tables": ("Dataset",),
    "engine.comparison": ("ENGINE_VERSION", "calculate", "compare"),
    "engine.gaps": ("GapsError",),
    "engine.results": ("Claim", "Comparison", "Outcome"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"settlement.{module}"), name)
        raise AttributeError(f"module 'settlement' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
