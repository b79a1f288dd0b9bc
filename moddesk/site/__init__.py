"""Settings, addresses, commands, and the pages that join the other parts."""
