import json
import re
import socket
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

import engine
from dashapp.cli import main

EXAMPLE = Path(engine.__file__).parent / "examples" / "bevel-15-30.toml"


def test_run_prints_a_table(capsys):
    assert main(["run", str(EXAMPLE)]) == 0
    output = capsys.readouterr().out
    assert re.search(r"Peak pressure .* 1438\.1", output)
    assert "60 HRC assumed" in output
    assert "Hertz model" in output


def test_run_prints_the_summary_as_json(capsys):
    assert main(["run", str(EXAMPLE), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == engine.analyze(engine.load_design(EXAMPLE)).summary()


def test_bad_input_exits_with_2_and_one_message(tmp_path, capsys):
    path = tmp_path / "bad.toml"
    path.write_text(EXAMPLE.read_text().replace("face_width = 25.0", "face_width = -3"))
    assert main(["run", str(path)]) == 2
    assert capsys.readouterr() == (
        "",
        "flankwise: gears.face_width = -3: Face width must be a number from 0.5 to 1000 mm.\n",
    )


def test_a_console_without_greek_letters_gets_the_table(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1251")
    done = subprocess.run([sys.executable, "-m", "dashapp.cli", "run", EXAMPLE], capture_output=True, check=True)
    assert b"1438.1" in done.stdout


def test_a_busy_port_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port)]) == 2
    assert f"port {port}" in capsys.readouterr().err


@pytest.mark.parametrize("page", ["", "bevel/contact"])
def test_the_command_serves_the_dashboard_and_prints_its_address(page):
    with subprocess.Popen(
        [sys.executable, "-m", "dashapp.cli", "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address + page) as response:
                assert b"Flankwise" in response.read()
        finally:
            server.terminate()


def test_optimize_writes_the_design_that_it_reports(tmp_path, capsys):
    assert main(["optimize", str(EXAMPLE), "--json", "-o", str(tmp_path / "best.toml")]) == 0
    summary = json.loads(capsys.readouterr().out)
    assert summary.pop("search")["start_pressure"] == pytest.approx(1438, abs=0.5)
    assert engine.analyze(engine.load_design(tmp_path / "best.toml")).summary() == summary
    assert main(["optimize", str(EXAMPLE)]) == 0
    assert "from 1438 to 1152 MPa" in capsys.readouterr().out


def test_optimize_writes_nothing_that_is_infeasible(tmp_path, capsys):
    (tmp_path / "in.toml").write_text(EXAMPLE.read_text() + "[optimize]\nmin_margin = 5\n")
    assert main(["optimize", str(tmp_path / "in.toml"), "-o", str(tmp_path / "out.toml")]) == 2
    assert "optimize.min_margin = 5" in capsys.readouterr().err
    assert not (tmp_path / "out.toml").exists()
    assert main(["optimize", str(EXAMPLE), "-o", str(tmp_path / "no" / "out.toml")]) == 2
    assert "Cannot write" in capsys.readouterr().err
