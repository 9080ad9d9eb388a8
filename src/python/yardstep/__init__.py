"""Plans the moves of a yard crane in a bay or a block, and proves the plan best.

Each function is a command of the yardstep program, and takes its options as keywords; yardstep.options lists them. A bay is a dict in
the instance format, or the path of an instance, a table or a benchmark file. Bad input raises InputError.

Other threads run while a function does. Ctrl-C, or setting the Event given as stop, makes it return the best that it has.
"""
from __future__ import annotations

import importlib.metadata
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from . import _native, options, results
from ._convert import from_json, to_json
from ._errors import InputError, InputWarning, Problem
from .results import (
    Advice, Answer, Batch, Expectation, ImportedPlan, Move, Progress, Result, Simulation, Slot, Suggestion, Tradeoff, Verdict)

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from .options import (
        BatchOptions, ConvertOptions, ExpectOptions, ExportOptions, GenerateOptions, NextOptions, PlanSource, PremarshalOptions, Reading,
        SimulateOptions, SolveOptions, Source, SuggestOptions, TradeoffOptions, VerifyOptions)

__version__ = importlib.metadata.version(__name__)

# next is left out, so that a star import does not hide Python's own.
__all__ = [
    "solve", "premarshal", "expect", "verify", "tradeoff", "suggest", "simulate", "batch", "convert", "generate", "export", "import_",
    "Advice", "Batch", "Expectation", "ImportedPlan", "Move", "Progress", "Result", "Simulation", "Slot", "Suggestion", "Tradeoff",
    "Verdict", "InputError", "InputWarning", "Problem", "options", "results",
]

_A = TypeVar("_A", bound=Answer)


def solve(file: Source, /, **options: Unpack[SolveOptions]) -> Result:
    """The best plan for a bay or a block, and whether it is proved best. With done and through, a replan."""
    return _answer(Result, _run("solve", options, file=file, report=True))


def premarshal(file: Source, /, **options: Unpack[PremarshalOptions]) -> Result:
    """The fewest relocations after which no container lies above one that leaves earlier."""
    return _answer(Result, _run("premarshal", options, file=file, report=True))


def expect(file: Source, /, reveal: Literal["online", "batch"], **options: Unpack[ExpectOptions]) -> Expectation:
    """The least expected number of relocations, when containers with equal departures leave in a random order."""
    return _answer(Expectation, _run("expect", options, file=file, reveal=reveal))


def verify(file: Source, /, plan: PlanSource, **options: Unpack[VerifyOptions]) -> Verdict:
    """A plan's totals, or the first rule that it breaks."""
    return _answer(Verdict, _run("verify", options, file=file, plan=plan))


def tradeoff(file: Source, /, **options: Unpack[TradeoffOptions]) -> Tradeoff:
    """How much delay each further relocation saves, or what each level of flexibility buys."""
    return _answer(Tradeoff, _run("tradeoff", options, file=file, report=True))


def suggest(file: Source, /, container: str, **options: Unpack[SuggestOptions]) -> Suggestion:
    """The cost of each pickup time for one container, best first."""
    return _answer(Suggestion, _run("suggest", options, file=file, container=container))


def next(file: Source, /, **options: Unpack[NextOptions]) -> Advice:
    """The crane's next move when trucks have only appointments."""
    return _answer(Advice, _run("next", options, file=file))


def simulate(file: Source, /, **options: Unpack[SimulateOptions]) -> Simulation:
    """Plays random shifts under next, under the lowest-stack rule and in hindsight."""
    return _answer(Simulation, _run("simulate", options, file=file, report=True))


def batch(files: Source | Iterable[Source], /, **options: Unpack[BatchOptions]) -> Batch:
    """Solves the bays of files, folders and dicts, one on each core. A bad bay gets an error in its line, and raises nothing."""
    return _answer(Batch, _run("batch", options, path=files if isinstance(files, (str, os.PathLike, Mapping)) else list(files)))


def convert(file: Source, /, **options: Unpack[ConvertOptions]) -> dict[str, Any]:
    """Any input as an instance. With done and through, the bay as those moves have left it."""
    return dict(_run("convert", options, file=file)["answer"])


@overload
def generate(*, count: None = None, **options: Unpack[GenerateOptions]) -> dict[str, Any]: ...
@overload
def generate(*, count: int, **options: Unpack[GenerateOptions]) -> list[dict[str, Any]]: ...


def generate(*, count: int | None = None, **options: Unpack[GenerateOptions]) -> Any:
    """A random instance, or a list of so many from the seed on. The same options give the same bays on every machine."""
    return _run("generate", options, count=count)["answer"]


def export(file: Source, /, format: Literal["mps", "lp"], **options: Unpack[ExportOptions]) -> str:
    """The text of the paper's integer program, for any MIP solver."""
    return str(_run("export", options, file=file, format=format)["answer"])


def import_(file: Source, /, values: Source, **options: Unpack[Reading]) -> ImportedPlan:
    """A MIP solver's solution of an exported program as a plan. Values that are no plan raise InputError."""
    return _answer(ImportedPlan, _run("import", options, file=file, values=values))


def _run(command: str, keywords: Mapping[str, Any], **own: object) -> _native.Json:
    request = {**own, **keywords}
    if command in ("convert", "generate", "export") and "output" in request:
        raise TypeError(f"{command}() returns what it makes, and takes no output")
    listener, stop = keywords.get("on_progress"), keywords.get("stop")
    tell = None if listener is None else lambda progress: listener(from_json(Progress, progress))
    encoded = to_json({key: value for key, value in request.items() if key not in ("on_progress", "stop")})
    document = _native.run(command, encoded, on_progress=tell, stop=stop)
    for warning in document["warnings"]:
        warnings.warn(warning, InputWarning, stacklevel=3)
    return document


def _answer(kind: type[_A], document: _native.Json) -> _A:
    given = {"notes": document["notes"], "warnings": document["warnings"], "_report": document.get("report")}
    return from_json(kind, document["answer"], given)
