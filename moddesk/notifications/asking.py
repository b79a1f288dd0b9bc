"""Who is told of a request for a scenario, and of its answer. Nobody is told of the owner's runs."""

from collections.abc import Iterator
from typing import NamedTuple

from foundation.accounts.models import User
from foundation.events.models import Event
from simulations.asking.models import ScenarioRequest

ASKING_NEWS = ("request.asked", "request.declined", "request.withdrawn", "evidence.published")


class Telling(NamedTuple):
    user: User
    request: ScenarioRequest
    path: str
    headline: str
    quotation: str = ""

    @property
    def reason(self) -> str:
        return "You asked for it." if self.user == self.request.asked_by else "Your organisation is asked."


def tellings_of(event: Event) -> Iterator[Telling]:
    if event.kind == "evidence.published":
        yield from _of_answer(event)
        return
    request = ScenarioRequest.objects.get(pk=event.subject_id)
    path = request.get_absolute_url()
    if event.kind == "request.declined":
        if _still_asks(request):
            yield Telling(request.asked_by, request, path, f"{request.owner} declined to run it", request.refusal)
        return
    for user in request.owner.users.all():
        if event.kind == "request.asked":
            yield Telling(user, request, path, f"{request.asker} asks you to run a scenario", request.reason)
        else:
            yield Telling(user, request, path, f"{request.asker} withdrew its request for a scenario")


def _of_answer(event: Event) -> Iterator[Telling]:
    for request in ScenarioRequest.objects.filter(version__proposal=event.subject_id, ending="").for_listing():
        for evidence in request.answers if _still_asks(request) else ():
            if str(evidence.pk) == event.details["evidence"]:
                headline = f"{request.owner} published the scenario that you asked for"
                yield Telling(request.asked_by, request, evidence.get_absolute_url(), headline)


def _still_asks(request: ScenarioRequest) -> bool:
    """One who has moved to another organisation is told no more of it."""
    return request.asked_by.organisation_id == request.asker_id
