"""The settings of Django REST framework, and of the schema that is made from its views."""

from typing import Any

from settlement import limits

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "moddesk.api.access.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["moddesk.api.access.MayWrite"],
    "DEFAULT_THROTTLE_CLASSES": ["moddesk.api.access.RateLimit"],
    "DEFAULT_THROTTLE_RATES": {
        "public": f"{limits.VISITOR_API_REQUESTS}/minute",
        "signed-in": f"{limits.API_REQUESTS}/minute",
    },
    # A client could otherwise name any address for itself, and escape its limit. In production
    # `behind_the_proxy` has already put the address that the proxy saw in REMOTE_ADDR.
    "NUM_PROXIES": 0,
    "DEFAULT_PARSER_CLASSES": ["moddesk.api.bodies.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "moddesk.api.lists.Pages",
    "DEFAULT_FILTER_BACKENDS": ["moddesk.api.lists.Filters", "moddesk.api.lists.Search", "moddesk.api.lists.Ordering"],
    "DEFAULT_SCHEMA_CLASS": "moddesk.api.schema.Schema",
    "EXCEPTION_HANDLER": "moddesk.api.problems.handle",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Moddesk",
    "VERSION": "1",
    "DESCRIPTION": (
        "[Moddesk's](/) register of proposals, Codes, meetings, market data and results. Published material needs no "
        "token. [Make one](/account/tokens/), and send it as `Authorization: Bearer TOKEN`.\n\n"
        "To see who gains and who loses, post files to `datasets`, post a proposal's ID and the dataset's to `runs`, "
        "poll the run until its `state` is `done`, and get its `results`."
    ),
    "SERVE_INCLUDE_SCHEMA": False,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    # Left to itself, the page would send the schema's address to a validator on another host.
    "SWAGGER_UI_SETTINGS": {
        "deepLinking": True,
        "validatorUrl": None,
        "docExpansion": "none",
        "filter": True,
        "tagsSorter": "alpha",
    },
    # Choices stay in their fields. Gathered up, they would take names that shift as fields are added.
    "POSTPROCESSING_HOOKS": [
        "drf_spectacular.hooks.postprocess_schema_enum_id_removal",
        "moddesk.api.schema.share_errors",
    ],
    # `results.csv` is `results/?format=csv`, and is not described twice.
    "PREPROCESSING_HOOKS": ["drf_spectacular.hooks.preprocess_exclude_path_format"],
    "GET_LIB_DOC_EXCLUDES": "moddesk.api.schema.undescribed",
}
