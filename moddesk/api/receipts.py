"""Answering a repeated `Idempotency-Key` with the first reply, and doing nothing twice."""

import hashlib
import json
from collections.abc import Callable
from datetime import timedelta

from django.core.files.uploadedfile import UploadedFile
from django.db import IntegrityError, transaction
from django.http import QueryDict
from django.utils import timezone
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.encoders import JSONEncoder

from foundation.accounts.access import signed_in
from foundation.events.history import text_hash
from moddesk.api.models import Receipt
from moddesk.api.problems import ProblemError

KEPT_FOR = timedelta(days=7)
_LONGEST_KEY = 255


def once(request: Request, respond: Callable[[], Response]) -> Response:
    """The receipt is written in the transaction that does the work. A refusal leaves none, so it can be tried again."""
    # The public can only ask questions, which make nothing.
    if not (key := request.headers.get("Idempotency-Key")) or not request.user.is_authenticated:
        return respond()
    if len(key) > _LONGEST_KEY or not key.isprintable():
        raise ProblemError(400, "invalid", f"An Idempotency-Key is up to {_LONGEST_KEY} printable characters.")
    user, fingerprint = signed_in(request), _fingerprint(request)
    Receipt.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    with transaction.atomic():
        try:
            # A twin of this request waits here until the first has ended.
            with transaction.atomic():
                receipt = Receipt.objects.create(user=user, key=key, fingerprint=fingerprint, status=0)
        except IntegrityError:
            return _again(Receipt.objects.get(user=user, key=key), fingerprint)
        response = respond()
        receipt.status, receipt.location = response.status_code, response.get("Location", "")
        receipt.body = json.dumps(response.data, cls=JSONEncoder)
        receipt.save()
    return response


def _again(receipt: Receipt, fingerprint: str) -> Response:
    if receipt.fingerprint != fingerprint:
        raise ProblemError(422, "key-reused", "This Idempotency-Key was used for another request. Use a new one.")
    headers = {"Idempotency-Replayed": "true"} | ({"Location": receipt.location} if receipt.location else {})
    return Response(json.loads(receipt.body), status=receipt.status, headers=headers)


def _fingerprint(request: Request) -> str:
    data = dict(request.data.lists()) if isinstance(request.data, QueryDict) else request.data
    # A reply is not given again to someone who has since lost the role, or left the organisation, that it was for.
    user = signed_in(request)
    standing = [str(user.organisation_id), user.roles()]
    return text_hash(json.dumps([request.get_full_path(), data, standing], sort_keys=True, default=_of_file))


def _of_file(file: "UploadedFile[bytes]") -> list[str | None]:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return [file.name, digest.hexdigest()]
