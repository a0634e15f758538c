"""Threads, signals, fork and progress."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import itk_distancetransform as dt
import numpy as np
import pytest
from numpy.testing import assert_array_equal

MASK = np.random.default_rng(1).random((80, 90, 100)) < 0.01


def python(code):
    """Runs code in a new interpreter, which has no threads of other packages and may get signals."""
    prelude = "import os, signal, threading, time, numpy as np, itk_distancetransform as dt\n"
    return subprocess.check_output([sys.executable, "-c", prelude + code], text=True, timeout=60).strip()


def test_python_threads_get_the_same_bits():
    with ThreadPoolExecutor(4) as pool:
        for result in pool.map(lambda threads: dt.distance(MASK, threads=threads), [1, 2, 3, 64] * 2):
            assert_array_equal(result, dt.distance(MASK))


@pytest.mark.parametrize("threads", [1, 2])
def test_the_gil_is_released_and_ctrl_c_stops_the_work(threads):
    # The search would take many minutes; only a thread that gets the GIL meanwhile can send the signal.
    code = f"""
signal.signal(signal.SIGINT, signal.default_int_handler)
mask = np.zeros((7000, 7000), bool)
mask[0] = True
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    dt.distance(mask, algorithm="direct_search", threads={threads})
except KeyboardInterrupt:
    print("stopped")
"""
    assert python(code) == "stopped"


def test_it_works_after_fork():
    code = """
mask = np.eye(600)
before = dt.distance(mask, threads=2)
if os.fork() == 0:
    os._exit(0 if (dt.distance(mask, threads=2) == before).all() else 1)
print(os.wait()[1])
"""
    assert python(code) == "0"


def test_by_default_it_uses_the_allowed_cores():
    code = """
os.sched_setaffinity(0, list(os.sched_getaffinity(0))[:1])
counts = [len(os.listdir("/proc/self/task"))]
dt.distance(np.eye(2000), progress=lambda _: counts.append(len(os.listdir("/proc/self/task"))))
print(len(set(counts)))
"""
    assert python(code) == "1"


def test_a_change_of_affinity_is_seen():
    code = """
before = dt._core.allowed_cores()
dt.distance(np.eye(32))
cores = os.sched_getaffinity(0)
os.sched_setaffinity(0, list(cores)[:1])
print(dt._core.allowed_cores())
os.sched_setaffinity(0, cores)
print(dt._core.allowed_cores() == before)
"""
    assert python(code).split() == ["1", "True"]


def test_threads_leave_room_for_the_work_in_a_small_address_space(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    code = """
import resource
mask = np.zeros((1500, 1500), bool)
mask[0, 0] = True
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
statuses = set()
for megabytes in range(40, 400, 7):
    if os.fork() == 0:
        resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20),) * 2)
        os._exit(0 if dt.distance(mask, threads=64)[0, 1499] == 1499 else 2)
    statuses.add(os.wait()[1])
print(statuses)
"""
    assert python(code) == "{0}"


def test_progress_is_reported_drawn_and_can_abort(capsys):
    fractions = []
    dt.signed_distance(MASK, progress=fractions.append)
    assert fractions == sorted(fractions)
    assert fractions[0] < fractions[-1] == 1
    dt.grow(MASK, 2, progress=True)
    assert capsys.readouterr().err.endswith("#] 100%\n")
    with pytest.raises(ZeroDivisionError):
        dt.distance(MASK, progress=lambda _: 1 / 0)


def test_an_unknown_instruction_set_is_traced_to_its_variable(monkeypatch):
    monkeypatch.setenv("DISTANCETRANSFORM_INSTRUCTION_SET", "avx2")
    code = "import itk_distancetransform as dt; dt.distance([1, 0])"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert "'avx2' in DISTANCETRANSFORM_INSTRUCTION_SET is not available" in result.stderr


def test_a_daemon_thread_at_work_does_not_spoil_the_exit():
    code = """
class SlowToGo:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

def work(mask=np.eye(300)):
    while True:
        dt.distance(mask, progress=lambda _: started.set())

started, last = threading.Event(), SlowToGo()
import sys, types
sys.modules["holder"] = types.ModuleType("holder")
sys.modules["holder"].last, last = last, None
threading.Thread(target=work, daemon=True).start()
print(started.wait())
"""
    assert python(code) == "True"
