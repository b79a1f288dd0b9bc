"""Which job a worker takes next. Jobs here are only claimed, and never done."""

import uuid
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from foundation.jobs import tasks
from foundation.jobs.kinds import KINDS
from foundation.jobs.models import DEAD_AFTER, Job, Worker
from foundation.jobs.turns import THIS_WORKER, check_in, check_out, claim_next
from tests.support.threads import at_once

RUN, BATCH, LETTER, DOCUMENT = "runs.calculate", "studies.explore", "notifications.send", "documents.make"


def add(kind, user, count=1):
    return [Job.objects.create(kind=kind, organisation=user and user.organisation) for _ in range(count)]


def add_worker(**fields):
    return Worker.objects.create(name="A worker", **fields).pk


def fill(worker):
    return list(iter(lambda: claim_next(worker), None))


def finish(job):
    Job.objects.filter(pk=job.pk).update(state=Job.State.DONE)


def test_studies_hold_up_neither_a_run_nor_a_document_nor_a_letter(proposer):
    worker, batches = add_worker(), add(BATCH, proposer, 10)
    assert fill(worker) == batches[:1]
    later = [*add(RUN, proposer), *add(DOCUMENT, proposer), *add(LETTER, proposer)]
    assert fill(worker) == later


@pytest.mark.parametrize("workers", [1, 3])
def test_an_organisation_always_leaves_a_place_for_another(proposer, rival, workers):
    keys, runs = [add_worker() for _ in range(workers)], add(RUN, proposer, 10)
    assert [job for key in keys for job in fill(key)] == runs[: 2 * workers - 1]
    others = add(RUN, rival, 2)
    assert [job for key in keys for job in fill(key)] == others[:1]


def test_visitors_count_as_one_organisation(db):
    documents = add(DOCUMENT, None, 3)
    assert fill(add_worker()) == documents[:1]


def test_a_worker_that_has_gone_silent_adds_nothing_to_a_share(proposer):
    add_worker(seen_at=timezone.now() - 2 * DEAD_AFTER)
    add(RUN, proposer, 3)
    assert len(fill(add_worker())) == 1


def test_organisations_take_turns_however_many_jobs_one_has_queued(proposer, rival):
    worker, many, few, order = add_worker(), add(BATCH, proposer, 4), add(BATCH, rival, 2), []
    while job := claim_next(worker):
        order.append(job)
        finish(job)
    assert order == [many[0], few[0], many[1], few[1], many[2], many[3]]


def test_a_job_that_is_put_off_does_not_block_its_queue(proposer):
    first, second = add(LETTER, proposer, 2)
    Job.objects.filter(pk=first.pk).update(not_before=timezone.now() + timedelta(hours=1))
    assert claim_next(add_worker()) == second


def test_workers_that_choose_together_keep_to_the_share(transactional_db, proposer):
    keys = [add_worker() for _ in range(3)] * 2
    add(RUN, proposer, 10)
    claimed = [job for job in at_once(lambda: claim_next(keys.pop()), threads=6) if job]
    assert len(claimed) == len(set(claimed)) == 5


def test_one_message_has_a_worker_do_all_that_was_waiting_for_a_place(transactional_db, proposer, monkeypatch):
    monkeypatch.setitem(KINDS, RUN, replace(KINDS[RUN], work=lambda job, workspace: lambda: None))
    first, *_ = add(RUN, proposer, 3)
    tasks.attempt_job(str(first.pk))
    assert list(Job.objects.values_list("state", "worker")) == [("done", THIS_WORKER)] * 3


def test_a_worker_with_no_place_passes_the_message_on_until_each_has_had_it(transactional_db, proposer, monkeypatch):
    check_in(now=timezone.now())
    add_worker()
    _, waiting = add(BATCH, proposer, 2)
    fill(THIS_WORKER)
    sent = []
    monkeypatch.setattr(tasks.attempt_job, "delay", lambda *message: sent.append(message))
    tasks.attempt_job(str(waiting.pk))
    tasks.attempt_job(*sent[0])
    tasks.attempt_job(str(uuid.uuid4()))
    assert sent == [(str(waiting.pk), 1)]


def test_a_worker_is_listed_until_it_stops_and_one_long_silent_is_forgotten(db):
    now = timezone.now()
    add_worker(seen_at=now - timedelta(days=2))
    check_in(now=now)
    check_in(now=now + 2 * DEAD_AFTER)
    assert [each.pk for each in Worker.objects.alive_at(now + 2 * DEAD_AFTER)] == [THIS_WORKER]
    check_out()
    assert not Worker.objects.exists()
