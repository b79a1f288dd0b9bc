"""The participants and units that a result is limited to. They choose what is reported, never what is calculated."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from settlement.arrays import NOWHERE, Bools, padded
from settlement.data.inputs.entities import Entities
from settlement.errors import DataError
from settlement.language.indices import PARTICIPANT, Index
from settlement.language.spelling import suggestion
from settlement.wording import listed

Names = str | Sequence[str]


class Choice:
    """It is false if nothing is chosen, and then everything is reported. A unit is any entity but a participant."""

    def __init__(self, entities: Entities, participants: Names = (), units: Names = ()) -> None:
        self._entities = entities
        self.named: dict[Index, Bools] = {}
        self._add(participants, [PARTICIPANT], "participant")
        self._add(units, [index for index in entities.indices if index != PARTICIPANT], "unit")

    def __bool__(self) -> bool:
        return bool(self.named)

    @property
    def names(self) -> list[str]:
        """As the data spells them."""
        return [name for index, members in self.named.items() for name in self.names_of(index, members)]

    def names_for(self, index: Index) -> list[str]:
        """Those whom a figure for each member of an index is for: a unit gives way to a whole that holds others too."""
        wholes = np.zeros(self._entities.count(index), bool)
        for level in self.named:
            wholes |= self.widened(index, level)[0]
        names = self.names_of(index, wholes)
        for level, members in self.named.items():
            is_finer = level.within(index)
            hidden = padded(wholes, True)[self._entities.containers(level, index)[:-1]] if is_finer else np.False_
            names += self.names_of(level, members & ~hidden)
        return names

    def widened(self, index: Index, level: Index) -> tuple[Bools, Bools]:
        """The reported members of an index that hold members of a finer one which were not chosen, and those."""
        wholes, others = np.zeros(self._entities.count(index), bool), np.zeros(self._entities.count(level), bool)
        if level != index and level.within(index):
            containers = self._entities.containers(level, index)[:-1]
            others = padded(self.reported(index) & ~self.inside(index), False)[containers] & ~self.inside(level)
            wholes[containers[others]] = True
        return wholes, others

    def names_of(self, index: Index, members: Bools) -> list[str]:
        return self._entities.names(index).filter(pl.Series(members)).to_list()

    def inside(self, index: Index) -> Bools:
        """The members that were chosen, or lie in something that was."""
        found = np.zeros(self._entities.count(index), bool)
        for level in filter(index.within, self.named):
            found |= padded(self.named[level], False)[self._entities.containers(index, level)[:-1]]
        return found

    def reported(self, index: Index | None) -> Bools:
        """Those, and the members that hold something chosen: a figure for a whole cannot be split among its parts."""
        if index is None or not self:
            return np.ones(self._entities.count(index), bool)
        found = self.inside(index)
        for level, members in self.named.items():
            if level.within(index):
                containers = self._entities.containers(level, index)[:-1][members]
                found[containers[containers != NOWHERE]] = True
        return found

    def unreported(self, index: Index) -> list[str]:
        """What was chosen, but neither holds nor lies in any member of an index."""
        names = []
        for level, members in self.named.items():
            reached = np.zeros(len(members), bool)
            if level.within(index):
                reached = self._entities.containers(level, index)[:-1] != NOWHERE
            elif index.within(level):
                reached = np.isin(np.arange(len(members)), self._entities.containers(index, level)[:-1])
            names += self.names_of(level, members & ~reached)
        return names

    def _add(self, names: Names, indices: Sequence[Index], noun: str) -> None:
        for name in [names] if isinstance(names, str) else names:
            found = {index: members for index in indices if (members := self._entities.named(index, [name])).any()}
            if not found:
                known = [each for index in indices for each in self._entities.names(index)]
                cure = suggestion(name, known) or (f" It names {listed(known, most=8)}." if known else "")
                if noun == "unit" and self._entities.named(PARTICIPANT, [name]).any():
                    cure = " That is a participant, so choose it as one."
                raise DataError(f'The data names no {noun} "{name}".{cure}')
            self.named |= {index: members | self.named.get(index, False) for index, members in found.items()}
