"""Publishing a run as evidence on a version, at a chosen detail."""
