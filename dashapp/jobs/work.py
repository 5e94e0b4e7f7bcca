"""The work of the jobs that belong to no one kind."""

from dataclasses import replace
from typing import TYPE_CHECKING

from dashapp.cache.results import Results
from dashapp.export import make_file
from dashapp.files.file import File
from dashapp.jobs.job import JobProgress
from dashapp.library import LibraryError
from dashapp.settings import read_settings
from engine.designs.kinds import solid_part
from engine.designs.published import Comparison, compare_published
from engine.inputs.errors import DesignError, refusal
from engine.inputs.fields import Design
from engine.results.tables import Table
from engine.solids.preview import part_table

if TYPE_CHECKING:
    from dashapp.library.merging import Incoming

MOST_IMPORTED = 2000


def solid_file(design: Design, report: JobProgress, part: str, suffix: str) -> File:
    report(None, "Building")
    return replace(make_file(design, suffix, part), name=f"{design.name} {part}")


def mesh_size(design: Design, report: JobProgress, part: str) -> list[Table]:
    """The table of the mesh's size, which at a fine tolerance takes many seconds. Empty if the part cannot be made."""
    report(None, "Counting triangles")
    try:
        solid, inputs = solid_part(design, part)
    except DesignError:
        return []
    return [part_table(solid, inputs.tolerance / 1000)]


def report_file(design: Design, report: JobProgress, part: str | None = None) -> File:
    report(None, "Typesetting")
    return replace(make_file(design, ".pdf", part), name=design.name)


def read_library_zip(_design: Design, report: JobProgress, digest: str, *_when: str) -> "Incoming":
    """The page then merges the result: a worker need not reach the database."""
    # Imported late, so that the other jobs do without SQLAlchemy.
    from dashapp.library.archive import read_zip

    try:
        return read_zip(Results(read_settings()).upload(digest), MOST_IMPORTED, report)
    except LibraryError as error:
        raise refusal(str(error)) from None


def validate(_design: Design, report: JobProgress) -> list[Comparison]:
    return compare_published(progress=report)
