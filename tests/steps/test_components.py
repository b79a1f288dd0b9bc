from django import forms
from django.template import engines
from django_cotton.compiler_regex import CottonCompiler


class Everything(forms.Form):
    one = forms.ChoiceField(choices=[("a", "<A>"), ("b", "B")], widget=forms.RadioSelect, help_text="Pick.")
    many = forms.MultipleChoiceField(choices=[("c", "C"), ("d", "D")], widget=forms.CheckboxSelectMultiple)
    menu = forms.ChoiceField(choices=[("e", "E")])
    unseen = forms.IntegerField(widget=forms.HiddenInput)


def shown(form):
    return engines["django"].from_string(CottonCompiler().process('<c-form :form="form" />')).render({"form": form})


def test_a_form_groups_its_choices_and_labels_no_hidden_field():
    page = shown(Everything())
    assert page.count("<legend") == 2
    assert page.count('class="choice"') == 4
    assert "&lt;A&gt;" in page
    assert '<label for="id_menu">' in page
    assert 'type="hidden" name="unseen"' in page
    assert "Unseen" not in page


def test_a_refused_form_keeps_its_choices_and_links_to_each_error():
    page = shown(Everything({"many": ["d"], "menu": "e"}))
    assert "Nothing was changed." in page
    assert page.count(" checked") == 1
    assert 'href="#id_one_error"' in page
    assert 'id="id_one_error"' in page
    assert "This page is out of date" in page
