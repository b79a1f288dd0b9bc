"""Following the site's links as each role, and filling in each form that they lead to."""

from contextlib import contextmanager
from copy import deepcopy
from datetime import timedelta
from urllib.parse import parse_qs, urldefrag, urlencode, urljoin, urlsplit

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import Resolver404, resolve
from django.utils import timezone

from foundation.jobs.models import Job
from tests.security import awkward
from tests.security.visits import ROLES, Visit

_TYPED = ("text", "search", "email", "tel", "password")
# These choose what a page is. Other parts of an address only choose which one of its kind.
_KINDS = ("name", "table")


class Crawler:
    """`work` does the waiting jobs, which make documents."""

    def __init__(self, work):
        self.visits, self.people, self._work, self._clients = [], {"public": None}, work, {}
        self._filled, self._collected = set(), set()

    def sign_in_afresh(self):
        """For after the clock has moved on."""
        self._clients.clear()

    def client(self, role):
        if role not in self._clients:
            self._clients[role] = Client(raise_request_exception=False)
            if self.people[role]:
                self._clients[role].force_login(self.people[role])
        return self._clients[role]

    def get(self, role, address, **options):
        return self.record(role, address, self.client(role).get(address, **options))

    def post(self, role, address, data=None, **options):
        return self.record(role, address, self.client(role).post(address, data, **options))

    def record(self, role, address, reply):
        templates = [each.name for each in reply.templates if each.name]
        method, route = reply.request["REQUEST_METHOD"], _route(address)
        visit = Visit(role, method, address, route, reply.status_code, dict(reply.headers), reply.getvalue(), templates)
        self.visits.append(visit)
        return visit

    def crawl(self, starts):
        """Each role sees its own starts, and then one page or file at every route that it can reach.

        A route's variations, such as a filter or another table, are seen by whichever role finds them first.
        """
        kinds = set()
        for role, addresses in starts.items():
            wanted, routes = [*addresses, "/"], set()
            waiting = list(wanted)
            while waiting:
                address = waiting.pop(0)
                route, kind = _route(address), _kind(address)
                if address in wanted:
                    wanted.remove(address)
                elif route in routes and kind in kinds:
                    continue
                routes.add(route)
                kinds.add(kind)
                waiting += self._onward_from(role, address)

    def _onward_from(self, role, address):
        visit = self.get(role, address)
        location = visit.headers.get("Location", "")
        if _route(location) == "document":
            self._collect(visit, location)
        elif visit.is_page and visit.status == 200:
            self.fill_in(visit)
            return links_on(visit)
        elif location:
            return [urldefrag(location).url]
        return []

    def _collect(self, visit, order):
        """A document is slow to make, so each kind is made for one reader, and the other orders are put off."""
        if visit.route not in self._collected:
            self._collected.add(visit.route)
            self.get(visit.role, order)
            self._work()
            for address in (order, f"{order}file", visit.address):
                self.get(visit.role, address)
        Job.objects.filter(state=Job.State.WAITING).update(not_before=timezone.now() + timedelta(days=1))

    def fill_in(self, visit):
        """Sends each new kind of form with awkward text in every box, and then with every box empty."""
        for form in visit.html.forms:
            address = urldefrag(urljoin(visit.address, form.get("action", ""))).url
            boxes = [each for each in form.inputs if each.name and _is_a_box(each)]
            files = [each.name for each in form.inputs if getattr(each, "type", "") == "file"]
            kind = _kind(address.partition("?")[0]), form.method, visit.templates[0]
            if not (boxes or files) or kind in self._filled:
                continue
            self._filled.add(kind)
            given = {}
            for name, value in form.form_values():
                given.setdefault(name, []).append(value)
            given |= {each.get("name"): each.get("value", "") for each in form.xpath("(.//button)[1][@name]")}
            typed = {each.name: (awkward.prose if each.tag == "textarea" else awkward.line)("Typed") for each in boxes}
            if form.method == "GET":
                self.get(visit.role, f"{address.partition('?')[0]}?{urlencode(given | typed, doseq=True)}")
                continue
            sent = {name: SimpleUploadedFile(awkward.file_name("Sent", ".csv"), b"<planted>") for name in files}
            for answers in (typed | sent, dict.fromkeys(typed, "")):
                with self.undone(visit.role):
                    reply = self.post(visit.role, address, given | answers)
                    if reply.status == 302:
                        self.get(visit.role, urldefrag(urljoin(address, reply.headers["Location"])).url)

    def who_gets(self, address, data=None):
        """The roles that are given a file, or the page that waits for it."""
        roles = set()
        for role in ROLES:
            with self.undone(role):
                client = self.client(role)
                reply = client.post(address, data) if data else client.get(address)
                is_ordered = reply.status_code == 302 and _route(reply["Location"]) == "document"
                roles |= {role} if is_ordered or (reply.status_code == 200 and not reply.templates) else set()
                assert reply.status_code < 500, (address, role)
        return roles

    @contextmanager
    def undone(self, role):
        cookies = deepcopy(self.client(role).cookies)
        with transaction.atomic():
            yield
            transaction.set_rollback(True)
        self.client(role).cookies = cookies


def links_on(visit):
    found = (urljoin(visit.address, each) for each in visit.html.xpath("//a/@href | //@src"))
    return [urldefrag(each).url for each in dict.fromkeys(found) if each.startswith("/") and _route(each)]


def _is_a_box(field):
    return field.tag == "textarea" or (field.tag == "input" and field.type in _TYPED)


def _route(address):
    try:
        return resolve(urlsplit(address).path).view_name
    except Resolver404:
        return ""


def _kind(address):
    parts = urlsplit(address)
    match = resolve(parts.path)
    return match.view_name, *map(match.kwargs.get, _KINDS), frozenset(parse_qs(parts.query, keep_blank_values=True))
