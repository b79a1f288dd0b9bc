"""What the pages of several apps do alike."""

import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import FileResponse, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_http_methods

logger = logging.getLogger(__name__)

takes_a_form = require_http_methods(["GET", "HEAD", "POST"])


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data. A post with no fields still binds the form, so that it says what is missing."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_in(form: forms.Form) -> Iterator[None]:
    """Puts an action's refusal on the form, beside its field if the form has that."""
    try:
        yield
    except ValidationError as error:
        for name, errors in error.update_error_dict({}).items():
            form.add_error(name if name in form.fields else NON_FIELD_ERRORS, ValidationError(errors))


def is_local(address: str) -> bool:
    """Whether a redirect to an address that came with a request would stay on this site."""
    return address.startswith("/") and address.isprintable() and url_has_allowed_host_and_scheme(address, None)


def as_download(content: IO[bytes], name: str) -> FileResponse:
    """Never shown in the browser, so that no page or script in a user's file runs as this site's."""
    # An unseen character could end the header, or turn "fdp.exe" round to read as a PDF's name.
    name = re.sub(r"[/\\]", "_", "".join(filter(str.isprintable, name))).strip(". ") or "file"
    return FileResponse(content, as_attachment=True, filename=name, content_type="application/octet-stream")


def damaged(request: HttpRequest, what: str, *, back: str) -> HttpResponse:
    """In place of a download, while a DamagedFileError is being handled."""
    logger.exception("A stored file could not be read.")
    return render(request, "410.html", {"what": what, "back": back}, status=410)
