from django.urls import path

from moddesk.notifications import atom, diary, views

urlpatterns = [
    path("follow/", views.follow, name="follow"),
    path("unsubscribe/<str:token>/", views.unsubscribe, name="unsubscribe"),
    path("feed.atom", atom.EventFeed(), name="feed"),
    path("calendar.ics", diary.calendar, name="calendar"),
]
