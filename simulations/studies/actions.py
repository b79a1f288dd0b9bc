"""Each change that a person makes to a study."""

import json
from decimal import Decimal

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from foundation.accounts.access import require_member
from foundation.accounts.models import User
from foundation.events.history import record, take_turn, text_hash
from foundation.jobs.queue import cancel
from settlement import ENGINE_VERSION, limits
from settlement.studies.designs import Design
from settlement.studies.numbers import DesignError
from settlement.studies.storing import as_json
from simulations.runs.actions import repeat_run
from simulations.runs.models import Run
from simulations.studies.jobs import end, release
from simulations.studies.models import Study, setting_of


def start_study(*, by: User, run: Run, design: Design) -> Study:
    """Have workers calculate a study of a run, or give the very same one if that is finished or under way."""
    if not Run.objects.visible_to(by).contains(run):
        raise PermissionDenied("You may not see that run.")
    if not run.job.is_done:
        raise ValidationError("Only a run with a result can be varied.", "not-offered")
    _require_same_engine(run)
    try:
        design.check(setting_of(run))
    except DesignError as error:
        raise ValidationError(str(error)) from None
    stored = as_json(design)
    design_hash = text_hash(json.dumps(stored, sort_keys=True))
    with transaction.atomic():
        take_turn()
        reusable = Study.objects.filter(run=run, state__in=(Study.State.UNDER_WAY, Study.State.DONE))
        if study := reusable.filter(design_hash=design_hash).first():
            return study
        if Study.objects.under_way().filter(run__organisation=by.organisation).count() >= limits.STUDIES_UNDER_WAY:
            raise ValidationError(
                f"{by.organisation} has {limits.STUDIES_UNDER_WAY} studies under way. Wait for one, or cancel it."
            )
        study = Study.objects.create(run=run, created_by=by, stored_design=stored, design_hash=design_hash)
        release(study)
        record("study.started", study, by=by, run=str(run.pk), design_hash=design_hash)
    return study


def cancel_study(*, by: User, study: Study) -> None:
    require_member(by, study.organisation)
    with transaction.atomic():
        if not end(study, Study.State.CANCELLED):
            raise ValidationError("This study has already ended.", "not-offered")
        record("study.cancelled", study, by=by)
    # Outside the history's lock, for which a batch that is just ending waits with its own job locked.
    study.refresh_from_db()
    for job in filter(None, [*(batch.job for batch in study.batches.select_related("job")), study.last_job]):
        cancel(job)


def open_point(*, by: User, study: Study, position: int) -> Run:
    """Start an ordinary run of one of a study's points. Those tried in the search for turns follow its own."""
    if not Study.objects.visible_to(by).contains(study):
        raise PermissionDenied("You may not see that study.")
    totals = study.conclusion.findings["totals"] if study.is_done else None
    rows = totals["points"] + totals["tried"] if totals else []
    if not 0 <= position < len(rows):
        raise ValidationError("This study has no such point.")
    _require_same_engine(study.run)
    values, number = tuple(map(Decimal, rows[position]["values"])), rows[position]["number"]
    return repeat_run(by=by, run=study.run, scenario=study.design.scenario(setting_of(study.run), values, number))


def _require_same_engine(run: Run) -> None:
    if run.engine_version != str(ENGINE_VERSION):
        raise ValidationError("Moddesk has been upgraded since that run. Run it again, and vary the new one.")
