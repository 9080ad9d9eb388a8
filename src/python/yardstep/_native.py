"""Calls yardstep_run. yardstep.h describes it."""
import ctypes
import json
import os
import sys
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from ._errors import InputError, Problem

Json = dict[str, Any]

_CALLBACK = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.c_void_p)
_FILE = "libyardstep" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
_POLL_SECONDS = 0.02
_BAD_INPUT, _REJECTED = 2, 1


@cache
def _load() -> tuple[ctypes.CDLL, int]:
    """The library and the process that loaded it. An import alone loads nothing, so that a pool may still fork."""
    library = ctypes.CDLL(str(Path(__file__).with_name(_FILE)))
    library.yardstep_run.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_int64, _CALLBACK, ctypes.c_void_p]
    # As c_char_p, ctypes would copy the text and lose the pointer that must be freed.
    library.yardstep_run.restype = ctypes.c_void_p
    library.yardstep_free.argtypes = [ctypes.c_void_p]
    library.yardstep_token_new.restype = ctypes.c_int64
    library.yardstep_cancel.argtypes = library.yardstep_token_free.argtypes = [ctypes.c_int64]
    return library, os.getpid()


class _Call(threading.Thread):
    """Python handles Ctrl-C only on its main thread, and only between its own instructions. So the library gets another thread."""

    def __init__(self, command: str, text: bytes | None, options: bytes, on_progress: Callable[[Json], object] | None) -> None:
        super().__init__(name="yardstep", daemon=True)
        self.library, process = _load()
        if process != os.getpid():
            raise RuntimeError("Yardstep cannot run in a process that was forked after its first use; use multiprocessing's 'spawn'.")
        self.arguments = command.encode(), text, options
        self.on_progress = on_progress
        self.token: int = self.library.yardstep_token_new()
        self.finished = threading.Event()
        self.document: bytes | None = None
        self.failure: BaseException | None = None

    def run(self) -> None:
        try:
            callback = _CALLBACK(0) if self.on_progress is None else _CALLBACK(self.tell)
            pointer = self.library.yardstep_run(*self.arguments, self.token, callback, None)
            self.document = ctypes.string_at(pointer) if pointer else None
            self.library.yardstep_free(pointer)
        finally:
            self.library.yardstep_token_free(self.token)
            self.finished.set()

    def tell(self, progress: bytes, _context: int | None) -> None:
        try:
            if self.on_progress is not None and self.failure is None:
                self.on_progress(json.loads(progress))
        except BaseException as failure:
            # It cannot pass through the library.
            self.failure = failure
            self.cancel()

    def cancel(self) -> None:
        self.library.yardstep_cancel(self.token)

    def wait(self, stop: threading.Event | None) -> None:
        while not self.finished.wait(_POLL_SECONDS):
            if stop is not None and stop.is_set():
                self.cancel()


def _is_cut_short(answer: object) -> bool:
    """batch and simulate have no stopReason, and are incomplete only if they are stopped."""
    if not isinstance(answer, dict):
        return False
    return bool(answer["stopReason"] == "cancelled") if "stopReason" in answer else answer.get("complete") is False


def run(
    command: str,
    options: bytes = b"{}",
    text: bytes | None = None,
    on_progress: Callable[[Json], object] | None = None,
    stop: threading.Event | None = None,
) -> Json:
    """The document of a command that has an answer."""
    call, interrupt = _Call(command, text, options, on_progress), None
    try:
        if stop is not None and stop.is_set():
            call.cancel()
        call.start()
        call.wait(stop)
    except KeyboardInterrupt as first:
        interrupt = first
        call.cancel()
        if call.ident is None:
            raise
        call.wait(None)
    finally:
        # Any other exception, or a second Ctrl-C, leaves no search running.
        call.cancel()

    if call.failure is not None:
        raise call.failure
    if call.document is None:
        raise MemoryError
    document: Json = json.loads(call.document)
    # A Ctrl-C that the answer does not show is the program's. Else a loop could not be stopped.
    if interrupt is not None and not _is_cut_short(document.get("answer")):
        raise interrupt
    if "error" not in document:
        return document
    if document.get("exitCode") in (_BAD_INPUT, _REJECTED):
        raise InputError(document["error"], [Problem(**problem) for problem in document["problems"]])
    raise RuntimeError(document["error"])
