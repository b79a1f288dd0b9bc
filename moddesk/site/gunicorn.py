"""Gunicorn's settings."""

import os

from moddesk.operating import logs

wsgi_app = "moddesk.site.wsgi:application"
proc_name = "moddesk"
worker_class = "gthread"
# A process runs Python on one core at a time. Each thread may hold a connection, and PostgreSQL allows 100 by default.
_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
workers = int(os.environ.get("WEB_CONCURRENCY", min(_CORES, 4)))
threads = 16
timeout = 120
graceful_timeout = 20
# A proxy keeps an idle connection for up to two minutes, and loses any request that it sends as we close one.
keepalive = 130
# The most that it allows. An explanation's address names every index of a figure.
limit_request_line = 8190
# It would send from where the system has read to, which for a file that has just been hashed may be its end.
sendfile = False
# Django reads the proxy's headers.
forwarded_allow_ips = ""
control_socket_disable = True
logconfig_dict = logs.configuration(is_production=True)
