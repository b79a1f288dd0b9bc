"""Which column fills which variable. Headings alone decide it, so a page can ask without reading any rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from settlement.data.inputs.resolving import resolve
from settlement.data.operators.reports import DESCRIPTIVE, REGISTER
from settlement.data.tables import ENTITY_KEYS, Dataset, Table
from settlement.data.values.columns import Column, slug
from settlement.data.values.measures import is_measure, measures_in, parse_measure
from settlement.language.indices import PERIOD, Index, Shape
from settlement.language.symbols import Key, Symbols, Variable
from settlement.language.units import EURO, MWH
from settlement.wording import listed

# A unit after a name, with no bracket: "QM MWh", "QM_kWh" or "PIMB in €/MWh".
_UNIT_AFTER = re.compile(r"(.+?)(?: in |,? |_|/)(?:- )?(.+)")
# Or before it: "kWh QM". Other units' names, such as "min", would more likely mean something else there.
_UNIT_BEFORE = re.compile(r"[(\[]?(\S*[Ww]\S*?)[)\]]?[ _](\S+)")
# What may follow a list's key in its heading, as in "Trade ID".
_KEY_ENDINGS = ("", "id", "no", "number", "ref", "reference")
# A pivot table's "Sum of QM", or a name in a bracket before the unit's: "Metered Quantity (QM) (kWh)".
_WRAPPED = re.compile(r"Sum of (\w+)|.+\((\w+)\)")


@dataclass(frozen=True, eq=False)
class KeyedTable:
    """A table with the indices that its key columns give. `headings` names the column of each key."""

    table: Table
    headings: dict[str, str]
    entities: tuple[Index, ...]
    times: tuple[Index, ...]
    lists: tuple[Index, ...]

    def has(self, index: Index | None) -> bool:
        """Whether each row fixes a member of an entity or time index."""
        return index is None or any(own.within(index) for own in (*self.entities, *self.times))

    def is_coarser_than(self, time: Index) -> bool:
        return not self.has(time) and all(time.within(own) for own in self.times)

    def is_keyed_as(self, shape: Shape) -> bool:
        """Whether it has one row for each cell of the shape."""
        entities = (shape.entity,) if shape.entity else ()
        listed_by_finer = bool(shape.row and shape.row.owner.entity == shape.entity and self.has(shape.entity))
        return (
            (self.entities == entities or listed_by_finer)
            and self.times == ((shape.time,) if shape.time else ())
            and (shape.row in self.lists if shape.row else not self.lists)
        )

    @property
    def value_columns(self) -> list[str]:
        return [column for column in self.table.columns if column not in self.headings.values()]


@dataclass(frozen=True)
class Source:
    """A column that fills a variable."""

    keyed: KeyedTable
    column: str
    unit: str | None = None

    @property
    def cells(self) -> Column:
        """With the unit that the heading gives, in a bracket or after the variable's name."""
        cells = self.keyed.table.column(self.column)
        return replace(cells, unit=self.unit) if self.unit else cells

    def __str__(self) -> str:
        return f"{self.keyed.table.source}, column {self.column}"


@dataclass
class Binding:
    """`misfits` says, by a variable's name, why a column of that name does not fill it.

    `spare` columns are those that fit a variable of the other side exactly, so serve only where there is no other.
    """

    dataset: Dataset
    variables: list[Variable]
    tables: list[KeyedTable]
    sources: dict[tuple[Key, Shape], list[Source]] = field(default_factory=dict)
    spare: dict[tuple[Key, Shape], list[Source]] = field(default_factory=dict)
    misfits: dict[str, list[str]] = field(default_factory=dict)
    unused: list[str] = field(default_factory=list)

    def sources_of(self, variable: Variable) -> list[Source]:
        return self.sources.get(_cells_of(variable)) or self.spare.get(_cells_of(variable), [])

    def tables_of(self, index: Index) -> list[KeyedTable]:
        """The tables that hold a list's rows. Those of a coarser time serve only where there is no other."""
        holding = [keyed for keyed in self.tables if index in keyed.lists]
        return [keyed for keyed in holding if keyed.has(index.owner.time)] or holding


