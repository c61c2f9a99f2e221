"""A compiled kernel is kept between runs, and nothing that happens to the cache stops a run."""

import os
import subprocess
import sys

SCRIPT = """
import numpy as np
from numba.core import event
from monogrid.model.tree import Tree
parent = np.arange(-1, 39_999, dtype=np.int32)
with event.install_recorder("numba:compile") as compiling:
    print(Tree(parent, parent, parent).heights()[0], bool(compiling.buffer))
"""


def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path):
    def run():
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", SCRIPT], env=environment, text=True)

    assert run() == "39999 True\n"
    for pattern, kept in (("*.nbi", 0), ("*.nbc", 500)):
        [file] = tmp_path.rglob(pattern)
        file.write_bytes(file.read_bytes()[:kept])
        assert run() == "39999 True\n"
    assert run() == "39999 False\n"
