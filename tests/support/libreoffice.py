"""LibreOffice, as a reader and writer of Word files that owes nothing to ours."""

import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.programs import require


@cache
def _profile():
    """One for each process: it is slow to make, and a second LibreOffice that shared it would hand over its work."""
    return TemporaryDirectory(prefix="libreoffice-")


def convert(path, to) -> Path:
    """The file as LibreOffice saves it, in a folder beside it. `to` is such as `pdf` or `txt:Text (encoded):UTF8`."""
    path = Path(path).resolve()
    folder = path.parent / "converted"
    profile = Path(_profile().name)
    command = [require("soffice"), f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    done = subprocess.run(
        [*command, "--convert-to", to, "--outdir", folder, path],
        capture_output=True,
        text=True,
        timeout=300,
        check=True,
    )
    result = folder / f"{path.stem}.{to.partition(':')[0]}"
    # It exits with 0 even when it could not open the file.
    assert result.exists(), done.stdout + done.stderr
    return result
