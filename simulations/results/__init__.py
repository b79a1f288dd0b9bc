"""The pages, charts and downloads of a result. Each takes a `Showing`, so serves a run and evidence alike."""
