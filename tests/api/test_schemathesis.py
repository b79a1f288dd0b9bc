"""Seeded requests that are made from the schema, sent to a server on this machine."""

import os

import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from moddesk.api.access import RateLimit
from simulations.explanations import desks
from tests.api.world import ROLES, World, expected_statuses, plain

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "0"))
# CI sends each operation its simplest request and one more. A longer run sends ones that break the schema too.
MODES = list(GenerationMode) if EXAMPLES else [GenerationMode.POSITIVE]
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
_METHODS = ("get", "patch", "put", "post", "delete")
_ENDINGS = ("withdraw/", "close/", "call-off/", "transitions/{name}/")


def test_no_request_gets_a_500_or_a_reply_that_breaks_the_schema(
    live_server, transactional_db, api, lifecycle, rival, finish_jobs, monkeypatch
):
    monkeypatch.setattr(RateLimit, "THROTTLE_RATES", dict.fromkeys(["public", "signed-in"], "100000/minute"))
    world = World(api, lifecycle, rival, finish_jobs)
    schema = schemathesis.openapi.from_url(f"{live_server.url}/api/v1/schema/", timeout=120)
    # What would take something away comes last, so that the rest find it.
    operations = sorted(
        (each.ok() for each in schema.get_all_operations()),
        key=lambda each: (_METHODS.index(each.method.lower()), each.path.endswith(_ENDINGS)),
    )
    addresses = {each.label: world.address(plain(each.path)) for each in operations}
    failures, answered = {}, set()
    try:
        for operation in operations:
            for mode in MODES:
                try:
                    fuzz(operation, mode, world, addresses[operation.label], answered)
                except BaseExceptionGroup as error:
                    failures[operation.label] = f"{error}\n{error.exceptions}"
    finally:
        desks.close_all()
    assert not failures, "\n\n".join(f"{label}\n{text}" for label, text in failures.items())
    # It reaches real things, and not only refusals.
    reads = (each.label for each in operations if each.method.lower() == "get")
    assert {each for each in reads if min(_statuses("get", each.split()[1]).values()) < 300} <= answered


def _statuses(method, path):
    return expected_statuses()[method.upper(), plain(path)]


def fuzz(operation, mode, world, address, answered):
    """As the role that gets furthest there, with real IDs in the path and wherever the body names one."""
    statuses = _statuses(operation.method, operation.path)
    role = min(ROLES[1:], key=lambda role: (statuses[role] >= 300, statuses[role] in (403, 404)))
    headers = {"Authorization": world.clients[role]._credentials["HTTP_AUTHORIZATION"], "If-Match": "*"}
    parts = zip(operation.path.split("/"), address.split("/"), strict=True)
    path = {name.strip("{}"): value for name, value in parts if name.startswith("{")}
    can_be_wrong = bool(operation.body or operation.query)
    if mode == GenerationMode.NEGATIVE and not can_be_wrong:
        return

    @settings(max_examples=EXAMPLES or 2, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=mode))
    def send(case):
        case.path_parameters = path
        case.headers.pop("Idempotency-Key", None)
        if isinstance(case.body, dict) and mode == GenerationMode.POSITIVE:
            case.body |= {name: value for name, value in world.real.items() if name in case.body}
        reply = case.call_and_validate(headers=headers, checks=CHECKS, timeout=120)
        answered.update([operation.label] if reply.status_code < 300 else [])

    send()
