from django import forms, template

register = template.Library()


@register.filter
def is_optional(field: forms.BoundField) -> bool:
    """Whether to mark it so. A lone box to tick never is.

    A form names its `optional_fields` where `required` does not tell: one that saves unfinished, one whose needs depend
    on a choice, or one that only looks things up.
    """
    named = getattr(field.form, "optional_fields", None)
    return field.widget_type != "checkbox" and (not field.field.required if named is None else field.name in named)
