"""The API's addresses, below /api/v1/. Programs rely on them, so none may change."""

from django.urls import path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.routers import SimpleRouter

from moddesk.api import register_urls
from moddesk.api.simulating import routes as simulating
from moddesk.api.views.root import Root

app_name = "api"

router = SimpleRouter(use_regex_path=False)
register_urls.add_collections(router)
simulating.register(router)

_TOP_LISTS = {
    prefix: f"{name}-list" for prefix, view, name in router.registry if "/" not in prefix and hasattr(view, "list")
}

urlpatterns = [
    path("", Root.as_view({"get": "index"}, lists=_TOP_LISTS), name="root"),
    path("me/", Root.as_view({"get": "me"}), name="me"),
    path("schema/", SpectacularAPIView.as_view(), name="schema"),
    path("docs/", SpectacularSwaggerSplitView.as_view(url_name="api:schema", title="Moddesk API"), name="docs"),
    *register_urls.SINGLE_ROUTES,
    *router.urls,
    *simulating.with_suffixes(router.urls),
]
