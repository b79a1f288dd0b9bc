"""Builds the awkward site, sees all of it, and saves what it saw: `python -m tests.security.tour FILE`.

It has a process and a database of its own, so the tests that share it only read.
"""

# ruff: noqa: E402

import os
import pickle
import re
import sys
from base64 import b32decode
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlencode
from uuid import UUID

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

import time_machine
from django.apps import apps
from django.conf import settings
from django.core import mail
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import models
from django.test import Client
from django.test.utils import setup_test_environment
from django.urls import reverse
from django.urls.converters import UUIDConverter
from django_otp.oath import totp

from foundation.jobs.disks import DiskError
from moddesk.entries.models import Original
from moddesk.notifications.addresses import unsubscribe_link
from proposals.procedure.models import Response
from simulations.explanations import desks
from tests.security import awkward
from tests.security.crawler import Crawler, links_on
from tests.security.site import DRAWING, Site, work
from tests.security.visits import Tour
from tests.support.cast import PASSWORD
from tests.support.crawling import routes
from tests.support.lifecycle import START
from tests.support.processes import PATIENCE_SECONDS
from tests.support.word import docx, equation, p, picture

NOTHING = UUID(int=0)


def tour(clock):
    site, crawler = Site(), Crawler(work)
    crawler.people |= {role: getattr(site, role) for role in ("proposer", "chair", "secretariat", "regulator")}
    crawler.crawl({"secretariat": ["/jobs/", "/scenarios/", "/requests/", "/datasets/answers/"]})
    site.add_codes(clock)
    crawler.people["member"] = site.member
    for address in ("/", "/register/", "/meetings/", "/seats/trading/", "/seats/capacity/"):
        crawler.get("secretariat", address)

    site.add_register()
    site.add_people()
    crawler.sign_in_afresh()
    converted = _while_jobs_wait(site, crawler)
    site.publish()
    crawler.crawl(_starts(site, crawler, converted))
    crawler.get("secretariat", f"{converted}&download")
    _off_the_links(site, crawler)
    given = _who_gets_each_file(site, crawler)
    _refusals(site, crawler)
    _second_factor(site, crawler)
    emails = [each.message().as_bytes() for each in mail.outbox]
    return Tour(crawler.visits, given, emails, dict(_fields()), set(_posts_only(crawler)))


def _while_jobs_wait(site, crawler):
    """Gives the address of the preview of a Code that is loaded from Word."""
    site.upload()
    code = docx(
        p(f"B.1\t{awkward.line('Word')}"), equation("QB_uγ = <planted>"), p(picture()), image=b"\x89PNG" + DRAWING
    )
    answers = {"source": "file", "label": awkward.line("Loaded"), "effective_at": "01/01/2060"}
    answers["file"] = SimpleUploadedFile(awkward.file_name("Code", ".docx"), code)
    converted = crawler.post("secretariat", "/codes/trading/load/", answers).headers["Location"]
    for address in (converted, site.batch.get_absolute_url(), "/jobs/"):
        crawler.get("secretariat", address)
    crawler.get("proposer", site.dataset.get_absolute_url())
    work()

    crawler.get("secretariat", site.batch.get_absolute_url())
    site.start_runs()
    site.import_forms()
    for name, run in (("run", site.run), ("study-sweep", site.run), ("run-together", site.joined)):
        crawler.get("proposer", reverse(name, args=[run.pk]))
    work()

    site.start_studies()
    crawler.get("proposer", site.studies[0].get_absolute_url())
    work()
    with patch("simulations.explanations.views.PATIENCE_SECONDS", 0):
        figure = crawler.get("proposer", reverse("run-explain", args=[site.run.pk])).headers["Location"]
        crawler.get("proposer", figure)
    return converted


