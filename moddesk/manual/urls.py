from django.urls import path

from moddesk.manual import views

urlpatterns = [
    path("help/", views.contents, name="help"),
    path("help/search/", views.search, name="help-search"),
    path("help/<path:path>/", views.page, name="help-page"),
]
