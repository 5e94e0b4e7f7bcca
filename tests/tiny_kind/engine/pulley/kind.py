from dataclasses import dataclass
from typing import Annotated, Literal

from engine.inputs.fields import Design, Number, Section, Switch
from engine.kind import Kind
from engine.results.findings import Finding, in_words
from engine.results.tables import Row, Table


class Drive(Section):
    diameter: Annotated[float, Number("Diameter", "Of the pulley.", "d", "mm", 1, 1000, common=True)]
    torque: Annotated[float, Number("Torque", "On the pulley.", "T", "N·m", 0, 1000, common=True)] = 10.0
    doubled: Annotated[bool, Switch("Two belts", "They share the pull.", format_2_default=True)] = False


class PulleyDesign(Design):
    kind: Literal["pulley"] = "pulley"
    drive: Drive


@dataclass(frozen=True)
class PulleyResult:
    design: PulleyDesign
    pull: float
    verdict = Finding("good", "The belt pulls.")
    findings = (verdict,)

    def summary(self):
        return in_words(self.design, self.findings, self.assumptions(), "No slip.") | {"pull": self.pull}

    def tables(self):
        return (Table("Belt", (Row("Pull", "F", "N", (self.pull,), 0),)),)

    def assumptions(self):
        return []

    def automatic_values(self):
        return {}


def analyze(design):
    return PulleyResult(design, 2000 * design.drive.torque / design.drive.diameter / (1 + design.drive.doubled))


PULLEY = Kind("engine.pulley", PulleyDesign, PulleyResult, lambda _: None, analyze)
