"""The answers. Each field is a key of the command's JSON in snake case, and means what the manual says of that key."""
import html
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _native

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
StopReason = Literal["proved", "timeLimit", "nodeLimit", "memoryLimit", "gapLimit", "cancelled"]
MoveKind = Literal["retrieve", "relocate", "stack"]


@dataclass(frozen=True)
class Slot:
    """Both count from 1, and the tier from the ground."""

    stack: int
    tier: int


@dataclass(frozen=True)
class Move:
    step: int
    kind: MoveKind
    container: str
    from_: Slot | None
    to: Slot | None


@dataclass(frozen=True)
class Service:
    """How a plan treats one container and its truck, in steps."""

    container: str
    wait: int | None
    stacking_wait: int | None
    relocations: int
    out_of_order: int | None


@dataclass(frozen=True)
class Statistics:
    seconds: float
    nodes: int


@dataclass(frozen=True)
class Progress:
    """Where a search stands. batch and simulate give only done and total, and the others only the rest."""

    seconds: float | None
    nodes: int | None
    objective: float | None
    lower_bound: float | None
    gap: float | None
    done: int | None
    total: int | None


@dataclass(frozen=True)
class Clock:
    """Step k ends k moves after the start."""

    start: str
    minutes_per_move: float


@dataclass(frozen=True)
class Conflict:
    """Why no plan exists."""

    cause: Literal["windows", "tooFull", "stackingRules", "unknown"]
    containers: list[str]
    minimal: bool
    widen_by: int | None
    widen_by_proved: bool
    unreachable: str | None
    unstackable: str | None
    stop_reason: StopReason
    message: str


@dataclass(frozen=True)
class BrokenPromise:
    container: str
    kind: MoveKind
    steps: int


@dataclass(frozen=True)
class Widening:
    """The steps that were added to every window. A verdict gives only those."""

    steps: int
    proved: bool | None
    broken_promises: list[BrokenPromise]


@dataclass(frozen=True, repr=False)
class Document:
    """json is the whole document, which also has the keys that have no field, such as rules and limits."""

    json: dict[str, Any] = field(repr=False, compare=False)

    def __repr__(self) -> str:
        brief = (str, int, float, Move)
        shown = (f"{name}={value!r}" for name, value in vars(self).items() if isinstance(value, brief) and name[0] != "_")
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class Answer(Document):
    """The notes say what the reader assumed, and the warnings what may be misread or was let pass."""

    notes: list[str]
    warnings: list[str]
    clock: Clock | None
    stack_labels: list[str]
    seconds_per_step: float | None
    _report: str | None = field(compare=False)

    def report(self) -> str:
        """The web page that --report writes. solve, premarshal, tradeoff and simulate have one, unless they are given report=False."""
        if self._report is None:
            raise ValueError("this answer has no report")
        return str(_native.run("report", text=self._report.encode())["answer"])

    def _repr_html_(self) -> str | None:
        """In a frame of its own, the page's style and script leave the notebook alone."""
        if self._report is None:
            return None
        return (f'<iframe srcdoc="{html.escape(self.report())}" sandbox="allow-scripts allow-modals" title="Yardstep report" '
                'style="width: 100%; height: 48em; border: 0"></iframe>')


@dataclass(frozen=True, repr=False)
class Plan(Document):
    """Moves with their totals. Without a plan the totals are None. It can be given as hint, done or plan."""

    objective: float | None
    relocations: int | None
    retrieval_delay: int | None
    stacking_delay: int | None
    crane_time: int | None
    mean_wait: float | None
    longest_wait: int | None
    moves: list[Move]
    service: list[Service]


@dataclass(frozen=True, repr=False)
class Proof(Document):
    """What is proved. Nothing costs less than lower_bound, which is None only if there is no plan at all."""

    status: Status
    stop_reason: StopReason
    objective: float | None
    lower_bound: float | None
    gap: float | None


@dataclass(frozen=True, repr=False)
class Outcome(Plan, Proof):
    """One solve."""


@dataclass(frozen=True, repr=False)
class Result(Answer, Outcome):
    """A solve or a pre-marshalling."""

    crane_seconds: float | None
    through: int | None
    conflict: Conflict | None
    widening: Widening | None
    history: list[Progress]
    statistics: Statistics


