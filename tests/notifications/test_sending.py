"""Letters that go over SMTP, to a server that the test starts on loopback."""

from datetime import timedelta

import pytest
from django.utils import timezone

from foundation.directory.invitations import invite
from foundation.jobs.models import Job
from moddesk.notifications.outbox import post_news
from moddesk.notifications.sending import GIVE_UP_ON_A_MAILBOX, WAIT_FOR_A_MAILBOX, WAIT_FOR_THE_SERVER
from tests.notifications.post import deliver, mail_server
from tests.support.processes import MANAGE, Process, eventually, url_of_test_database
from tests.support.servers import free_port, redis_server


@pytest.fixture
def port(settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    return settings.EMAIL_PORT


@pytest.fixture
def letters(proposer, rival, time_machine):
    time_machine.move_to(timezone.now())
    for user in (proposer, rival):
        post_news(user, "Níl sé ach ina thriail", "γ × €100")


def states():
    return list(Job.objects.order_by("created_at").values_list("state", flat=True))


def test_mail_waits_for_a_server_that_is_down_however_long_and_then_goes_once(port, letters, time_machine, caplog):
    for _ in range(5):
        deliver()
        time_machine.shift(timedelta(days=10))
    assert states() == ["waiting"] * 2
    # One letter's failure stood for both.
    assert caplog.text.count("The mail server cannot be used") == 5

    deliver()
    with mail_server(port) as server:
        deliver()
        assert server.messages == []
        time_machine.shift(WAIT_FOR_THE_SERVER)
        deliver()
        deliver()
    assert server.recipients == ["proposer", "rival"]
    assert server.messages[0]["Subject"] == "Níl sé ach ina thriail"
    assert server.messages[0].get_content().startswith("γ × €100")


def test_a_mailbox_that_does_not_exist_is_given_up_and_holds_up_no_other(port, letters, caplog):
    with mail_server(port, proposer="550 no such mailbox") as server:
        deliver()
    assert (states(), len(server.messages)) == (["failed", "done"], 1)
    assert "The letter to Proposer will not be sent" in caplog.text


def test_a_mailbox_that_is_full_is_tried_again_for_a_week(port, letters, time_machine):
    with mail_server(port, proposer="452 full") as server:
        for wait in (timedelta(0), timedelta(0), WAIT_FOR_A_MAILBOX):
            time_machine.shift(wait)
            deliver()
        assert (states(), server.recipients) == (["waiting", "done"], ["proposer", "rival", "proposer"])
        time_machine.shift(GIVE_UP_ON_A_MAILBOX)
        deliver()
    assert states() == ["failed", "done"]


def test_a_letter_that_was_taken_is_not_sent_again_if_the_farewell_goes_wrong(port, letters):
    with mail_server(port, farewell="x" * 10_000) as server:
        deliver()
    assert (states(), len(server.messages)) == (["done", "done"], 2)


def test_a_real_worker_reads_the_history_and_sends_through_redis(transactional_db, secretariat, settings):
    invitation = invite(
        by=secretariat, email="invitee@tests.example", name="Invitee", organisation=secretariat.organisation
    )
    port = free_port()
    environment = {
        "MODDESK_HOME": settings.HOME,
        "DATABASE_URL": url_of_test_database(),
        "EMAIL_URL": f"smtp://127.0.0.1:{port}",
        "MODDESK_FROM_EMAIL": "Moddesk <desk@tests.example>",
        "MODDESK_URL": "https://moddesk.example",
        "MODDESK_SECRET": settings.SECRET_KEY,
    }
    with (
        mail_server(port) as server,
        redis_server() as url,
        Process(*MANAGE, "worker", REDIS_URL=url, **environment) as worker,
    ):
        eventually(lambda: states() == ["done"])
        assert worker.stop() == 0

    [message] = server.messages
    assert (message["From"], message["To"]) == ("Moddesk <desk@tests.example>", "invitee@tests.example")
    assert f"https://moddesk.example{invitation.path}" in message.get_content()
