from urllib.parse import quote

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from proposals.codes.checking import faults_in, rules_of
from proposals.codes.models import Code


@require_safe
def codes(request: HttpRequest) -> HttpResponse:
    visible = Code.objects.visible_to(request.user).prefetch_related("versions")
    return render(request, "codes/list.html", {"codes": visible})


@require_safe
def code(request: HttpRequest, slug: str, number: int | None = None) -> HttpResponse:
    code = get_object_or_404(Code.objects.visible_to(request.user), slug=slug)
    version = code.in_force(timezone.now()) if number is None else code.versions.filter(number=number).first()
    if version is None:
        raise Http404
    context = {"code": code, "version": version, "faults": faults_in(version.book, rules_of(version.book))}
    return render(request, "codes/code.html", context)


@require_safe
def paragraph(request: HttpRequest, slug: str, number: str) -> HttpResponse:
    code = get_object_or_404(Code.objects.visible_to(request.user), slug=slug)
    return redirect(f"{code.get_absolute_url()}#{quote(number)}")
