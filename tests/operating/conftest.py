from tests.foundation.conftest import files_folder  # noqa: F401
from tests.proposals.register import base, intended, printed, proposal  # noqa: F401
from tests.simulations.conftest import dataset, post_run, run, run_on, upload  # noqa: F401
