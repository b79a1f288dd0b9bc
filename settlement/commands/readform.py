"""Print what a filled proposal form says, with its algebra as formulas."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from settlement import limits


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the form, as .docx, PDF or text")
    parser.add_argument("--json", action="store_true", help="print the fields as a JSON object")


def run(options: Namespace) -> int:
    # Imported here, so that the other commands do not wait for it.
    from settlement.forms.document import FormError
    from settlement.forms.reading import read_form

    try:
        with Path(options.file).open("rb") as file:
            fields = read_form(file.read(limits.FORM_BYTES + 1)).as_dict()
    except OSError as error:
        raise FormError(f"{options.file}: {error.strerror}. Give the path of a filled form.") from None
    except FormError as error:
        raise FormError(f"{options.file}: {error}") from None
    if options.json:
        print(json.dumps(fields, indent=2, ensure_ascii=False))
        return 0
    for name, value in fields.items():
        text = "\n".join(value) if isinstance(value, list) else str(value or "")
        lines = (
            "".join(f"\n    {line}".rstrip(" ") for line in text.split("\n"))
            if "\n" in text
            else f" {text or '(none)'}"
        )
        print(f"{name.replace('_', ' ').capitalize()}:{lines}")
    return 0
