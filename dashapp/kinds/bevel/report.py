"""The report of a bevel pair."""

from dashapp.figures.theme import Figure
from dashapp.kinds.bevel.figures import allowance, baxter, elastic, flank, outlines, phase
from dashapp.report.chapters import PAPER, Chapter, Report, led_by
from engine import bevel
from engine.bevel.inputs.allowance import AllowanceInputs
from engine.inputs.errors import DesignError
from engine.results.findings import Finding


def _chapters(result: bevel.BevelContact, part: str) -> list[Chapter]:
    """Raises DesignError for a forging that is asked for and cannot be made."""
    design, pair, with_forging = result.design, result.pair, part == "allowance"
    contact = Chapter(
        findings=result.findings or [result.verdict],
        tables=led_by(pair.tables(), result.tables()),
        plots=_plots(result),
        in_effect=pair.automatic_values(),
        topics=(design.load.model,),
    )
    has_forging = with_forging or design.allowance != AllowanceInputs()
    return [contact, _forging(design, with_forging)] if has_forging else [contact]


def _forging(design: bevel.BevelDesign, is_asked_for: bool) -> Chapter:
    """One that was not asked for and cannot be made becomes a finding, and costs no report."""
    try:
        forging = bevel.forge(design)
    except DesignError as error:
        if is_asked_for:
            raise
        return Chapter([Finding("danger", error.problems[0].text)])
    plots = {f"Preform of the {gear.name}": allowance.section_figure(gear, "middle", PAPER) for gear in forging.gears}
    return Chapter(forging.findings, forging.tables(), plots, forging.automatic_values(), ("forging",))


def _plots(result: bevel.BevelContact) -> dict[str, Figure]:
    plots = {
        "Axial section": outlines.section_figure(result.pair, PAPER),
        "Outlines in mesh": outlines.mesh_figure(result.geometry, PAPER),
        "Loaded pattern on the pinion, margins in mm": flank.pattern_figure(result, 0, PAPER),
        "Loaded pattern on the wheel, margins in mm": flank.pattern_figure(result, 1, PAPER),
        "Baxter curve": baxter.baxter_figure(result, PAPER, with_hertz=True),
        "Contact pressure": phase.pressure_figure(result, PAPER, with_hertz=True),
    }
    if isinstance(result, bevel.ElasticResult):
        plots |= {
            "Load share": phase.share_figure(result, PAPER, with_hertz=True),
            "Root stress": elastic.root_figure(result, PAPER),
            "Loaded transmission error against torque": elastic.torque_figure(result, PAPER),
            "Mesh stiffness": elastic.stiffness_figure(result, PAPER),
        }
    return plots


# No chapter has the topic "search": those inputs decide no figure of a report.
_INPUT_TOPICS = {"allowance.": "forging", "elastic.": "elastic", "optimize.": "search", "sensitivity.": "search"}
REPORT = Report(
    "dashapp.kinds.bevel", _chapters, ("tables", "allowance"), {"allowance": "forging-report"}, _INPUT_TOPICS
)
