"""A zip of all that decides a result, with the command that reproduces it on another machine."""

import json
import shlex
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from django.utils.text import slugify

from foundation.jobs.files import read_stored
from moddesk.documents import record
from moddesk.documents.markup import legible
from moddesk.documents.readership import Readership
from settlement.calendar import format_iso
from settlement.data.mapping import DataMapping
from settlement.data.store import read_table, write_table
from settlement.wording import format_result
from simulations.runs.showing import Showing
from simulations.runs.terms import Terms

_SCENARIO = "scenario.txt"
_CONTENTS = """\
rules/        The Code and each amendment, as they stood when the run was started.
data/         The tables as Moddesk read them, in Parquet. Each row has its number in the file that it came from.
              A table carries the answers that it was read with, and what it was said to cover.
mapping.json  Those answers, for reading other files of the same layouts with --mapping. This run does not need it.
scenario.txt  The scenario's lines, if it has any. Edit them to try another."""


def write_bundle(showing: Showing, readership: Readership, file: IO[bytes], pulse: Callable[[], None]) -> None:
    recipe = showing.recipe
    assert recipe, "The catalogue offers a bundle only where there is a recipe."
    terms, mapping = Terms.from_json(recipe["terms"]), DataMapping()
    (code, *amendments), (same_code, *against) = recipe["proposal"], recipe["baseline"]
    assert code["text"] == same_code["text"], "Both sides of a run rest on one Code version."
    books = [("--code", code), *(("--amendment", each) for each in amendments), *(("--against", e) for e in against)]
    options: list[Sequence[str]] = []
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for number, (flag, book) in enumerate(books, 1):
            archive.writestr(path := f"rules/{number}-{_slug(book['name'])}.md", book["text"])
            options.append([flag, path])
        for number, (revision, digest) in enumerate(recipe["tables"], 1):
            table = terms.answering(revision, read_table(read_stored(digest)))
            # `simulate` takes a folder's files in the order of their names.
            archive.writestr(f"data/{number:05}-{_slug(table.source)}.parquet", write_table(table), ZIP_STORED)
            mapping = mapping.with_answers(table.answers) if table.shape else mapping
            pulse()
        archive.writestr("mapping.json", json.dumps(mapping.as_json(), indent=2, ensure_ascii=False))
        if terms.scenario:
            archive.writestr(_SCENARIO, f"{terms.scenario}\n")
        archive.writestr("README.txt", _readme(showing, readership, [*options, ["--data", "data"], *_options(terms)]))


def _options(terms: Terms) -> Iterator[Sequence[str]]:
    """A user's text is joined to its flag, so that one which starts with a dash is not taken for another flag."""
    if terms.scenario:
        yield "--scenario", _SCENARIO
    yield from ([f"--constant={name}={value}"] for name, value in terms.constants.items())
    yield from ([f"--participant={name}"] for name in terms.participants)
    yield from ([f"--unit={name}"] for name in terms.units)
    yield from ([flag, str(day)] for flag, day in (("--from", terms.from_day), ("--to", terms.to_day)) if day)
    if terms.cut_start and terms.cut_end:
        yield "--cut", format_iso(terms.cut_start), format_iso(terms.cut_end)
    if terms.allow_gaps:
        yield ["--allow-gaps"]


def _readme(showing: Showing, readership: Readership, options: list[Sequence[str]]) -> str:
    """Users' words are indented, so that the command is the only line that starts as one."""
    totals = (
        f"{outcome.variable}{', summed' if outcome.averages else ''}: "
        + ", ".join(f"{side} {format_result(total, outcome.unit)}" for side, total in outcome.figures.items())
        for outcome in showing.outcomes
    )
    sections = [
        f"A run of Moddesk\n\n{_indented([str(showing), f'{readership.made} {readership.caution}'])}",
        f"To reproduce it, install a Moddesk with engine version {showing.provenance.engine_version}, "
        "and run this in the folder that holds this file:",
        " \\\n    ".join(["moddesk simulate", *map(shlex.join, options)]),
        f"It should find:\n\n{_indented([showing.findings.sentence, *totals])}",
        f"Before you rely on it:\n\n{_indented([f'- {each}' for each in record.cautions(showing)] or ['No caveats.'])}",
        f"What is here:\n\n{textwrap.indent(_CONTENTS, '  ')}",
        f"What was run:\n\n{_indented(_labelled(record.what_was_run(showing)))}",
    ]
    return "\n\n".join(sections) + "\n"


def _labelled(values: Mapping[str, str]) -> list[str]:
    return [f"{label}: {line}" for label, text in values.items() for line in text.splitlines()]


def _indented(texts: Sequence[str]) -> str:
    return "\n".join(textwrap.fill(legible(text), 118, initial_indent="  ", subsequent_indent="    ") for text in texts)


def _slug(name: str) -> str:
    return slugify(name.replace(".", " ").replace("/", " "))[:60].strip("-") or "unnamed"
