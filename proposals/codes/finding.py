"""The Code that an address names, for pages and the API."""

from django.shortcuts import get_object_or_404

from foundation.accounts.models import Reader
from proposals.codes.models import Code


def find_code(reader: Reader, slug: str) -> Code:
    return get_object_or_404(Code.objects.visible_to(reader), slug=slug)
