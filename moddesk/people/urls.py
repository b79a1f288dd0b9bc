from django.contrib.auth.views import LogoutView
from django.urls import path

from moddesk.people import account, factors, invitations, organisations, passwords, people, signing_in

urlpatterns = [
    path("sign-in/", signing_in.SignIn.as_view(), name="sign-in"),
    path("sign-in/code/", signing_in.code, name="sign-in-code"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("account/", account.account, name="account"),
    path("account/email/", account.email, name="account-email"),
    path("account/password/", passwords.Change.as_view(), name="password_change"),
    path("account/second-factor/", factors.second_factor, name="second-factor"),
    path("forgotten-password/", passwords.Reset.as_view(), name="password_reset"),
    path("forgotten-password/<slug:uidb64>/<slug:token>/", passwords.Confirm.as_view(), name="password_reset_confirm"),
    path("people/", people.people, name="people"),
    path("people/second-factor/", factors.requirement, name="factor-requirement"),
    path("people/<uuid:key>/", people.person, name="person"),
    path("people/<uuid:key>/roles/", people.grant_role, name="role-grant"),
    path("people/<uuid:key>/roles/<uuid:role_key>/end/", people.end_role, name="role-end"),
    path("people/<uuid:key>/close/", people.close, name="person-close"),
    path("people/<uuid:key>/reopen/", people.reopen, name="person-reopen"),
    path("people/<uuid:key>/clear-factor/", people.clear_factor, name="factor-clear"),
    path("invitations/new/", invitations.invite, name="invite"),
    path("invitations/<uuid:key>/resend/", invitations.resend, name="invitation-resend"),
    path("invitations/<uuid:key>/revoke/", invitations.revoke, name="invitation-revoke"),
    path("join/<slug:token>/", invitations.accept, name="invitation"),
    path("organisations/", organisations.organisations, name="organisations"),
    path("organisations/<uuid:key>/", organisations.organisation, name="organisation"),
    path("organisations/<uuid:key>/rename/", organisations.rename, name="organisation-rename"),
    path("organisations/<uuid:key>/ids/", organisations.add_participant_id, name="participant-id-add"),
    path(
        "organisations/<uuid:key>/ids/<uuid:participant_key>/remove/",
        organisations.remove_participant_id,
        name="participant-id-remove",
    ),
]
