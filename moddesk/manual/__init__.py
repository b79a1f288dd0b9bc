"""The manual in `docs`, served as the site's help."""
