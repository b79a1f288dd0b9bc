"""Fetching all that a reader can reach: every route of the site, and then every link on what comes back."""

import html
import io
import re
import zipfile
from itertools import product
from urllib.parse import parse_qs, unquote, urldefrag, urljoin, urlsplit

import polars as pl
from django.urls import URLResolver, get_resolver
from django.urls.converters import IntConverter, UUIDConverter

_PARAMETER = re.compile(r"<(?:\w+:)?(\w+)>")
_LINK = re.compile(r'\b(?:href|src|action|hx-get)="([^"]*)"')


def routes(resolver=None, prefix="", converters=None):
    """Each route in full, with its name and the converter of each parameter."""
    for each in (resolver or get_resolver()).url_patterns:
        route, known = prefix + str(each.pattern), (converters or {}) | each.pattern.converters
        if isinstance(each, URLResolver):
            yield from routes(each, route, known)
        else:
            yield route, each.name, known


def every_address(*, keys, words):
    """Every route with every fitting value.

    `keys` are UUIDs by a route's first word, and a route with another first word is tried with all of them. `words`
    are the other values, by parameter. A route with several UUIDs has each key in all of their places at once.
    """
    every_key = [key for each in keys.values() for key in each]
    for route, _, converters in routes():
        if route.startswith("api/"):
            continue  # tests/api/test_every_route.py walks these.
        others = {name: each for name, each in converters.items() if not isinstance(each, UUIDConverter)}
        options = [[1] if isinstance(each, IntConverter) else words.get(name, ["x"]) for name, each in others.items()]
        fitting = keys.get(route.partition("/")[0], every_key) if others != converters else [None]
        for key, *values in product(fitting, *options):
            given = dict.fromkeys(converters, key) | dict(zip(others, values, strict=True))
            yield "/" + _PARAMETER.sub(lambda match, given=given: str(given[match[1]]), route)


def crawl(client, starts, *, work, under="/"):
    """Gives each address with its status and all its text, headers too. `work` finishes jobs, which make documents."""
    waiting, seen = list(starts), set(map(_shape, starts))
    while waiting:
        address = waiting.pop(0)
        reply = client.get(address)
        if reply.status_code == 302:
            work()
        content = reply.getvalue()
        yield address, reply.status_code, f"{reply.headers}\n{text_of(content)}"
        links = _LINK.findall(content.decode()) if reply.get("Content-Type", "").startswith("text/html") else []
        # What is linked from every refusal is linked from the home page too.
        for link in [*(links if reply.status_code == 200 else []), reply.get("Location", "")]:
            found = urldefrag(urljoin(address, html.unescape(link))).url
            is_new = _shape(found) not in seen and found.startswith(under) and not urlsplit(found).netloc
            # The manual is the same for everyone, and its made-up examples have the names that tests look for.
            if is_new and not found.startswith(("/help/", "/static/", "/sign-in/?")):
                seen.add(_shape(found))
                waiting.append(found)


def _shape(address):
    """Of the links that differ only in their parameters' values, such as each half hour's, one is followed."""
    parts = urlsplit(address)
    return parts.path, frozenset(parse_qs(parts.query))


def text_of(content):
    """Looks inside zips, and so Excel and Word files, and inside Parquet."""
    if content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return "\n".join(f"{name}\n{text_of(archive.read(name))}" for name in archive.namelist())
    if content.startswith(b"PAR1"):
        return f"{pl.read_parquet_metadata(io.BytesIO(content))}\n{pl.read_parquet(io.BytesIO(content)).write_json()}"
    text = content.decode(errors="replace")
    # Word may split a name across runs of text.
    joined = re.sub(r"<[^>]+>", "", text) if "<w:t" in text else ""
    return unquote(html.unescape(text + joined))
