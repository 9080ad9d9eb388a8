"""Tests the built C library through ctypes. Run on Linux, from the root of the repository."""
import ctypes
import json
import mmap
import re
import signal
import subprocess
import sys
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

LIBRARY = ctypes.CDLL("artifacts/native/libyardstep.so")
LIBRARY.yardstep_solve.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_int64]
LIBRARY.yardstep_run.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_int64, ctypes.c_void_p, ctypes.c_void_p]
LIBRARY.yardstep_solve.restype = LIBRARY.yardstep_run.restype = ctypes.c_void_p
LIBRARY.yardstep_free.argtypes = [ctypes.c_void_p]
LIBRARY.yardstep_token_new.restype = ctypes.c_int64
LIBRARY.yardstep_cancel.argtypes = LIBRARY.yardstep_token_free.argtypes = [ctypes.c_int64]
LIBRARY.yardstep_version.restype = ctypes.c_char_p
PAPER = json.loads(Path("instances/examples/paper.json").read_bytes())
TOO_LARGE_TO_PROVE = json.loads(Path("instances/ladder/large/uniform-12x8-m0-01.json").read_bytes())
CASES = [json.loads(line) for line in Path("instances/cases/small.jsonl").read_text().splitlines()]


def document_at(pointer):
    document = json.loads(ctypes.string_at(pointer))
    LIBRARY.yardstep_free(pointer)
    if "error" in document:
        raise ValueError(document["error"])
    return document


def solve(instance, token=0, **options):
    return document_at(LIBRARY.yardstep_solve(json.dumps(instance).encode(), json.dumps(options).encode(), token))


def run(command, instance, token=0, **options):
    arguments = [text.encode() for text in (command, json.dumps(instance), json.dumps(options))]
    return document_at(LIBRARY.yardstep_run(*arguments, token, None, None))["answer"]


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE / 2**20


