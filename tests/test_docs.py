import re
import shlex
from pathlib import Path

import pytest

import engine
from dashapp.cli import main
from engine.designs.files import parse_design
from tests.tools import key_reference

ROOT = Path(__file__).parents[1]
TEXTS = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(language):
    return [block for text in TEXTS.values() for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)]


def test_the_key_reference_is_current():
    assert TEXTS[key_reference.PAGE] == key_reference.page_text(), "Run python -m tests.tools.key_reference"


@pytest.mark.parametrize("block", [block for block in blocks("toml") if block.startswith("format")])
def test_designs_in_the_docs_can_be_analyzed(block):
    assert engine.analyze(parse_design(block.encode())).summary()["verdict"]


@pytest.mark.parametrize("block", blocks("python"))
def test_scripts_in_the_docs_run(block, capsys):
    exec(block, {})
    assert capsys.readouterr().out


COMMANDS = [found for block in blocks("sh") for found in re.findall(r"flankwise (\w+ engine/examples/.*)", block)]


@pytest.mark.parametrize("command", COMMANDS)
def test_commands_in_the_docs_run(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    arguments = [str(ROOT / word) if word.startswith("engine/") else word for word in shlex.split(command)]
    assert main(arguments) == 0
    if "-o" in arguments:
        assert (tmp_path / arguments[arguments.index("-o") + 1]).stat().st_size
    else:
        assert capsys.readouterr().out


def test_links_lead_somewhere():
    for path, text in TEXTS.items():
        for target in re.findall(r"\]\(([^)#:]+)[#)]", text):
            assert (path.parent / target).exists(), (path, target)
