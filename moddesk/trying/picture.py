"""Where to draw each box and arrow of what a change touches: layers from top to bottom, with no arrow behind a box."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from statistics import fmean

from settlement.engine.reach import Touched

# Past these, variables share a box, so that the picture stays legible whatever the size of the change.
MOST_ACROSS = 4
MOST_LAYERS = 10
_MOST_LETTERS = 22
_HEIGHT, _DROP, _GAP, _LANE, _MARGIN = 44, 38, 12, 4, 4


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
        return _shortened(str(self.only).partition("[")[0])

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
    def corner(self) -> int:
        """Where a return meets it, clear of the arrows."""
        return self.x + self.width - 10 if self.members else self.middle

    @property
    def y(self) -> int:
        return _MARGIN + self.layer * (_HEIGHT + _DROP)


@dataclass(frozen=True)
class Picture:
    """`arrows` are SVG paths. So are `returns`, which close loops, and have their heads at their starts."""

    width: int
    height: int
    boxes: list[Box]
    arrows: list[str]
    returns: list[str]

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
    box_of = {each.key: box for box in boxes for each in box.members}
    links = dict.fromkeys((box, box_of[key]) for box in boxes for each in box.members for key in each.feeds)
    arrows = _routes([(one, other) for one, other in links if one.layer < other.layer])
    returns = _routes([(other, one) for one, other in links if one.layer > other.layer])
    level = [(one, other) for one, other in links if one.layer == other.layer and one is not other]
    for route in arrows:
        route[-1].above.append(route[-2])
    placed = dict.fromkeys([*boxes, *(box for route in arrows + returns for box in route)])
    rows = [list(row) for _, row in groupby(sorted(placed, key=lambda box: box.layer), lambda box: box.layer)]
    return Picture(
        _place(rows),
        rows[-1][0].y + _HEIGHT + (_DROP if any(box in rows[-1] for box, _ in level) else _MARGIN),
        boxes,
        [_path(route, route[0].middle, _entry(route[-2], route[-1])) for route in arrows],
        [*(_path(route, route[0].corner, route[-1].corner) for route in returns), *(_dip(*each) for each in level)],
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


def _routes(links: list[tuple[Box, Box]]) -> list[list[Box]]:
    """Each link from top to bottom, with a lane in each layer between. Those from one box share their lanes."""
    lanes, routes = dict[tuple[Box, int], Box](), []
    for top, bottom in links:
        route = [top]
        for layer in range(top.layer + 1, bottom.layer):
            route.append(lanes.setdefault((top, layer), Box((), layer, [route[-1]])))
        routes.append([*route, bottom])
    return routes


def _place(rows: list[list[Box]]) -> int:
    """Each row is centred, with its boxes in the order of those that feed them, so that few arrows cross."""
    spans = [sum(box.width + _GAP for box in row) - _GAP for row in rows]
    for row, span in zip(rows, spans, strict=True):
        x = _MARGIN + (max(spans) - span) // 2
        for box in sorted(row, key=lambda box: fmean([each.middle for each in box.above] or [0])):
            box.x, x = x, x + box.width + _GAP
    return max(spans) + 2 * _MARGIN


def _entry(source: Box, target: Box) -> int:
    """Arrows reach a box side by side, in the order of their sources."""
    sources = sorted(target.above, key=lambda box: box.x)
    step = min(16, (target.width - 30) // len(sources))
    return target.middle + (2 * sources.index(source) + 1 - len(sources)) * step // 2


def _path(route: list[Box], start: int, end: int) -> str:
    path, across = f"M{start},{route[0].y + _HEIGHT}", [start, *(lane.middle for lane in route[1:-1]), end]
    for (one, other), box in zip(pairwise(across), route[1:], strict=True):
        top, middle = box.y - _DROP, box.y - _DROP // 2
        path += f" V{top + 5} C{one},{middle} {other},{middle} {other},{box.y - 5}"
    return f"{path} V{route[-1].y}"


def _dip(source: Box, target: Box) -> str:
    """Between two boxes of one layer."""
    y = source.y + _HEIGHT
    return f"M{target.corner},{y} C{target.corner},{y + 28} {source.x + 10},{y + 28} {source.x + 10},{y}"


def _shortened(text: str) -> str:
    return text if len(text) <= _MOST_LETTERS else f"{text[: _MOST_LETTERS - 1]}…"
