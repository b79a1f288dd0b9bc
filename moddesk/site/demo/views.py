from django.contrib.auth import login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from foundation.accounts.models import Role
from foundation.pages import is_local
from moddesk.site.demo.accounts import demo_users, email_of


@require_POST
def sign_in(request: HttpRequest) -> HttpResponse:
    """Sign in as one of the demo's own accounts, with no password."""
    if request.POST.get("role") not in Role.values:
        raise Http404
    login(request, get_object_or_404(demo_users(), email=email_of(Role(request.POST["role"]))))
    destination = request.POST.get("next", "")
    return redirect(destination if is_local(destination) else "home")
