from django.urls import path

from moddesk.entries.views import discussion, drafts, filled, past, register, submissions, zipped

urlpatterns = [
    path("register/", register.register, name="register"),
    path("register.csv", register.as_csv, name="register-csv"),
    path("register.xlsx", register.as_xlsx, name="register-xlsx"),
    path("register/past/", past.enter, name="enter-past"),
    path("register/past/spreadsheet/", past.from_spreadsheet, name="enter-spreadsheet"),
    path("register/past/template.xlsx", past.template, name="spreadsheet-template"),
    path("register/past/forms/", zipped.upload, name="enter-forms"),
    path("register/past/forms/<uuid:key>/", zipped.preview, name="past-forms"),
    path("register/past/originals/<uuid:key>/", zipped.original, name="past-original"),
    path("drafts/new/", drafts.new, name="draft-new"),
    path("drafts/new/from-a-form/", filled.upload, name="draft-from-form"),
    path("proposals/<slug:key>/original/", filled.review, name="original"),
    path("proposals/<slug:key>/original/file/", filled.download, name="original-file"),
    path("proposals/<slug:key>/draft/", drafts.edit, name="draft"),
    path("proposals/<slug:key>/draft/discard/", drafts.discard, name="draft-discard"),
    path("proposals/<slug:key>/versions/enter/", past.version, name="enter-version"),
    path("proposals/<slug:key>/comment/", discussion.comment, name="comment"),
    path("proposals/<slug:key>/link/", discussion.link, name="link"),
    path("comments/<uuid:key>/take-down/", discussion.take_down, name="comment-take-down"),
    path("submissions/<uuid:key>/", submissions.submission, name="submission"),
    path("attachments/<uuid:key>/", submissions.attachment, name="attachment"),
]
