"""Each change to organisations, accounts and roles. These record events, so they sit above the models that they change.

The history is never erased, so no event holds an email address.
"""
