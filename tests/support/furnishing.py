"""Fill the empty site that the environment names, and print the keys of an analyst who is also its Secretariat."""

import gc
import json
import os
from datetime import timedelta

import django


def furnish():
    from django.core.management import call_command
    from django.test import Client

    from foundation.accounts.models import Organisation, Role, User
    from moddesk.api.tokens import issue_token
    from moddesk.site.demo.register import load_register

    call_command("migrate", verbosity=0, skip_checks=True)
    organisation = Organisation.objects.create(name="Test Secretariat")
    user = User.objects.create(email="analyst@tests.example", name="Analyst", organisation=organisation)
    for role in (Role.SECRETARIAT, Role.PROPOSER):
        user.appointments.create(role=role)
    load_register(user)
    client = Client()
    client.force_login(user)
    _, token = issue_token(by=user, name="Tests", life=timedelta(days=1), is_read_only=False)
    return {"token": token, "session": client.session.session_key}


if __name__ == "__main__":
    gc.set_threshold(50_000)  # As the moddesk command does.
    os.environ["DJANGO_SETTINGS_MODULE"] = "moddesk.site.settings"
    django.setup()
    print(json.dumps(furnish()))
