import json
import shutil
import signal
import subprocess
import sys
import sysconfig

import pytest

SCRIPT = shutil.which("evodoku", path=sysconfig.get_path("scripts"))
MODULE = [sys.executable, "-m", "evodoku"]


@pytest.fixture(autouse=True)
def away_from_the_source(tmp_path, monkeypatch):
    """`python -m` looks in the working folder first, and the source there is not built."""
    monkeypatch.chdir(tmp_path)


def run(*words, **options):
    return subprocess.run(words, capture_output=True, text=True, **options)


@pytest.mark.parametrize("command", [[SCRIPT], MODULE])
def test_the_package_carries_the_command(command):
    ran = run(*command, "solve", "--format", "json", input="1..4.4..2......1\n")
    assert ran.returncode == 0
    assert json.loads(ran.stdout)["status"] == "solved"
    assert "Usage: evodoku" in run(*command, "--help").stdout


def test_its_exit_statuses_come_through():
    assert run(*MODULE, "solve", "sample:extreme", "-m", "ga", "--max-evals", "100").returncode == 1
    refused = run(*MODULE, "solve", "sample:none")
    assert refused.returncode == 2
    assert "there is no sample" in refused.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a Unix signal")
def test_ctrl_c_ends_it_without_a_traceback():
    words = [*MODULE, "solve", "--format", "line"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(words, text=True, **pipes) as process:
        process.stdin.write("1..4.4..2......1\n")
        process.stdin.flush()
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert "Traceback" not in process.stderr.read()
