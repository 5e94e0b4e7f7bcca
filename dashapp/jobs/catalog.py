"""Every job that the dashboard can run: each kind's own, and those that all kinds have."""

from functools import partial
from typing import Any

from dashapp.jobs import work
from dashapp.jobs.job import Job
from dashapp.kinds import WORKSPACES
from engine.designs.kinds import KINDS
from engine.inputs.fields import Design

_WITH_SOLIDS = [name for name, kind in KINDS.items() if kind.parts]
VALIDATION = Job("validation", "", work.validate)
LIBRARY_IMPORT = Job("library-import", "", work.read_library_zip, reads_upload=True)
REPORTS = {kind: Job(f"{kind}-report", kind, work.report_file) for kind in KINDS}
PART_REPORTS = {
    name: Job(name, kind, partial(work.report_file, part=part))
    for kind, workspace in WORKSPACES.items()
    for part, name in workspace.report.jobs.items()
}
SOLIDS = {kind: Job(f"{kind}-solid", kind, work.solid_file) for kind in _WITH_SOLIDS}
MESH_SIZES = {kind: Job(f"{kind}-mesh-size", kind, work.mesh_size, ("name",)) for kind in _WITH_SOLIDS}
SLOW_ANALYSES = {kind: own.slow_analysis.job for kind, own in WORKSPACES.items() if own.slow_analysis}
SLOW_STEPS = {
    kind: own.slow_analysis.step for kind, own in WORKSPACES.items() if own.slow_analysis and own.slow_analysis.step
}
AWAITED = (*SLOW_ANALYSES.values(), *(step.job for step in SLOW_STEPS.values()))
"""The jobs that a design's result may wait for."""
ROUGH_STEPS = tuple(step.rough_job for step in SLOW_STEPS.values())
_STEPS = {job.name for step in SLOW_STEPS.values() for job in (step.job, step.rough_job)}
JOBS: dict[str, Job[Any]] = {
    job.name: job
    for group in (
        (VALIDATION, LIBRARY_IMPORT),
        *(jobs.values() for jobs in (REPORTS, PART_REPORTS, SOLIDS, MESH_SIZES)),
        AWAITED,
        ROUGH_STEPS,
        *(workspace.jobs for workspace in WORKSPACES.values()),
    )
    for job in group
}


def job_links(design: Design, link: str) -> dict[str, str]:
    """For the browser, which starts a job whenever its link changes. By the job's name, without the slow steps."""
    own = (job for job in JOBS.values() if job.kind == design.kind and job.name not in _STEPS)
    return {job.name: job.link(link) for job in own if job.applies(design)}