def _starts(site, crawler, converted):
    def at(*things):
        return [each.get_absolute_url() for each in things]

    choices = {"audience": "committee", "detail": "own", "title": awkward.line("Preview")}
    choices |= {"regulators_see_everything": "on", "studies": [site.studies[0].pk]}
    previews = links_on(crawler.post("proposer", reverse("run-publish", args=[site.run.pk]), choices))
    case = urlencode({"drafting": "draft", "v.PRICE[γ]": "150", "v.QM[u,γ]": "2", "vary": "PRICE[γ]"})
    mine = [reverse(name, args=[site.draft.key]) for name in ("draft", "draft-discard")]
    mine += at(site.run, site.joined, *site.studies, site.dataset, site.refused, site.returned, *site.requests)
    mine += [each for each in previews if each.startswith("/previews/")]
    mine += [reverse("run-outcome", args=[site.run.pk, 2]), f"/proposals/{site.draft.key}/calculator/?{case}"]
    mine += [reverse("original", args=[site.imported.key]), reverse("evidence-withdraw", args=[site.evidence.pk])]
    proposals = at(site.proposal, site.past, site.voting, site.consulted)
    letters = re.findall(r"/(?:join|forgotten-password)/\S+", " ".join(each.body for each in mail.outbox))
    letters.append(re.search(r"/unsubscribe/\S+", unsubscribe_link(site.member))[0])
    meetings = at(site.meeting, site.held, site.group, site.coming)
    return {
        "member": at(site.evidence, site.motion, site.meeting),
        "regulator": at(site.evidence, site.proposal),
        "proposer": mine,
        "secretariat": [converted, *proposals, *meetings, *at(site.submitted, site.batch, site.done, site.motion)],
        "chair": at(site.voting),
        "public": [*at(site.public, site.proposal), *letters],
    }


def _off_the_links(site, crawler):
    """What only a button, a script or a program asks for, or a link on a page that the crawl passes over."""
    guest = {
        "name": awkward.line("Invited"),
        "email": "other@tests.example",
        "organisation": site.chair.organisation_id,
    }
    crawler.post("secretariat", reverse("invite"), guest)
    crawler.fill_in(crawler.get("secretariat", reverse("comment", args=[site.proposal.key])))
    for role, route in (("proposer", "run"), ("regulator", "evidence"), ("proposer", "preview")):
        result = next(each.address for each in crawler.visits if (each.role, each.route) == (role, f"{route}-explain"))
        crawler.get(role, f"{result.partition('explain/')[0]}explain/prepare/")
    for name in ("revision-files", "revision-review"):
        crawler.get("proposer", reverse(name, args=[site.dataset.pk, 1]))
    crawler.get("secretariat", reverse("past-original", args=[Original.objects.get().pk]))
    crawler.get("member", site.sealed.get_absolute_url())
    for query in ("by=unit", "by=participant,fuel"):
        crawler.get("proposer", f"/api/v1/runs/{site.run.pk}/results/?format=csv&{query}")
    crawler.get("proposer", f"/api/v1/studies/{site.studies[0].pk}/results/?format=csv")


def _who_gets_each_file(site, crawler):
    """Of a route's files, the private one is tried: the one that is named here, or else the first that was found."""
    needs = reverse("needs", args=[site.proposal.key])
    template = dict(crawler.get("proposer", needs).html.forms[-1].form_values())
    template |= {"template": "plain", "rows-unit": f"=Named<planted>\n{awkward.RICH_TEXT}"}
    template |= dict.fromkeys(["rows-first_day", "rows-last_day"], "2025-01-06")
    crawler.post("proposer", needs, template)
    preview = next(each.address for each in crawler.visits if each.route == "preview-explain").partition("explain/")[0]
    confidential = Response.objects.get(is_confidential=True)
    private = {
        "attachment": reverse("attachment", args=[site.draft.draft.attachments.first().pk]),
        "response-attachment": reverse("response-attachment", args=[confidential.pk]),
        "upload-download": reverse("upload-download", args=[site.dataset.pk, site.dataset.current.uploads.first().pk]),
        "version-form": f"{reverse('version-form', args=[site.proposal.key, 1])}?copy=full",
        "meeting-pack": f"{reverse('meeting-pack', args=[site.meeting.pk])}?copy=committee",
        "preview-assessment": f"{preview}assessment.docx",
        "preview-workbook": f"{preview}workbook.xlsx",
        "preview-bundle": f"{preview}bundle.zip",
    }
    found = {each.route: each.address for each in reversed(crawler.visits) if each.is_file and each.method == "GET"}
    addresses = {route: address for route, address in (found | private).items() if route and ":" not in route}
    given = {route: crawler.who_gets(address) for route, address in addresses.items()}
    return given | {"needs": crawler.who_gets(needs, template)}


