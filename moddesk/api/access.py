"""Who is calling, and how often. What they may see and do is for the querysets and actions to say."""

from typing import TYPE_CHECKING

from rest_framework import authentication, exceptions, permissions, throttling
from rest_framework.request import Request

from foundation.accounts.access import owes_second_factor
from foundation.accounts.models import User
from moddesk.api.models import Token
from moddesk.api.tokens import token_with

if TYPE_CHECKING:
    from rest_framework.views import APIView


class SecondFactorRequired(exceptions.PermissionDenied):
    default_code = "second-factor-required"
    default_detail = (
        "The Secretariat requires you to have a second factor. Set it up at /account/second-factor/, "
        "and then make a new token."
    )


class TokenAuthentication(authentication.BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        """A bad token is refused even where none is needed, or its holder would take the public's view for theirs."""
        if not (header := request.headers.get("Authorization")):
            return None
        scheme, _, secret = header.strip().partition(" ")
        if (
            scheme.lower() not in ("bearer", "token")
            or not secret.isascii()
            or not (token := token_with(secret.strip()))
        ):
            raise exceptions.AuthenticationFailed(
                'This token is unknown, expired or revoked. Make one on your account’s page, and send "Bearer TOKEN".'
            )
        if owes_second_factor(token.user):
            raise SecondFactorRequired
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class MayWrite(permissions.BasePermission):
    message = "This token is read-only. Make another on your account’s page."
    code = "read-only-token"

    def has_permission(self, request: Request, view: "APIView") -> bool:
        if request.method in permissions.SAFE_METHODS:
            return True
        return request.user.is_authenticated and not (isinstance(request.auth, Token) and request.auth.is_read_only)


class RateLimit(throttling.SimpleRateThrottle):
    """By person or, for the public, by address. Each server process counts for itself, so no broker is needed."""

    scope = "public"

    def allow_request(self, request: Request, view: "APIView") -> bool:
        if request.user.is_authenticated:
            self.num_requests, self.duration = self.parse_rate(self.THROTTLE_RATES["signed-in"])
        return super().allow_request(request, view)

    def get_cache_key(self, request: Request, view: "APIView") -> str:
        return f"rate-{request.user.pk or self.get_ident(request)}"
