"""A place in the manual is written as a link from its contents would be, such as `guides/drafting.md#formulas`."""

from django.urls import reverse

CONTENTS = "README.md"


def url_of(place: str) -> str:
    path, mark, anchor = place.partition("#")
    page = reverse("help") if path == CONTENTS else reverse("help-page", args=[path.removesuffix(".md")])
    return page + mark + anchor
