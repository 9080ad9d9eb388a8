"""Tests the installed Python package. Run it outside the checkout, which it reads only for its instances."""
import dataclasses
import datetime
import json
import math
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path
from unittest import mock

import yardstep

INSTANCES = Path(__file__).resolve().parents[3] / "instances"
EXAMPLES, TABLES = INSTANCES / "examples", INSTANCES / "tables"
PAPER = json.loads((EXAMPLES / "paper.json").read_bytes())
TOO_LARGE_TO_PROVE = INSTANCES / "ladder/large/uniform-12x8-m0-01.json"
SIZE = {"stacks": 6, "tiers": 5}


def objective_of(bay):
    return yardstep.solve(bay).objective


class Commands(unittest.TestCase):
    def assertHasEveryKey(self, answer):
        """A key that is added to the JSON must get a field, unless it only records what the answer was made under."""
        records = {"version", "problem", "rules", "limits", "solverVersion", "cargo"}
        fields = {field.name.replace("_", "") for field in dataclasses.fields(answer)}
        self.assertEqual([key for key in answer.json.keys() - records if key.lower() not in fields], [])
        return answer

    def test_it_is_the_installed_package_and_no_dotnet_is_at_hand(self):
        self.assertIn("site-packages", yardstep.__file__)
        self.assertTrue(Path(yardstep.__file__).with_name("py.typed").exists())
        script = f"import yardstep; print(yardstep.solve({PAPER}).json['solverVersion'])"
        self.assertEqual(subprocess.check_output([sys.executable, "-c", script], env={}, text=True).strip(), yardstep.__version__)

    def test_a_dict_a_path_and_a_text_are_solved_alike(self):
        for bay in [PAPER, EXAMPLES / "paper.json", str(EXAMPLES / "paper.json"), {"text": json.dumps(PAPER)}]:
            result = self.assertHasEveryKey(yardstep.solve(bay, time_limit=5, history=True))
            self.assertEqual((result.status, result.objective, result.lower_bound, result.stop_reason), ("optimal", 10, 10, "proved"))
            self.assertEqual((result.moves[-1].kind, result.moves[-1].from_.tier, result.moves[-1].to), ("retrieve", 1, None))
            self.assertEqual(result.history[-1].gap, 0)
        self.assertRegex(repr(result), r"^Result\(status='optimal', [^\[]*\)$")

    def test_the_known_optima_are_found_from_many_threads(self):
        cases = [json.loads(line) for line in (INSTANCES / "cases/small.jsonl").read_text().splitlines()]
        with ThreadPoolExecutor(8) as pool:
            objectives = list(pool.map(objective_of, [case["instance"] for case in cases]))
        self.assertEqual(objectives, [case["expected"].get("objective") for case in cases])

    def test_a_table_is_planned_saved_checked_and_replanned_by_the_clock(self):
        with tempfile.TemporaryDirectory() as folder:
            saved = Path(folder, "plan ä.xlsx")
            plan = yardstep.solve(TABLES / "morning.csv", start=datetime.time(9), output=saved, **SIZE)
            for given in [plan, plan.json, plan.moves, saved]:
                verdict = self.assertHasEveryKey(yardstep.verify(TABLES / "morning.csv", given, start="09:00", **SIZE))
                self.assertEqual((verdict.valid, verdict.objective), (True, 92))
        replan = self.assertHasEveryKey(yardstep.solve(TABLES / "morning-late.csv", done=plan, through="09:30", **SIZE))
        self.assertEqual((replan.through, replan.clock.start, replan.moves[:7]), (7, "09:00", plan.moves[:7]))
        self.assertIn("Columns used", plan.notes[0])

    def test_no_plan_and_a_broken_rule_are_answers(self):
        self.assertEqual(yardstep.solve(EXAMPLES / "infeasible.json").conflict.containers, ["A", "B"])
        self.assertEqual(self.assertHasEveryKey(yardstep.solve(EXAMPLES / "infeasible.json", widen=True)).widening.steps, 1)
        verdict = self.assertHasEveryKey(yardstep.verify(PAPER, yardstep.solve(PAPER).moves[1:]))
        self.assertEqual((verdict.valid, bool(verdict), verdict.broken_rule.move_number), (False, False, 1))

    def test_every_other_command_answers(self):
        whole = self.assertHasEveryKey
        self.assertEqual(whole(yardstep.premarshal(EXAMPLES / "unsorted.json")).objective, 10)
        self.assertEqual(whole(yardstep.expect(EXAMPLES / "ranks.json", "batch")).objective, 8.833333333)
        self.assertEqual([whole(point).delay for point in whole(yardstep.tradeoff(EXAMPLES / "tradeoff.json")).points], [4, 3])
        self.assertEqual([whole(point).objective for point in yardstep.tradeoff(PAPER, by="flexibility", up_to=1).points], [25, 10])
        self.assertEqual(whole(whole(yardstep.suggest(PAPER, "c7", from_=7, to=10)).options[0]).departure, 10)
        self.assertEqual(whole(yardstep.next(TABLES / "booked.csv", now="09:04", notice=8, node_limit=500, **SIZE)).move.kind, "retrieve")
        played = whole(yardstep.simulate(TABLES / "booked.csv", shifts=2, node_limit=50, what_if={"notice": 8}, **SIZE))
        self.assertEqual([whole(policy).name for policy in played.policies], ["yardstep", "lowestStack", "hindsight"])
        self.assertEqual(whole(played.what_if[0]).notice, 2)
        self.assertEqual(yardstep.convert(TABLES / "morning.csv", **SIZE)["tiers"], 5)
        self.assertIn("Minimize", yardstep.export(PAPER, "lp"))
        self.assertEqual(whole(yardstep.import_(EXAMPLES / "tradeoff.json", EXAMPLES / "tradeoff.sol")).objective, 5)

    def test_a_batch_takes_what_generate_makes_and_goes_on_past_a_bad_bay(self):
        bays, counts = yardstep.generate(count=3, seed=5, fill=0.5), []
        done = self.assertHasEveryKey(yardstep.batch([*bays, {"tiers": 0}], threads=1, on_progress=lambda told: counts.append(told.done)))
        self.assertEqual(bays[1], yardstep.generate(seed=6, fill=0.5))
        self.assertEqual([self.assertHasEveryKey(line).objective for line in done.results], [*map(objective_of, bays), None])
        self.assertEqual((done.optimal, done.errors, counts), (3, 1, [1, 2, 3, 4]))

    def test_pythons_own_values_are_taken(self):
        result = yardstep.solve(PAPER, time_limit=math.inf, node_limit=None, weights=(Decimal("2.5"), 1, 1), heights=range(4, 1, -1))
        self.assertEqual((result.json["limits"]["timeLimit"], result.json["rules"]["weights"]["relocation"]), (None, 2.5))
        self.assertEqual(result.json["rules"]["heights"], [4, 3, 2])
        with self.assertRaisesRegex(TypeError, "type object"):
            yardstep.solve(PAPER, tiers=object())

    def test_bad_input_raises_with_every_problem(self):
        with self.assertRaises(ValueError) as raised:
            yardstep.solve({"tiers": 2, "stacks": [["A"]], "containers": [{"id": "A", "departue": 1}, {"id": "B", "arrival": "x"}]})
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual([problem.place.split(", ")[-1] for problem in error.problems], ["containers[0]", "containers[1].arrival"])
        self.assertRaisesRegex(yardstep.InputError, "no such file", yardstep.solve, "nowhere.csv")
        self.assertRaisesRegex(yardstep.InputError, "timeLimit", yardstep.solve, PAPER, tme_limit=1)

    def test_a_warning_points_at_the_callers_line(self):
        with self.assertWarnsRegex(yardstep.InputWarning, "middle") as warned:
            result = yardstep.solve(TABLES / "booked.csv", node_limit=0, **SIZE)
        self.assertEqual((warned.filename, result.warnings), (__file__, [str(warned.warning)]))

    def test_a_notebook_gets_the_report_in_a_frame_where_an_id_stays_text(self):
        result = pickle.loads(pickle.dumps(yardstep.solve({"tiers": 1, "stacks": [['"></iframe></script>集']], "containers": []})))
        self.assertIn("Work list", result.report())
        self.assertEqual((result._repr_html_().count("<"), result.report().count("</iframe>")), (2, 0))
        self.assertIsNone(yardstep.solve(PAPER, report=False)._repr_html_())


