"""`flankwise optimize`."""

import argparse
from pathlib import Path

import engine
from dashapp.files.drafts import write_file
from dashapp.files.text import json_text, report_text
from dashapp.workspace import Command
from engine.bevel import Optimum


def _add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")
    parser.add_argument("-o", "--output", metavar="FILE", help="write the design that was found")


def _optimize(options: argparse.Namespace) -> None:
    optimum = engine.optimize(engine.load_design(options.file))
    if options.output:
        write_file(Path(options.output), engine.dump_design(optimum.design).encode())
    print(json_text(optimum.summary()) if options.json else optimum_text(optimum))


def optimum_text(optimum: Optimum) -> str:
    summary = optimum.summary()
    findings = optimum.findings
    warnings = optimum.design.warnings() + [each.text for each in findings if each.text not in optimum.verdict.text]
    effort = f"{optimum.method_name}: {optimum.evaluations} evaluations in {optimum.seconds:.2f} s."
    sentences = [optimum.verdict.text, *warnings, *summary["assumptions"], summary["model_note"], effort]
    return report_text(summary["name"], sentences, optimum.tables())


OPTIMIZE = Command(
    "optimize", "find a bevel design's crowning, within its [optimize] limits", _add_arguments, _optimize
)
