"""Each worker has places for each sort of work, so that one sort never waits for another."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Lane:
    name: str
    places: int
    """How many of its jobs a worker does at once."""

    def share(self, *, workers: int) -> int:
        """How many places one organisation may hold on the whole site.

        A lane of one place has jobs that are cut small, so taking turns is enough, and no place need stand idle.
        """
        return self.places * workers - (self.places > 1)


CALCULATIONS = Lane("Runs and uploads", places=2)
STUDIES = Lane("Studies", places=1)
DOCUMENTS = Lane("Documents", places=2)
MAIL = Lane("Mail", places=1)
LANES = (CALCULATIONS, STUDIES, DOCUMENTS, MAIL)
