"""The API's addresses, below /api/v1/. Programs rely on them, so none may change."""

from django.urls import path
from drf_spectacular.views import SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from moddesk.api.register import routes as register
from moddesk.api.root import Root
from moddesk.api.schema_view import SchemaView
from moddesk.api.simulations import routes as simulations

app_name = "api"

router = SimpleRouter(use_regex_path=False)
register.add_collections(router)
simulations.add_collections(router)

_TOP_LISTS = {
    prefix: f"{name}-list" for prefix, view, name in router.registry if "/" not in prefix and hasattr(view, "list")
}

urlpatterns = [
    path("", Root.as_view({"get": "index"}, lists=_TOP_LISTS), name="root"),
    path("me/", Root.as_view({"get": "me"}), name="me"),
    path("schema/", SchemaView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema", title="Moddesk API"), name="docs"),
    *register.SINGLE_ROUTES,
    *router.urls,
    *simulations.with_suffixes(router.urls),
]
