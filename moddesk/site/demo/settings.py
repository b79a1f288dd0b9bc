"""The settings of `moddesk demo`. No other command has the addresses that sign in without a password."""

from moddesk.site.settings import *  # noqa: F403

DEMO = True
ROOT_URLCONF = "moddesk.site.demo.urls"
