"""The `moddesk` command, with the scripted kind of job."""

import os
from importlib import import_module

import django

from moddesk.site.command import main

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "moddesk.site.settings"
    django.setup()
    import_module("tests.support.scripted")
    raise SystemExit(main())
