"""What gunicorn serves."""

import gc
import os
from functools import partial
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from foundation.stack import with_room
from moddesk.operating.bodies import with_whole_bodies

os.environ["DJANGO_SETTINGS_MODULE"] = "moddesk.site.settings"
application = partial(with_room, with_whole_bodies(get_wsgi_application()))
# Otherwise the first visitor would wait for every page's code to load, after the site had said that it was ready.
import_module(settings.ROOT_URLCONF)
# What has been imported stays for good, so the collector need not walk through it.
gc.freeze()
