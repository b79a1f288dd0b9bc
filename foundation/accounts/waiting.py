"""What a person's home page lists. Each app offers `waiting_for(user)`."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, kw_only=True)
class Waiting:
    """One thing to do, such as "Receive it or return it", and the proposal or meeting that it is `about`."""

    task: str
    about: str
    url: str
    due_on: date | None = None
