"""What a dataset's last comparison placed in arrays, so that the next one under the same rules starts from there."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from settlement.data.inputs.market import Cut, Market
from settlement.data.tables import Dataset
from settlement.engine.fast.inputs import Shelf
from settlement.language.rules import Rules


@dataclass(frozen=True, eq=False)
class Preparation:
    """A market and its inputs. The rules and the cut shape them, and nothing else that a run is given does."""

    baseline: Rules
    proposal: Rules
    cut: Cut | None
    market: Market
    shelf: Shelf


_latest: WeakKeyDictionary[Dataset, Preparation] = WeakKeyDictionary()


def recall(data: Dataset, baseline: Rules, proposal: Rules, cut: Cut | None) -> Preparation | None:
    """One that does not fit is forgotten at once, so that it is not held while another is made."""
    found = _latest.get(data)
    if found and found.baseline is baseline and found.proposal is proposal and found.cut == cut:
        return found
    forget(data)
    return None


def remember(data: Dataset, preparation: Preparation) -> None:
    """For as long as the dataset lives. The market must be of a copy, or the dataset would live for ever."""
    _latest[data] = preparation


def forget(data: Dataset) -> None:
    _latest.pop(data, None)
