from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from foundation.accounts.access import signed_in
from foundation.jobs.models import Job
from moddesk.operating import health, jobs
from moddesk.people.access import for_the_secretariat


@require_safe
@for_the_secretariat
def overview(request: HttpRequest) -> HttpResponse:
    now, page = timezone.now(), Paginator(jobs.failed_jobs(), 25).get_page(request.GET.get("page"))
    context = {
        "parts": health.parts(),
        "queues": jobs.queues(now=now),
        "workers": jobs.workers(now=now),
        "failures": [jobs.Failure.of(job) for job in page],
        "page": page,
    }
    return render(request, "operating/jobs.html", context)


@require_POST
@for_the_secretariat
def retry(request: HttpRequest, key: UUID) -> HttpResponse:
    try:
        jobs.retry_job(by=signed_in(request), job=get_object_or_404(Job, pk=key))
    except ValidationError as error:
        messages.error(request, error.message)
    else:
        messages.success(request, "The job is back in its queue.")
    return redirect("jobs")