@dataclass(frozen=True, repr=False)
class Expectation(Answer, Proof):
    reveal: Literal["online", "batch"]
    history: list[Progress]
    statistics: Statistics


@dataclass(frozen=True, repr=False)
class ImportedPlan(Answer, Plan):
    """A MIP solver's solution, which the checker has accepted."""


@dataclass(frozen=True)
class BrokenRule:
    move_number: int | None
    step: int | None
    cause: str


@dataclass(frozen=True, repr=False)
class Verdict(Answer, Plan):
    valid: bool
    broken_rule: BrokenRule | None
    crane_seconds: float | None
    widening: Widening | None

    def __bool__(self) -> bool:
        """So that `assert verify(bay, plan)` can fail."""
        return self.valid


@dataclass(frozen=True, repr=False)
class Point(Plan):
    """By relocations it has proved, and by flexibility the fields from flexibility on."""

    delay: int | None
    proved: bool | None
    flexibility: int | None
    status: Status | None
    stop_reason: StopReason | None
    lower_bound: float | None
    gap: float | None


@dataclass(frozen=True, repr=False)
class Tradeoff(Answer):
    by: Literal["relocations", "flexibility"]
    complete: bool
    stop_reason: StopReason
    points: list[Point]
    conflict: Conflict | None
    statistics: Statistics


@dataclass(frozen=True, repr=False)
class PickupOption(Outcome):
    departure: int
    time: str | None
    extra_cost: float | None
    wait: int | None


@dataclass(frozen=True, repr=False)
class Suggestion(Answer):
    container: str
    complete: bool
    stop_reason: StopReason
    options: list[PickupOption]
    without_truck: Outcome
    statistics: Statistics


@dataclass(frozen=True)
class RunnerUp:
    move: Move | None
    extra_cost: float
    extra_broken_promises: float


@dataclass(frozen=True, repr=False)
class Advice(Answer):
    """No move means wait: ask again when a truck is announced, and at the step until unless that is None."""

    move: Move | None
    until: int | None
    reason: str
    basis: Literal["rule", "samples", "allCases", "plan", "provedPlan"]
    samples: int
    runners_up: list[RunnerUp]
    statistics: Statistics


@dataclass(frozen=True)
class Waits:
    median: float | None
    p90: float | None
    p99: float | None
    longest: float | None


@dataclass(frozen=True)
class Promise:
    container: str
    kind: MoveKind
    broken: float | None


@dataclass(frozen=True, repr=False)
class Policy(Document):
    """Means over the shifts. Each margin is the half-width of a 95% interval. A what-if has the one setting that it changes."""

    name: str
    objective: float | None
    objective_margin: float | None
    saving: float | None
    saving_margin: float | None
    relocations: float | None
    relocations_margin: float | None
    retrieval_delay: float | None
    retrieval_delay_margin: float | None
    stacking_delay: float | None
    stacking_delay_margin: float | None
    crane_time: float | None
    crane_time_margin: float | None
    mean_wait: float | None
    mean_wait_margin: float | None
    broken_promises: float | None
    broken_promises_margin: float | None
    waits: Waits
    promises: list[Promise]
    unfinished_shifts: int
    proved_shifts: int | None
    lower_bound: float | None
    appointment_length: float | None
    notice: int | None
    flexibility: int | None


@dataclass(frozen=True, repr=False)
class Simulation(Answer):
    complete: bool
    shifts: int
    seed: int
    stray: float
    no_show: float
    replay: bool
    policies: list[Policy]
    what_if: list[Policy]
    seconds: float


@dataclass(frozen=True, repr=False)
class BatchLine(Result):
    """One bay of a batch. Where it has an error, its other fields are None or empty."""

    name: str
    error: str | None
    reveal: Literal["online", "batch"] | None


@dataclass(frozen=True, repr=False)
class Batch(Answer):
    """The counts of a batch. results is empty if the lines went to a file."""

    complete: bool
    bays: int
    resumed: int
    optimal: int
    feasible: int
    infeasible: int
    unknown: int
    errors: int
    widened: int
    seconds: float
    results: list[BatchLine]
