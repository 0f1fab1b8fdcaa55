import os
import subprocess
import sys
from pathlib import Path

STOP_WHILE_COMPILING = """
import multiprocessing, threading
from solver.compiling import compile_kernels, kernels_are_cached
stop, shares = threading.Event(), []
compile_kernels(lambda share: (shares.append(share), stop.set()), stop)
print(0 < shares[0] < 1, kernels_are_cached(), multiprocessing.active_children())
"""


def test_stopping_a_first_compile_ends_its_process_and_marks_nothing_as_done(tmp_path):
    said = subprocess.check_output(
        [sys.executable, "-c", STOP_WHILE_COMPILING],
        cwd=Path(__file__).parents[2],
        env={**os.environ, "WASTEVRP_CACHE": str(tmp_path)},
        text=True,
    )
    assert said.split() == ["True", "False", "[]"]
