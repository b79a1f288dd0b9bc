"""The child process that makes a rule book of a Word file."""

import json
from pathlib import Path

from foundation.jobs.child import Message
from settlement.forms.codes.pictures import for_a_browser
from settlement.forms.codes.reading import read_code
from settlement.language.rulebook import RuleBook


def convert(request: Message) -> Message:
    code = read_code(
        Path(request["file"]).read_bytes(),
        held=RuleBook.parse(request["held"]),
        is_whole=request["is_whole"],
        keeps_formulas=request["keeps_formulas"],
    )
    Path("result").write_text(json.dumps({"text": code.text, "notes": code.notes, "running": code.running}))
    types = {}
    for name, content in code.pictures.items():
        types[name], shown = for_a_browser(content)
        Path(name).write_bytes(shown)
    return {"result": "result", "pictures": types}