def _refusals(site, crawler):
    """It ends by losing the stored files."""
    comment = reverse("comment", args=[site.proposal.key])
    crawler.post("public", comment, {"text": awkward.prose("Unsaved")})
    crawler.record("public", comment, Client(enforce_csrf_checks=True).post(comment))
    crawler.post("proposer", "/datasets/new/", {"field": [""] * (settings.DATA_UPLOAD_MAX_NUMBER_FIELDS + 1)})
    crawler.post("public", "/", CONTENT_LENGTH="9000000000")
    crawler.get("member", "/people/")
    crawler.get("proposer", reverse("step", args=[site.proposal.key, "submit"]))
    crawler.get("proposer", f"{reverse('run-explain', args=[site.run.pk])}?{urlencode({'variable': awkward.TAIL})}")
    for address in ("/<planted>/", "/join/ended/", f"/documents/{NOTHING}/", "/unsubscribe/ended/"):
        crawler.get("public", address)
    for address in ("/health", "/static/site/site.css", "/register", "/api/v1/nothing/", "/api/v1/"):
        crawler.get("public", address)
    with patch("simulations.runs.views.Paginator", side_effect=RuntimeError("Planted, to show the page of a fault")):
        crawler.get("proposer", "/runs/")
    with patch("simulations.runs.views.Paginator", side_effect=DiskError("Planted, to show the page of an outage")):
        crawler.get("proposer", "/runs/")

    for file in Path(default_storage.location).glob("*/*"):
        file.unlink()
    for route in ("upload-download", "attachment", "response-attachment"):
        earlier = next(each for each in crawler.visits if each.route == route)
        crawler.get(earlier.role, earlier.address)


def _second_factor(site, crawler):
    """Last, since it ends by locking the public out."""
    address = reverse("second-factor")
    shown = re.search(rb"(?:[A-Z2-7]{4} ){7}[A-Z2-7]{4}", crawler.get("chair", address).content)[0]
    key = b32decode(shown.replace(b" ", b""))
    crawler.post("chair", address, {"password": PASSWORD, "code": f"{totp(key):06}"})
    crawler.fill_in(crawler.get("chair", address))
    crawler.get("secretariat", reverse("person", args=[site.chair.pk]))
    crawler.post("public", reverse("sign-in"), {"username": site.chair.email, "password": PASSWORD})
    crawler.fill_in(crawler.get("public", reverse("sign-in-code")))
    for _ in range(50):
        if crawler.post("public", reverse("sign-in-code"), {"code": "wrong"}).status == 429:
            break


def _fields():
    for model in apps.get_models():
        for field in model._meta.fields:
            if isinstance(field, models.CharField | models.TextField) and not field.choices:
                holders = model.objects.filter(**{f"{field.name}__contains": "planted"})
                yield f"{model._meta.label}.{field.name}", holders.exists()


def _posts_only(crawler):
    seen = {each.route for each in crawler.visits if each.method == "GET" and each.status == 200}
    for route, name, converters in routes():
        if not route.startswith("api/") and name not in seen:
            values = {key: NOTHING if isinstance(each, UUIDConverter) else 1 for key, each in converters.items()}
            if crawler.client("secretariat").get(reverse(name, kwargs=values)).status_code == 405:
                yield name


if __name__ == "__main__":
    setup_test_environment()
    call_command("migrate", verbosity=0)
    with (
        time_machine.travel(START) as clock,
        patch("simulations.explanations.views.PATIENCE_SECONDS", PATIENCE_SECONDS),
    ):
        try:
            Path(sys.argv[1]).write_bytes(pickle.dumps(tour(clock)))
        finally:
            desks.close_all()
