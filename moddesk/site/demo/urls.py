from django.urls import path

from moddesk.site import urls
from moddesk.site.demo import views

urlpatterns = [path("demo/sign-in/", views.sign_in, name="demo-sign-in"), *urls.urlpatterns]
