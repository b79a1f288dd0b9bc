"""Settlement algebra as a library: load rules, load data, compare, and get Polars frames.

What this module exports is the public interface. Everything in the modules below it may change.
"""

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
