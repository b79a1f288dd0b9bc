#!/usr/bin/env python3
"""The `moddesk` command, for use in a checkout."""

from moddesk.site.command import main

if __name__ == "__main__":
    raise SystemExit(main())
