"""Django's settings. Those that the environment gives are read in `environment`."""

import ssl
from importlib.resources import files
from pathlib import Path

import django_stubs_ext

from moddesk.api import settings as api
from moddesk.operating import logs
from moddesk.site import environment, production
from settlement import limits

# Lets Django's generic classes take type parameters at run time.
django_stubs_ext.monkeypatch()

_PACKAGE = Path(__file__).resolve().parents[1]

# Where links in emails lead. If it is empty, they lead to the port at which this computer serves the site.
SITE_URL = environment.site_url()
PORT = 8000
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
DEMO = False
PRODUCTION = SITE_URL.startswith("https:")
if PRODUCTION:
    production.check_environment()
    vars().update(production.security(SITE_URL))
HOME = environment.home()
SECRET_KEY = environment.secret(otherwise=HOME / "secret")

INSTALLED_APPS = [
    "moddesk.site",
    "moddesk.documents",
    "moddesk.api",
    "moddesk.entries",
    "moddesk.manual",
    "moddesk.notifications",
    "moddesk.people",
    "simulations.asking",
    "simulations.evidence",
    "simulations.studies",
    "simulations.runs",
    "simulations.scenarios",
    "simulations.datasets",
    "proposals.procedure",
    "proposals.committee",
    "proposals.register",
    "proposals.codes",
    "foundation.jobs",
    "foundation.events",
    "foundation.accounts",
    "django_cotton",
    "django_htmx",
    "django_otp.plugins.otp_totp",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "csp.middleware.CSPMiddleware",
    "moddesk.operating.requests.probes",
    "moddesk.operating.requests.behind_the_proxy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "moddesk.operating.requests.logged",
    "moddesk.api.problems.in_one_shape",
    "moddesk.api.addresses.with_or_without_slash",
    "foundation.memo.reading",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "moddesk.people.gate.Gate",
    "moddesk.site.oversize.refused",
]
ROOT_URLCONF = "moddesk.site.urls"

# Storage

DATABASES = {"default": environment.database(otherwise=HOME / "moddesk.sqlite3")}
if PRODUCTION:
    # PostgreSQL starts a process for each connection. The check lets a page survive its restart.
    DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
STORAGES = {
    "default": environment.storage(otherwise=HOME / "files"),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
DATA_UPLOAD_MAX_NUMBER_FILES = limits.FILES_IN_A_REQUEST
FILE_UPLOAD_HANDLERS = [
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "moddesk.operating.uploads.NamelessFileHandler",
]

# Background work

REDIS_URL = environment.redis_url()
# The memory transport uses no host, but Kombu warns unless one is named.
CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"socket_connect_timeout": 2, "socket_timeout": 5, "max_retries": 0} if REDIS_URL else {"polling_interval": 0.05}
)
# Left to itself, Celery would accept any certificate.
CELERY_BROKER_USE_SSL = {"ssl_cert_reqs": ssl.CERT_REQUIRED} if REDIS_URL.startswith("rediss:") else None
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_DEFAULT_QUEUE = "moddesk"
CELERY_TASK_IGNORE_RESULT = True
# The sweep sends a lost message again, so a page need not wait for a broker that is down.
CELERY_TASK_PUBLISH_RETRY = False
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

# Email

vars().update(environment.email(otherwise=HOME / "mail"))
DEFAULT_FROM_EMAIL = environment.sender()
# Several such waits must fit between two of a job's heartbeats.
EMAIL_TIMEOUT = 10

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # A wheel holds the templates inside the package, and a checkout beside it.
        "DIRS": [_PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["moddesk.site.templatetags.wording"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "moddesk.site.context.site",
            ],
        },
    }
]
CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    # For {% cache %}. Each is kept under a fingerprint of all that it shows, so none expires or needs clearing.
    "template_fragments": {
        "BACKEND": "foundation.caches.SizedCache",
        "LOCATION": "fragments",
        "OPTIONS": {"MAX_ENTRIES": 2000, "CULL_FREQUENCY": 10, "MAX_BYTES": 100_000_000},
    },
}
# A component in templates/cotton sees only what it is given.
COTTON_ISOLATE_BY_DEFAULT = True
STATIC_URL = "/static/"
STATICFILES_DIRS = [("plotly", str(files("plotly") / "package_data"))]
WHITENOISE_USE_FINDERS = True
LANGUAGE_CODE = "en-ie"
TIME_ZONE = "Europe/Dublin"
USE_I18N = False

# The API

REST_FRAMEWORK, SPECTACULAR_SETTINGS = api.REST_FRAMEWORK, api.SPECTACULAR_SETTINGS

# Security

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["name", "email"]},
    },
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 24 * 60 * 60
OTP_TOTP_ISSUER = "Moddesk"
# A phone's clock is set by its network, so the window of codes need not follow it.
OTP_TOTP_SYNC = False
# `moddesk.people.guessing` counts wrong codes, with recovery codes and passwords.
OTP_TOTP_THROTTLE_FACTOR = 0
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "home"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "style-src": ["'self'", "'unsafe-inline'"],  # Plotly styles its charts inline.
        "img-src": ["'self'", "data:", "blob:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}

LOGGING = logs.configuration(is_production=PRODUCTION)
