"""What Windows lacks or forbids, simulated."""

import errno
import os
import subprocess
import sys
from pathlib import Path

from dashapp.files.drafts import draft_for

_COLLECT = """
import builtins, sys, pytest
plain_import = builtins.__import__

def without_unix(name, globals=None, *more, **options):
    is_ours = (globals or {}).get("__name__", "").startswith(("tests", "engine", "dashapp"))
    if is_ours and name in ("resource", "fcntl", "pwd", "grp", "termios"):
        raise ModuleNotFoundError(name)
    return plain_import(name, globals, *more, **options)

builtins.__import__ = without_unix
sys.exit(pytest.main(["--collect-only", "-qq", "-n0", "-p", "no:cacheprovider"]))
"""


def test_the_tests_import_no_module_that_only_unix_has():
    run = subprocess.run(
        [sys.executable, "-c", _COLLECT], cwd=Path(__file__).parents[1], capture_output=True, text=True
    )
    assert run.returncode == 0, run.stdout


def test_a_file_is_replaced_once_its_reader_lets_go(tmp_path, monkeypatch):
    plain_replace, refusals = os.replace, [PermissionError(errno.EACCES, "The file is being used")] * 3

    def replace(*paths):
        if refusals:
            raise refusals.pop()
        plain_replace(*paths)

    monkeypatch.setattr(os, "replace", replace)
    (path := tmp_path / "out").write_text("old")
    with draft_for(path) as draft:
        draft.write_text("new")
    assert path.read_text() == "new" and not refusals and list(tmp_path.iterdir()) == [path]
