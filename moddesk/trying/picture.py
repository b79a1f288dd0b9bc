"""Where to draw each box and arrow of what a change touches: layers from top to bottom, with no arrow behind a box."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from statistics import fmean

from settlement.engine.reach import Touched

# Past these, variables share a box, so that the picture stays legible whatever the size of the change.
MOST_ACROSS = 4
MOST_LAYERS = 10
_MOST_LETTERS = 22
_HEIGHT, _DROP, _GAP, _LANE, _MARGIN = 44, 34, 12, 4, 4


@dataclass(eq=False)
class Box:
    """One variable, or several that there is no room for. With none, it is a lane by which arrows pass a layer."""

    members: Sequence[Touched]
    layer: int
    above: list["Box"] = field(default_factory=list)
    x: int = 0

    @property
    def only(self) -> Touched | None:
        return self.members[0] if len(self.members) == 1 else None

    @property
    def name(self) -> str:
        if not self.only:
            return f"{len(self.members):,} more"
        return _shortened(f"span {self.only.key.name}" if self.only.key.role == "span" else self.only.key.name)

    @property
    def indices(self) -> str:
        return _shortened(",".join(self.only.key.indices)) if self.only else ""

    @property
    def caption(self) -> str:
        if not self.only:
            return "in the list"
        effect = "" if self.only.effect == "downstream" else self.only.effect.capitalize()
        words = effect, "Outcome" * self.only.is_outcome, *map(_shortened, self.only.paragraphs[:1])
        return " · ".join(filter(None, words))

    @property
    def width(self) -> int:
        """Text cannot be measured here, so each letter is allowed the width of a broad one."""
        text = max(len(self.name) * 10 + len(self.indices) * 5, len(self.caption) * 6)
        return text + 20 if self.members else _LANE

    @property
    def middle(self) -> int:
        return self.x + self.width // 2

    @property
    def y(self) -> int:
        return _MARGIN + self.layer * (_HEIGHT + _DROP)


@dataclass(frozen=True)
class Picture:
    """`lines` and `arrows` are SVG paths. Only an arrow has a head."""

    width: int
    height: int
    boxes: list[Box]
    lines: list[str]
    arrows: list[str]

    box_height = _HEIGHT

    @property
    def least_width(self) -> int:
        """Any narrower and the text could not be read, so a small screen scrolls."""
        return self.width * 4 // 5

    @property
    def is_abridged(self) -> bool:
        return any(not box.only for box in self.boxes)


def picture_of(variables: Sequence[Touched]) -> Picture | None:
    """The variables are in the order of their layers."""
    if not variables:
        return None
    boxes = list(_boxes(variables))
    lanes, loops = _join(boxes)
    rows = [list(row) for _, row in groupby(sorted(boxes + lanes, key=lambda box: box.layer), lambda box: box.layer)]
    width = _place(rows)
    return Picture(
        width,
        rows[-1][0].y + _HEIGHT + (_DROP if any(box.layer == len(rows) - 1 for box, _ in loops) else _MARGIN),
        boxes,
        [f"{_curve(source, lane)} v{_HEIGHT}" for lane in lanes for source in lane.above],
        [*(_curve(source, box) for box in boxes for source in box.above), *(_loop(*pair) for pair in loops)],
    )


def _boxes(variables: Sequence[Touched]) -> Iterator[Box]:
    for layer, group in groupby(variables, lambda each: min(each.layer, MOST_LAYERS - 1)):
        members = sorted(group, key=lambda each: (not each.is_outcome, each.effect == "downstream", -len(each.feeds)))
        if any(each.layer > layer for each in members):
            alone = 0
        else:
            alone = len(members) if len(members) <= MOST_ACROSS else MOST_ACROSS - 1
        yield from (Box([each], layer) for each in members[:alone])
        if members[alone:]:
            yield Box(members[alone:], layer)


def _join(boxes: list[Box]) -> tuple[list[Box], list[tuple[Box, Box]]]:
    """Gives the lanes that the arrows need, and the arrows within a layer. Those from one box share its lanes."""
    box_of = {each.key: box for box in boxes for each in box.members}
    pairs = dict.fromkeys((box, box_of[key]) for box in boxes for each in box.members for key in each.feeds)
    lanes = dict[tuple[Box, int], Box]()
    for source, target in pairs:
        if source.layer < target.layer:
            last = source
            for layer in range(source.layer + 1, target.layer):
                last = lanes.setdefault((source, layer), Box((), layer, [last]))
            target.above.append(last)
    return list(lanes.values()), [(one, other) for one, other in pairs if one.layer == other.layer and one is not other]


def _place(rows: list[list[Box]]) -> int:
    """Each row is centred, with its boxes in the order of those that feed them, so that few arrows cross."""
    spans = [sum(box.width + _GAP for box in row) - _GAP for row in rows]
    for row, span in zip(rows, spans, strict=True):
        x = _MARGIN + (max(spans) - span) // 2
        for box in sorted(row, key=lambda box: fmean([each.middle for each in box.above] or [0])):
            box.x, x = x, x + box.width + _GAP
    return max(spans) + 2 * _MARGIN


def _curve(source: Box, target: Box) -> str:
    """Arrows reach a box side by side, in the order of their sources."""
    sources = sorted(target.above, key=lambda box: box.x)
    step = min(16, target.width // len(sources))
    end = target.middle + (2 * sources.index(source) + 1 - len(sources)) * step // 2
    top, bottom = source.y + _HEIGHT, target.y
    return f"M{source.middle},{top} C{source.middle},{top + 18} {end},{bottom - 24} {end},{bottom - 6} V{bottom}"


def _loop(source: Box, target: Box) -> str:
    side = 24 if source.x < target.x else -24
    start, end, y = source.middle + side, target.middle - side * 3 // 2, source.y + _HEIGHT
    return f"M{start},{y} C{start},{y + 24} {end},{y + 28} {end},{y}"


def _shortened(text: str) -> str:
    return text if len(text) <= _MOST_LETTERS else f"{text[: _MOST_LETTERS - 1]}…"