class CInterface(unittest.TestCase):
    def new_token(self):
        token = LIBRARY.yardstep_token_new()
        self.addCleanup(LIBRARY.yardstep_token_free, token)
        return token

    def test_the_version_is_the_packages(self):
        self.assertIn(f"<Version>{LIBRARY.yardstep_version().decode()}</Version>", Path("Directory.Build.props").read_text())

    def test_many_threads_each_get_their_own_answer(self):
        with ThreadPoolExecutor(8) as pool:
            results = list(pool.map(lambda case: solve(case["instance"]), CASES))
        self.assertEqual(
            [(result["status"], result["objective"]) for result in results],
            [(case["expected"]["status"], case["expected"].get("objective")) for case in CASES])

    def test_a_bay_is_pre_marshalled(self):
        bay = {"tiers": 2, "stacks": [["A", "B"], []], "containers": [{"id": "A", "departure": 1}]}
        result = run("premarshal", bay)
        self.assertEqual((result["problem"], result["status"], result["objective"]), ("premarshalling", "optimal", 1))
        self.assertEqual([(move["kind"], move["container"]) for move in result["moves"]], [("relocate", "B")])

    def test_a_pre_marshalling_obeys_its_options_and_its_token(self):
        self.assertEqual(run("premarshal", TOO_LARGE_TO_PROVE, timeLimit=0.1)["stopReason"], "timeLimit")
        token = self.new_token()
        threading.Timer(0.5, LIBRARY.yardstep_cancel, [token]).start()
        self.assertEqual(run("premarshal", TOO_LARGE_TO_PROVE, token, timeLimit=60)["stopReason"], "cancelled")

    def test_the_library_has_every_function_of_the_header(self):
        declared = re.findall(r"(yardstep_\w+)\(", Path("artifacts/native/yardstep.h").read_text())
        self.assertIn("yardstep_run", declared)
        self.assertEqual([name for name in declared if not hasattr(LIBRARY, name)], [])

    def test_another_thread_cancels_one_solve_and_no_other(self):
        token = self.new_token()
        threading.Timer(0.5, LIBRARY.yardstep_cancel, [token]).start()
        with ThreadPoolExecutor(1) as pool:
            other = pool.submit(solve, TOO_LARGE_TO_PROVE, self.new_token(), timeLimit=1.5, threads=1)
            cancelled = solve(TOO_LARGE_TO_PROVE, token, timeLimit=60, threads=1)
        self.assertEqual((cancelled["status"], cancelled["stopReason"]), ("feasible", "cancelled"))
        self.assertEqual(other.result()["stopReason"], "timeLimit")

    def test_a_signal_handler_stops_a_solve_through_the_flag(self):
        native = Path("artifacts/native").resolve()
        source = "examples/c/interrupt.c"
        subprocess.run(
            ["cc", "-Wall", "-Werror", source, f"-I{native}", f"-L{native}", "-lyardstep", f"-Wl,-rpath,{native}",
             "-o", "artifacts/interrupt"], check=True)
        with subprocess.Popen(
                ["artifacts/interrupt", json.dumps(TOO_LARGE_TO_PROVE)], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as host:
            host.stderr.readline()
            time.sleep(0.5)
            host.send_signal(signal.SIGINT)
            try:
                result = json.loads(host.communicate(timeout=60)[0])
            finally:
                host.kill()
        self.assertEqual((host.returncode, result["status"], result["stopReason"]), (0, "feasible", "cancelled"))

    def test_the_library_takes_only_the_signals_that_the_manual_names(self):
        script = (
            "import ctypes, re, signal\n"
            "def taken(): return re.findall(r'Sig(?:Ign|Cgt):\\s*(\\w+)', open('/proc/self/status').read())\n"
            "signal.signal(signal.SIGPIPE, signal.SIG_DFL)\n"
            "before = taken()\n"
            "ctypes.CDLL('artifacts/native/libyardstep.so').yardstep_version()\n"
            "for old, new in zip(before, taken()):\n"
            "    print(*[n.name for n in signal.Signals if (int(new, 16) & ~int(old, 16)) >> n - 1 & 1])")
        ignored, handled = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
        self.assertEqual((ignored, set(handled.split())), ("SIGPIPE", {"SIGFPE", "SIGSEGV", "SIGRTMIN"}))

    def test_a_token_cancelled_beforehand_stops_the_solve(self):
        token = self.new_token()
        LIBRARY.yardstep_cancel(token)
        self.assertEqual(solve(PAPER, token)["stopReason"], "cancelled")

    def test_a_freed_token_is_harmless(self):
        token = self.new_token()
        LIBRARY.yardstep_token_free(token)
        LIBRARY.yardstep_cancel(token)
        LIBRARY.yardstep_free(None)
        with self.assertRaisesRegex(ValueError, "token"):
            solve(PAPER, token)
        with self.assertRaisesRegex(ValueError, "token"):
            run("solve", PAPER, token)

    def test_bad_bytes_come_back_as_an_error_document(self):
        for instance in [None, b"", b"{", b"[]", b'{"tiers": "\xff"}', b"[" * 100_000]:
            with self.subTest(instance and instance[:20]):
                pointer = LIBRARY.yardstep_solve(instance, None, 0)
                document = json.loads(ctypes.string_at(pointer))
                LIBRARY.yardstep_free(pointer)
                self.assertRegex(document["error"], "^instance: ")
                with self.assertRaisesRegex(ValueError, "^(input|options)"):
                    document_at(LIBRARY.yardstep_run(b"solve", instance, None, 0, None, None))
                with self.assertRaisesRegex(ValueError, "^(unknown command|options)"):
                    document_at(LIBRARY.yardstep_run(instance and b"solve", None, instance, 0, None, None))

    def test_ids_in_any_script_come_back_whole(self):
        bay = {"tiers": 1, "stacks": [["集装箱 ä 🚚"]], "containers": [{"id": "集装箱 ä 🚚", "departure": 1}]}
        self.assertEqual(solve(bay)["moves"][0]["container"], "集装箱 ä 🚚")


class Memory(unittest.TestCase):
    """Needs a process of its own: what earlier solves give back would hide a leak."""

    def test_memory_stays_flat_over_ten_thousand_calls_of_each_function(self):
        def highest_over(solves):
            highest = 0
            for _ in range(solves):
                token = LIBRARY.yardstep_token_new()
                self.assertEqual(solve(PAPER, token)["objective"], 10)
                self.assertEqual(run("solve", PAPER, token)["objective"], 10)
                LIBRARY.yardstep_token_free(token)
                highest = max(highest, resident_megabytes())
            return highest

        # The collector's heap needs the first solves to reach its size. Unfreed results alone would add over 15 MB.
        before, after = highest_over(3_000), highest_over(10_000)
        print(f"Resident memory: {before:.1f} MB, and {after:.1f} MB after 20,000 more solves", file=sys.stderr)
        self.assertLess(after - before, 8)


if __name__ == "__main__":
    unittest.main()
