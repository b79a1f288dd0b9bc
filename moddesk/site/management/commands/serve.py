from django.conf import settings

from foundation.accounts.models import Role, User
from moddesk.notifications.addresses import has_mail_server
from moddesk.site.management.databases import prepare_real_site
from moddesk.site.serving import ServingCommand


class Command(ServingCommand):
    help = "Bring a real site's database up to date, and serve it on this computer, with a worker."
    another_port = '"moddesk serve --port 8001"'

    def prepare(self) -> None:
        prepare_real_site()

    def advice(self) -> str:
        accounts = (
            "Sign in there with your email address."
            if User.objects.holding(Role.SECRETARIAT).exists()
            else 'It has no Secretariat yet. "moddesk setup" prints the link that makes its first account.'
        )
        mail = "goes to the server at EMAIL_URL" if has_mail_server() else f"is only kept, in {settings.HOME / 'mail'}"
        return f"{accounts}\nMail {mail}."
