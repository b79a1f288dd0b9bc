"""The resources of data, runs and their results. Each module has its bodies, and then its views."""
