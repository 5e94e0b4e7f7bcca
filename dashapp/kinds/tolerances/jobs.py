"""The jobs that judge an uploaded measurement sheet. Their options are its digest and its name."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from dashapp.cache.results import UPLOAD_SECONDS, Results
from dashapp.files.file import File
from dashapp.jobs.job import Job
from dashapp.kinds.tolerances.sheets import inspection_bytes
from dashapp.settings import read_settings
from engine import DesignError
from engine.novikov import TolerancesDesign
from engine.novikov.inspection import Inspection, judge, parse_measurements
from engine.novikov.inspection.report import indicator_summaries, overview, pair_summaries, worst_first
from engine.progress import Progress, part_of

MOST_PAIRS = 1000


@dataclass(frozen=True)
class ShownInspection:
    """What the page shows. It is small however long the sheet is, since a web thread reads it."""

    digest: str
    level: str
    overview: dict[str, Any]
    pair_count: int
    slots: tuple[tuple[str, str], ...]
    worst_pairs: list[dict[str, Any]]
    indicators: list[dict[str, Any]]


@dataclass(frozen=True)
class RefusedSheet:
    digest: str
    problems: list[str]


def judge_sheet(design: TolerancesDesign, progress: Progress, digest: str, name: str) -> ShownInspection | RefusedSheet:
    try:
        inspection = _inspect(design, digest, lambda share, doing: progress(share, f"{name}: {doing}"))
    except DesignError as error:
        return RefusedSheet(digest, [str(problem) for problem in error.problems])
    return ShownInspection(
        digest=digest,
        level=inspection.verdict.level,
        overview=overview(inspection),
        pair_count=len(inspection.verdicts),
        slots=tuple(inspection.measurements.slots),
        worst_pairs=list(pair_summaries(inspection, worst_first(inspection)[:MOST_PAIRS])),
        indicators=list(indicator_summaries(inspection)),
    )


def verdicts_file(design: TolerancesDesign, progress: Progress, digest: str, name: str, suffix: str) -> File:
    inspection = _inspect(design, digest, part_of(progress, 0, 0.2))
    return File(inspection_bytes(inspection, suffix, part_of(progress, 0.2, 1)), suffix, name=f"Verdicts {name}")


def _inspect(design: TolerancesDesign, digest: str, progress: Progress) -> Inspection:
    results, reading = Results(read_settings()), part_of(progress, 0, 0.9)
    measurements = results.remembered(
        "measurements", digest, lambda: parse_measurements(results.upload(digest), reading), UPLOAD_SECONDS
    )
    progress(0.9, "Judging")
    return judge(design, measurements)


INSPECTION = Job("inspection", "tolerances", judge_sheet, reads_upload=True)
VERDICT_FILES = {
    suffix: Job(f"verdicts-{suffix}", "tolerances", partial(verdicts_file, suffix=f".{suffix}"), reads_upload=True)
    for suffix in ("csv", "xlsx")
}
