"""Every Markdown page that the repository has for its readers, parsed, by its path from the top."""

from moddesk.manual.parsing import parse
from tests.support import CHECKOUT

DOCUMENTS = {
    file.relative_to(CHECKOUT).as_posix(): parse(file.read_text(encoding="utf-8"))
    for file in (CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/**/*.md")))
}
