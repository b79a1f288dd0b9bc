"""The demo: both Codes, five real proposals and a made-up market."""
