"""Tests the built example in examples/web, on a port of its own. Run from the root of the repository."""
import http.client
import json
import re
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PROGRAM = "examples/web/bin/Debug/net10.0/NextMove.dll"
BURIED = {"tiers": 2, "stacks": [["A", "B"], []], "containers": [{"id": "A", "departure": 1}]}
BOOKED = Path("instances/ladder/booked/block-10-4h-01.json").read_bytes()


class WebService(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        server = subprocess.Popen(["dotnet", PROGRAM, "--port", "0"], stdout=subprocess.PIPE, text=True)
        cls.addClassCleanup(server.communicate)
        cls.addClassCleanup(server.terminate)
        cls.host, cls.port = next(found.groups() for line in server.stdout if (found := re.search(r"on: http://(.+):(\d+)", line)))

    def ask(self, body, method="POST", path="/next", **headers):
        connection = http.client.HTTPConnection(self.host, int(self.port), timeout=120)
        self.addCleanup(connection.close)
        connection.request(method, path, body, {"Content-Type": "application/json", **headers})
        response = connection.getresponse()
        return response.status, response.read().decode()

    def test_it_listens_on_loopback(self):
        self.assertEqual((self.host, self.ask(None, "GET", "/ping")), ("127.0.0.1", (200, "pong")))

    def test_a_snapshot_gets_the_commands_answer(self):
        status, text = self.ask(json.dumps(BURIED))
        move = {"step": 1, "kind": "relocate", "container": "B", "from": {"stack": 1, "tier": 2}, "to": {"stack": 2, "tier": 1}}
        self.assertEqual((status, json.loads(text)["move"]), (200, move))

    def test_requests_that_come_together_are_all_answered(self):
        with ThreadPoolExecutor(6) as pool:
            answers = list(pool.map(self.ask, [BOOKED] * 6))
        self.assertEqual([(status, "reason" in json.loads(text)) for status, text in answers], [(200, True)] * 6)

    def test_a_bad_snapshot_gets_its_problems(self):
        for body, cause in [(json.dumps(BURIED).replace("departure", "departue"), "did you mean 'departure'"), ("{", "JSON"), ("", "body")]:
            with self.subTest(body):
                status, text = self.ask(body)
                self.assertEqual(status, 400)
                self.assertIn(cause, json.loads(text)["detail"])

    def test_a_request_past_the_limit_is_refused_before_it_is_read(self):
        self.assertEqual(self.ask(None, **{"Content-Length": str(3 << 20)})[0], 413)


if __name__ == "__main__":
    unittest.main()
