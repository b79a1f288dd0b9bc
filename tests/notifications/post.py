"""The worker's part, done in the test's own process, and a mail server on loopback."""

import re
import socketserver
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from urllib.parse import urlsplit

from django.core import mail
from django.utils import timezone

from foundation.jobs.attempts import attempt
from foundation.jobs.models import Job
from moddesk.notifications.rounds import make_round


def deliver():
    """Make a round and try each letter that is ready. Gives the new mail in Django's test outbox, by mailbox."""
    before = len(mail.outbox)
    make_round(now=timezone.now())
    for job in Job.objects.ready_at(timezone.now()).order_by("created_at"):
        attempt(job.pk)
    new = {message.to[0].partition("@")[0]: message for message in mail.outbox[before:]}
    assert len(new) == len(mail.outbox) - before, "Someone had two letters from one round."
    return new


def path_in(text, start):
    return urlsplit(re.search(rf"https?://[^/\s]+/{start}/[^\s<]+", text)[0]).path


class _Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        self.say("220 ready")
        for line in self.rfile:
            command = line.decode().strip().lower()
            if command == "quit":
                return self.say(self.server.farewell)
            if command == "data":
                self.say("354 go on")
                lines = iter(self.rfile.readline, b".\r\n")
                self.server.messages.append(message_from_bytes(b"".join(lines), policy=policy.default))
            mailbox = command.partition("<")[2].partition("@")[0] if command.startswith("rcpt") else None
            self.server.recipients += [mailbox] if mailbox else []
            self.say(self.server.replies.get(mailbox, "250 ok"))
        return None

    def say(self, reply):
        self.wfile.write(f"{reply}\r\n".encode())


class _Server(socketserver.ThreadingTCPServer):
    allow_reuse_address = daemon_threads = True


@contextmanager
def mail_server(port, *, farewell="221 bye", **replies):
    """Takes mail for anyone but the mailboxes named, for each of which it gives that reply."""
    with _Server(("127.0.0.1", port), _Conversation) as server:
        server.messages, server.recipients, server.replies, server.farewell = [], [], replies, farewell
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
