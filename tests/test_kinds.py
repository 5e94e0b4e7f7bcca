"""Each kind of gear keeps to its own folders, and to its own designs."""

import inspect
import re
from pathlib import Path

import pytest

import engine
from engine.designs.kinds import KINDS
from engine.novikov import arched, inspection

ROOT = Path(__file__).parents[1]
# The public names, and the two registrations.
MAY_NAME_KINDS = {"engine/__init__.py", "flankwise/__init__.py", "engine/designs/kinds.py", "dashapp/kinds/__init__.py"}
ONE_OF_EACH = {design.kind: design for design in engine.example_designs().values()}
FUNCTIONS = [
    *(
        (kind, getattr(package, name))
        for kind, package in {
            "bevel": engine.bevel,
            "novikov": engine.novikov,
            "coupling": engine.coupling,
            "arched": arched,
        }.items()
        for name in package.__all__
        if inspect.isfunction(getattr(package, name))
    ),
    ("bevel", engine.optimize),
    ("tolerances", lambda design: engine.inspect(design, "no such sheet")),
    ("tolerances", lambda design: inspection.judge(design, None)),
    *((name, kind.analyze) for name, kind in KINDS.items()),
]


@pytest.mark.parametrize(("kind", "function"), FUNCTIONS)
def test_another_kinds_design_is_refused_by_name(kind, function):
    for other in ONE_OF_EACH.keys() - {kind}:
        with pytest.raises(engine.DesignError, match=f'"{kind}".*"{other}"'):
            function(ONE_OF_EACH[other])


def test_no_shared_file_names_a_kind():
    """Import-linter sees the imports. This sees keys, paths and words."""
    # The last two are also plain words.
    names = re.compile(r"""(?i)bevel|novikov|arched|["'/](coupling|tolerances)\b""")
    folders = ("engine", "dashapp", "flankwise", "assets/10-app")
    paths = [path.relative_to(ROOT) for folder in folders for path in (ROOT / folder).rglob("*")]
    shared = [
        path
        for path in paths
        if path.suffix in (".py", ".js", ".css", ".typ", ".html")
        and not KINDS.keys() & set(path.parts)
        and path.as_posix() not in MAY_NAME_KINDS
    ]
    assert len(shared) > 100
    assert [path for path in shared if names.search((ROOT / path).read_text(encoding="utf-8"))] == []
