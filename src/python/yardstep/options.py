"""The keywords of each function. Each is an option of the command, and takes what that does: --time-limit 5 is time_limit=5."""
import datetime
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict, Union

from .results import Move, Plan, Progress

Path = Union[str, os.PathLike[str]]

#: A file's path, its JSON as a dict, or {"text": ...} with what the file would hold.
Source = Union[Path, Mapping[str, Any]]

#: Also an earlier answer, or its moves.
PlanSource = Union[Source, Plan, Sequence[Move]]

#: A step, or a clock time such as "09:30".
Time = Union[int, str, datetime.time, datetime.datetime]

Labels = Union[str, int, Sequence[Union[str, int]]]


class Control(TypedDict, total=False):
    """Python's own. on_progress is called on another thread; what it raises ends the work, and is raised by the function."""

    on_progress: Callable[[Progress], object] | None
    stop: threading.Event | None


class Rules(Control, total=False):
    flexibility: int
    weights: Sequence[float] | str
    ties: Literal["listed", "any"]
    relocations: Literal["unrestricted", "restricted"]


class Reading(Rules, total=False):
    tiers: int
    stacks: Labels
    heights: Mapping[str, int] | Sequence[int] | str
    separate_sizes: bool
    reefer_stacks: Labels
    hazard_stacks: Labels
    now: Time
    appointment_length: float | str
    notice: float | str
    crane: Source
    crane_at: str | int
    bay_numbers: Literal["odd-even", "consecutive"]
    bay: str | int
    start: str | datetime.time | datetime.datetime
    minutes_per_move: float
    date_order: Literal["dmy", "mdy", "ymd"]
    column: Mapping[str, str]
    position_order: str
    input_format: Literal["json", "csv", "tsv", "xlsx", "caserta-voss", "jin-tanaka", "lee-lee", "firmino"]
    encoding: str


class Limits(Reading, total=False):
    """None is the command's default, which for the time is 60 seconds. math.inf is no limit."""

    time_limit: float | None
    node_limit: int | None
    memory_limit: int | None
    gap: float | None
    threads: int | None
    output: Path


class ExpectOptions(Limits, total=False):
    history: bool


class PremarshalOptions(ExpectOptions, total=False):
    hint: PlanSource | None
    report: Path | bool


class SolveOptions(PremarshalOptions, total=False):
    done: PlanSource
    through: Time
    widen: bool
    explain: Literal["quick", "full", "none"]


class VerifyOptions(Reading, total=False):
    through: Time
    premarshal: bool


class TradeoffOptions(Limits, total=False):
    by: Literal["relocations", "flexibility"]
    up_to: int
    report: Path | bool


class SuggestOptions(Limits, total=False):
    from_: Time
    to: Time
    every: float


class NextOptions(Reading, total=False):
    """The limits are for each move."""

    time_limit: float | None
    node_limit: int | None
    threads: int | None
    seed: int


class SimulateOptions(NextOptions, total=False):
    shifts: int
    what_if: Mapping[str, Labels]
    stray: float
    no_show: float
    replay: bool
    output: Path
    report: Path | bool


class BatchOptions(ExpectOptions, total=False):
    summary: Path
    premarshal: bool
    expect: Literal["online", "batch"]
    widen: bool
    resume: bool
    shard: str


class ConvertOptions(Reading, total=False):
    done: PlanSource
    through: Time


class ExportOptions(Reading, total=False):
    horizon: int


class GenerateOptions(Rules, total=False):
    family: str
    stacks: int
    tiers: int
    fill: float
    bays: int
    hours: int
    appointment_length: int
    notice: int
    seed: int
