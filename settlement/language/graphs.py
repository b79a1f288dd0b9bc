"""Walks of dependency graphs. None recurses, as a chain of variables may be of any length."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def reachable(roots: Iterable[T], needs: Callable[[T], Iterable[T]]) -> list[T]:
    """The roots and all that they need, nearest first."""
    found = list(dict.fromkeys(roots))
    seen = set(found)
    for node in found:
        for needed in needs(node):
            if needed not in seen:
                seen.add(needed)
                found.append(needed)
    return found


def components(roots: Iterable[T], needs: Callable[[T], Iterable[T]]) -> Iterator[list[T]]:
    """The groups whose members all depend on each other, each after those that it needs (Tarjan's algorithm)."""
    number: dict[T, int] = {}
    lowest: dict[T, int] = {}
    unplaced: list[T] = []
    path: list[tuple[T, Iterator[T], int]] = []

    def visit(node: T) -> None:
        number[node] = lowest[node] = len(number)
        path.append((node, iter(needs(node)), len(unplaced)))
        unplaced.append(node)

    for root in roots:
        if root not in number:
            visit(root)
        while path:
            node, remaining, height = path[-1]
            for needed in remaining:
                if needed not in number:
                    visit(needed)
                    break
                if needed in lowest:
                    lowest[node] = min(lowest[node], number[needed])
            else:
                path.pop()
                if lowest[node] < number[node]:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
                    continue
                group, unplaced[height:] = unplaced[height:], []
                for member in group:
                    del lowest[member]
                yield group


def shortest_path(start: T, end: T, needs: Callable[[T], Iterable[T]]) -> list[T]:
    """The nodes from `start` to `end`, both included. There must be such a path."""
    came_from: dict[T, T] = {}
    for node in reachable([start], needs):
        for needed in needs(node):
            came_from.setdefault(needed, node)
    path = [end]
    while path[-1] != start:
        path.append(came_from[path[-1]])
    return path[::-1]