def resolved(dataset: Dataset, *sides: Symbols) -> Dataset:
    """The dataset with the keys that only the rules can give a statement. To resolve it again changes no figure."""
    variables = [each for side in sides for each in side.variables.values() if each.key.role == "value"]
    return resolve(dataset, lambda heading: _named(heading, variables))


def bind(dataset: Dataset, *sides: Symbols) -> Binding:
    """A column fills a variable on both sides if the rules of either say so, since both must see the same data."""
    dataset = resolved(dataset, *sides)
    indices = list(dict.fromkeys(index for side in sides for index in side.indices.values()))
    declared = [[each for each in side.variables.values() if each.key.role == "value"] for side in sides]
    variables = [variable for side in declared for variable in side]
    names = {variable.key.name for variable in variables}
    binding = Binding(dataset, variables, [_keyed(table, indices, names) for table in dataset.tables])
    for keyed in binding.tables:
        unused = [column for column in keyed.value_columns if not _bind(Source(keyed, column), declared, binding)]
        unused = [column for column in unused if slug(column) not in map(slug, DESCRIPTIVE)]
        if unused and keyed.table.report != REGISTER.name:
            fate = "names no variable, so is" if len(unused) == 1 else "name no variable, so are"
            binding.unused.append(f"{keyed.table.source}: {listed(unused, most=8)} {fate} not used.")
    return binding


def supply_shape(shape: Shape) -> Shape:
    """What a table can be keyed by. Spans are calculated, so their inputs are given for their parents."""
    return Shape(shape.entity, shape.span.owner.time, shape.row) if shape.span else shape


def _with_own_keys(table: Table, indices: Sequence[Index], names: set[str]) -> Table:
    """A heading such as "Station" was read as the unit, which it is not under rules that have stations of their own."""
    own = {slug(index.key) for index in indices if index.key not in ENTITY_KEYS}
    taken = {
        key: heading
        for key in ENTITY_KEYS
        if (heading := table.origins.get(key)) and (slug(heading) in own or heading in names)
        if key in table.frame and heading not in table.columns and heading not in table.answers.columns
    }
    if not taken:
        return table
    undone = tuple(f" was read as the {key}." for key in taken)
    notes = tuple(note for note in table.notes if not note.text.endswith(undone))
    return replace(table, frame=table.frame.rename(taken), notes=notes)


def _keyed(table: Table, indices: Sequence[Index], names: set[str]) -> KeyedTable:
    table = _with_own_keys(table, indices, names)
    by_slug = {slug(column): column for column in table.columns if column not in names}

    def heading_of(index: Index) -> str | None:
        alike = (by_slug.get(slug(index.key) + ending) for ending in (_KEY_ENDINGS if index.kind == "list" else [""]))
        return index.key if index.key in table.columns else next(filter(None, alike), None)

    found = {index: heading for index in indices if index.kind != "span" and (heading := heading_of(index))}
    entities, times = (_finest(index for index in found if index.kind == kind) for kind in ("entity", "time"))
    bare = KeyedTable(table, {}, entities, times, ())

    def can_hold(owner: Shape) -> bool:
        repeats = owner.time and times and bare.is_coarser_than(owner.time)
        return bare.has(owner.entity) and bool(bare.has(owner.time) or repeats)

    lists = [index for index in found if index.kind == "list" and can_hold(index.owner)]
    # Lists may share a key column. A table that has just the parents of one of them holds that one alone.
    exact = {index.key for index in lists if bare.is_keyed_as(index.owner)}
    lists = [index for index in lists if index.key not in exact or bare.is_keyed_as(index.owner)]
    headings = {index.key: heading for index, heading in found.items() if index.kind != "list" or index in lists}
    return KeyedTable(table, headings, entities, times, tuple(lists))


def _finest(indices: Iterable[Index]) -> tuple[Index, ...]:
    found = list(indices)
    return tuple(index for index in found if not any(other != index and other.within(index) for other in found))


