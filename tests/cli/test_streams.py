"""Outputs that are not plain new files, and standard streams that are closed or full."""

import json
import os
import subprocess
import sys

import pytest
from helpers import EXAMPLES

import monogrid as mg

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices")


@pytest.fixture
def shell(tmp_path):
    def run(line):
        script = f'monogrid() {{ "$0" -m monogrid "$@"; }}; tree=$1; {line}'
        command = ["bash", "-c", script, sys.executable, EXAMPLES / "primates.nwk"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    return run


@pytest.mark.parametrize("output", ["/dev/stdout >>log", "/dev/fd/3 3>>log", "link >>log"])
def test_a_descriptor_that_appends_to_a_log_still_appends(output, shell, tmp_path):
    (log := tmp_path / "log").write_text("earlier\n")
    (tmp_path / "link").symlink_to("/proc/self/fd/1")
    assert shell(f'monogrid draw "$tree" --to csv -o {output}').returncode == 0
    assert log.read_text().startswith("earlier\nid,label")


def test_a_read_only_file_is_refused(tmp_path):
    (path := tmp_path / "a.json").write_text("old")
    path.chmod(0o444)
    with pytest.raises(mg.InputError, match="read-only"):
        mg.draw([-1]).save(path)
    assert path.read_text() == "old"


@pytest.mark.parametrize("rest", ["-o - >/dev/full", "-o - >&-", "-o /dev/full"])
def test_no_file_is_written_when_a_stream_fails(rest, shell, tmp_path):
    result = shell(f'monogrid draw "$tree" --to json -o a.json {rest}')
    assert (result.returncode, os.listdir(tmp_path)) == (2, [])
    assert result.stderr.startswith("error: cannot write")


def test_an_error_names_the_stream_that_was_already_written(shell):
    result = shell('monogrid draw "$tree" --to json -o /dev/stdout -o /dev/full')
    assert result.stderr.endswith("; already written: /dev/stdout\n")


def test_a_reader_that_leaves_early_costs_no_file(shell, tmp_path):
    shell("monogrid generate star 9000 | monogrid draw - -o a.json -o - | head -c 1")
    assert len(json.loads((tmp_path / "a.json").read_text())["nodes"]) == 9000


@pytest.mark.parametrize("errors", ["2>&-", "2>/dev/full"])
def test_the_state_of_standard_error_changes_no_result(errors, shell):
    commands = ('draw "$tree" >a.json', "check a.json", "check missing.json", "check --wrong")
    result = shell("".join(f"monogrid {command} {errors}; echo $?;" for command in commands))
    assert result.stdout == "0\nmonotone\n0 crossings, 0 edges through a vertex\n0\n2\n2\n"


def test_closed_standard_input_is_an_empty_input(shell):
    result = shell("monogrid check - <&-")
    assert (result.returncode, result.stderr[:22]) == (2, "error: standard input:")
