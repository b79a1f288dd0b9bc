"""The addresses of these resources."""

from typing import Any

from django.urls import URLPattern, path
from rest_framework.routers import SimpleRouter

from moddesk.api.orders import Documents
from moddesk.api.simulations import datasets, evidence, needs, runs, scenarios, studies


def add_collections(router: SimpleRouter) -> None:
    router.register("datasets", datasets.Datasets, "dataset")
    router.register("proposals", needs.Needs, "proposal-data")
    router.register("scenarios", scenarios.Scenarios, "scenario")
    router.register("requests", scenarios.Requests, "request")
    router.register("runs", runs.Runs, "run")
    router.register("studies", studies.Studies, "study")
    router.register("evidence", evidence.Published, "evidence")
    router.register("previews", evidence.Previews, "preview")
    router.register("documents", Documents, "document")


def with_suffixes(routes: list[Any]) -> list[URLPattern]:
    """Each route of a table again, as `results.csv`, for programs that go by a file's name."""
    tables = (each for each in routes if str(each.pattern).endswith("/results/"))
    return [path(f"{str(each.pattern)[:-1]}.<slug:format>", each.callback, name=f"{each.name}-file") for each in tables]
