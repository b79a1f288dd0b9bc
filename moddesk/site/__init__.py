"""Settings, addresses, commands, and the pages that join the other parts.

Every process of a site imports this first, so it is where Python's collector is tuned.
"""

import atexit
import gc

# Importing, or checking a draft, makes tens of thousands of objects. By default Python soon takes those for old ones,
# and every few keystrokes stops for half a second to walk through all of each cached Code.
gc.set_threshold(50_000)
# Taking every module apart as the process ends would be a third of a short command's time.
atexit.register(gc.freeze)
