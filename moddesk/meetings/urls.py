from django.urls import path

from moddesk.meetings.views import action_items, agendas, meetings, minutes, motions, seats

urlpatterns = [
    path("meetings/", meetings.meetings, name="meetings"),
    path("meetings/new/<slug:slug>/", meetings.schedule, name="meeting-new"),
    path("meetings/<uuid:key>/", meetings.meeting, name="meeting"),
    path("meetings/<uuid:key>/change/", meetings.change, name="meeting-change"),
    path("meetings/<uuid:key>/cancel/", meetings.cancel, name="meeting-cancel"),
    path("meetings/<uuid:key>/attendance/", meetings.attendance, name="attendance"),
    path("meetings/<uuid:key>/agenda/build/", agendas.build, name="agenda-build"),
    path("meetings/<uuid:key>/agenda/issue/", agendas.issue, name="agenda-issue"),
    path("meetings/<uuid:key>/agenda/<uuid:item_key>/outcome/", agendas.outcome, name="item-outcome"),
    path("meetings/<uuid:key>/agenda/<uuid:item_key>/drop/", agendas.drop, name="item-drop"),
    path("meetings/<uuid:key>/minutes/", minutes.write, name="minutes"),
    path("meetings/<uuid:key>/minutes/publish/", minutes.publish, name="minutes-publish"),
    path("meetings/<uuid:key>/actions/new/", action_items.assign, name="action-new"),
    path("actions/<uuid:key>/", action_items.action, name="action"),
    path("actions/<uuid:key>/correct/", action_items.correct, name="action-correct"),
    path("actions/<uuid:key>/reopen/", action_items.reopen, name="action-reopen"),
    path("votes/<uuid:key>/", motions.motion, name="motion"),
    path("votes/<uuid:key>/ballots/<uuid:presence_key>/", motions.change_ballot, name="ballot-change"),
    path("seats/<slug:slug>/", seats.seats, name="seats"),
    path("seats/<slug:slug>/new/", seats.add, name="seat-new"),
    path("seats/<slug:slug>/usual/", seats.add_usual, name="seats-usual"),
    path("seats/<slug:slug>/rules/", seats.rules, name="voting-rules"),
    path("seats/<slug:slug>/<uuid:key>/appoint/", seats.appoint, name="seat-appoint"),
    path("seats/<slug:slug>/<uuid:key>/remove/", seats.remove, name="seat-remove"),
    path("terms/<uuid:key>/", seats.change_term, name="term-change"),
    path("terms/<uuid:key>/strike-out/", seats.strike_out, name="term-strike-out"),
]
