"""The REST API, which translates to and from the same functions and querysets as the pages."""