class Stopping(unittest.TestCase):
    def test_other_threads_run_and_one_can_stop_it(self):
        stop = threading.Event()
        threading.Timer(0.3, stop.set).start()
        self.assertEqual(yardstep.solve(TOO_LARGE_TO_PROVE, stop=stop).stop_reason, "cancelled")
        self.assertEqual(yardstep.solve(PAPER, stop=stop).status, "unknown")

    def test_ctrl_c_gives_the_best_plan(self):
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        once = iter([signal.SIGINT])

        def interrupt(progress):
            for number in once if progress.objective else []:
                os.kill(os.getpid(), number)

        result = yardstep.solve(TOO_LARGE_TO_PROVE, on_progress=interrupt)
        self.assertEqual((result.status, result.stop_reason), ("feasible", "cancelled"))
        self.assertTrue(yardstep.verify(TOO_LARGE_TO_PROVE, result).valid)

    def test_ctrl_c_that_cuts_nothing_short_is_raised(self):
        def late(call, stop, interrupts=[KeyboardInterrupt()]):
            call.finished.wait()
            if interrupts:
                raise interrupts.pop()

        with mock.patch("yardstep._native._Call.wait", late), self.assertRaises(KeyboardInterrupt):
            yardstep.solve(PAPER)

    def test_ctrl_c_is_raised_from_next_whose_answer_would_not_show_it(self):
        def early(call, stop, interrupts=[KeyboardInterrupt()]):
            if interrupts:
                raise interrupts.pop()
            call.finished.wait()

        with mock.patch("yardstep._native._Call.wait", early), self.assertRaises(KeyboardInterrupt):
            yardstep.next(TOO_LARGE_TO_PROVE, time_limit=30)

    def test_what_a_listener_raises_ends_the_search_and_comes_out(self):
        started = time.monotonic()
        with self.assertRaises(ZeroDivisionError):
            yardstep.solve(TOO_LARGE_TO_PROVE, time_limit=300, on_progress=lambda progress: 1 / 0)
        self.assertLess(time.monotonic() - started, 300)

    def test_a_fork_after_the_first_use_is_refused_and_a_spawn_works(self):
        objective_of(PAPER)
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            self.assertEqual(pool.submit(objective_of, PAPER).result(), 10)
        with warnings.catch_warnings(), ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
            warnings.simplefilter("ignore", DeprecationWarning)
            self.assertRaisesRegex(RuntimeError, "spawn", pool.submit(objective_of, PAPER).result)


if __name__ == "__main__":
    unittest.main()