def _bind(source: Source, sides: Sequence[Sequence[Variable]], binding: Binding) -> bool:
    """Gives a column to the variable that it fills, and says whether any has its name."""
    for name, unit in _readings(source):
        if any(named := [_named(name, side) for side in sides]):
            source = replace(source, unit=unit)
            break
    filled = {_cells_of(each): each for namesakes in named if (each := _filled_by(source.keyed, namesakes))}
    exact = [cells for cells, variable in filled.items() if source.keyed.is_keyed_as(variable.shape)]
    for cells in filled:
        (binding.spare if exact and cells not in exact else binding.sources).setdefault(cells, []).append(source)
    namesakes = {variable.key: variable for side in named for variable in side}
    if namesakes and not filled:
        misfit = _misfit(source, list(namesakes.values()))
        binding.misfits.setdefault(next(iter(namesakes)).name, []).append(misfit)
        binding.unused.append(misfit)
    elif not namesakes:
        for name in {each.key.name for each in binding.variables if slug(each.key.name) == slug(source.column)}:
            cure = f"{source} is spelt differently, and q is MW where Q is MWh. If it holds {name}, rename it."
            binding.misfits.setdefault(name, []).append(cure)
    return bool(namesakes)


def _readings(source: Source) -> Iterator[tuple[str, str | None]]:
    """The names that a heading may give, the plainest first, each with any unit that is not in a bracket."""
    yield source.column, None
    if wrapped := _WRAPPED.fullmatch(source.column):
        yield wrapped[1] or wrapped[2], None
    bracket = source.keyed.table.units.get(source.column)
    if bracket and not is_measure(bracket):
        yield bracket, None
    if (match := _UNIT_AFTER.fullmatch(source.column)) and not bracket:
        unit = match[2].replace("_per_", "/").replace("_", "/")
        if is_measure(unit) and (parse_measure(unit) or unit in measures_in(unit)):
            yield match[1], unit
    if (match := _UNIT_BEFORE.fullmatch(source.column)) and not bracket and parse_measure(match[1]):
        yield match[2], match[1]


def _cells_of(variable: Variable) -> tuple[Key, Shape]:
    """The two sides may give one name to indices with different keys, whose variables then need different tables."""
    return variable.key, supply_shape(variable.shape)


def _named(heading: str, variables: Sequence[Variable]) -> list[Variable]:
    """The variables of a heading's name. Its case counts, unless it was plainly written with no regard to case."""
    if exact := [each for each in variables if each.key.name == heading]:
        return exact
    alike = [each for each in variables if each.key.name.casefold() == heading.casefold()]
    if not alike and " " in heading:
        described = [each for each in variables if slug(each.description) == slug(heading) and each.is_input]
        return described if len({each.key.name for each in described}) == 1 else []
    names = {each.key.name for each in alike}
    careless = heading in (heading.lower(), heading.upper(), heading.capitalize())
    # QAA could be a quantity of its own, in MWh, beside qAA in MW.
    only_the_q_differs = heading[0] in "qQ" and heading[1:].isupper()
    return alike if len(names) == 1 and careless and not only_the_q_differs else []


def _filled_by(keyed: KeyedTable, namesakes: Sequence[Variable]) -> Variable | None:
    if exact := [each for each in namesakes if keyed.is_keyed_as(each.shape)]:
        return next((each for each in exact if each.shape.entity in keyed.entities), exact[0])
    inputs = [each for each in namesakes if each.is_input]
    return inputs[0] if len(inputs) == 1 and _can_fill(keyed, inputs[0]) else None


def _can_fill(keyed: KeyedTable, variable: Variable) -> bool:
    shape = supply_shape(variable.shape)
    if not keyed.has(shape.entity) or (shape.row and shape.row not in keyed.lists):
        return False
    if shape.time is None or keyed.has(shape.time):
        return True
    may_repeat = not adds_up(variable) or (not keyed.times and shape.time != PERIOD)
    return keyed.is_coarser_than(shape.time) and may_repeat


def adds_up(variable: Variable) -> bool:
    return variable.type.unit in (MWH, EURO)


def _misfit(source: Source, namesakes: Sequence[Variable]) -> str:
    def keys(names: Iterable[str]) -> str:
        return listed(names) or "no key"

    wanted = listed(f"{each.key} needs {keys(supply_shape(each.shape).keys)}" for each in namesakes)
    time = namesakes[0].shape.time
    repeating = time and adds_up(namesakes[0]) and source.keyed.is_coarser_than(time)
    reason = f" An amount in {namesakes[0].unit} is not repeated over shorter times." if repeating else ""
    return f"{source} is not used: its table has {keys(source.keyed.headings)}, but {wanted}.{reason}"
