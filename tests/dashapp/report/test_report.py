"""The PDF report, and files that fail."""

import io
import os
import re

import pypdf
import pytest

import engine
from dashapp.cli import main
from dashapp.export import export
from dashapp.files.names import file_name
from tests.helpers.designs import EXAMPLE, accuracy_design, arched, coupling, elastic, example, novikov_pair


def report(design, part=None):
    reader = pypdf.PdfReader(io.BytesIO(export(design, ".pdf", part)))
    return reader, re.sub(r"\s+", " ", " ".join(page.extract_text() for page in reader.pages))


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (EXAMPLE, ["87.5220", "1438", "Baxter curve", "Hertz model has no tooth bending", "60 HRC assumed"]),
        (example(mounting={"pinion_axial": 0.4}, load={"pinion_torque": 0}), ["Pinion axial"]),
        (
            elastic(crowning={"profile": 0.004}, elastic={"phases": 8}),
            ["Edge radius", "Mesh stiffness", "Both models", "leaves out the edges"],
        ),
        (novikov_pair(), ["The sized pair", "a Novikov set is likely", "Running-in depth, modules", "overstates"]),
        (engine.example_designs()["novikov-10-36-elastic"], ["best teeth for each", "0.9 to 1.4 times", "34 µm"]),
        (novikov_pair((6, 6)), ["no involute pair"]),
        (novikov_pair(solids={"pinion": {"bore": 600}}), ["No solid can be made"]),
        (example(allowance={"wheel.lower_allowance": 1.5}), ["too much metal"]),
        (arched(), ["87.200", "Hertz fails", "no rating"]),
        (coupling(hub={"flank": "crown"}), ["Flanks compared", "not a Hertz stress"]),
        (accuracy_design(), ["Radial runout", "recalled, unverified", "Error sum"]),
        (accuracy_design(rack={"name": "ks-0"}), ["read back"]),
    ],
    ids=lambda value: getattr(value, "kind", ""),
)
def test_a_report_has_the_results_the_limits_and_the_version(design, words):
    _, text = report(design)
    summary = engine.analyze(design).summary()
    for expected in (
        *words,
        f"Flankwise {engine.__version__}",
        *(w[:25] for w in [summary["verdict"], *summary["warnings"]]),
    ):
        assert expected in text


def test_a_missing_headline_has_no_unit():
    _, text = report(novikov_pair((6, 6)))
    assert re.search(r"Involute, limiting ?n/a(?! ?MPa)", text)


def test_plots_are_vectors():
    reader, text = report(EXAMPLE, "allowance")
    # Only the two color bars are pictures.
    assert sum(len(page.images) for page in reader.pages) <= 2
    assert all(words in text for words in ("Distance from the apex, mm", "Preform of the wheel", "Negative draft"))


@pytest.mark.parametrize("name", ["Шестерня №3, ёж", '#read("/etc/passwd") *a* $x$ ] \\ @b <c>', "../../a_b"])
def test_a_name_is_printed_as_it_is(name):
    reader, text = report(engine.change_design(novikov_pair(), {"name": name}))
    assert name in text
    assert reader.metadata.title == name
    assert not set(file_name(name, "")) & set("/\\.#")


def test_a_failed_export_leaves_the_old_file_and_no_other(tmp_path, monkeypatch, capsys):
    design, target = tmp_path / "pair.toml", tmp_path / "pair.stl"
    design.write_text(engine.dump_design(EXAMPLE))
    arguments = ["export", str(design), "-o", str(target), "--part", "pinion-preform", "--tolerance"]
    assert main([*arguments, "30"]) == 0
    assert "warning: Negative draft" in capsys.readouterr().err
    before = target.read_bytes()
    assert [main([*arguments, tolerance]) for tolerance in ("0.01", "fine")] == [2, 2]

    def full_disk(path, content):
        path.write_text("half")
        raise OSError(28, os.strerror(28))

    monkeypatch.setattr("pathlib.Path.write_bytes", full_disk)
    assert main([*arguments, "20"]) == 2
    assert (target.read_bytes(), sorted(tmp_path.iterdir())) == (before, [target, design])
