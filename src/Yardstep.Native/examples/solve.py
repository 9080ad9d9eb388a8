"""Solves a bay through the C interface, and cancels the solve from another thread after five seconds.

Usage: python3 solve.py LIBRARY INSTANCE.json
"""
import ctypes
import json
import sys
import threading


def load(path):
    library = ctypes.CDLL(path)
    for function in [library.yardstep_solve, library.yardstep_premarshal]:
        function.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_int64]
        # As c_char_p, ctypes would copy the text and lose the pointer that must be freed.
        function.restype = ctypes.c_void_p
    library.yardstep_free.argtypes = [ctypes.c_void_p]
    library.yardstep_token_new.restype = ctypes.c_int64
    library.yardstep_cancel.argtypes = [ctypes.c_int64]
    library.yardstep_token_free.argtypes = [ctypes.c_int64]
    library.yardstep_version.restype = ctypes.c_char_p
    return library


def solve(library, instance, token=0, premarshal=False, **options):
    function = library.yardstep_premarshal if premarshal else library.yardstep_solve
    pointer = function(json.dumps(instance).encode(), json.dumps(options).encode(), token)
    if not pointer:
        raise MemoryError
    try:
        document = json.loads(ctypes.string_at(pointer))
    finally:
        library.yardstep_free(pointer)
    if "error" in document:
        raise ValueError(document["error"])
    return document


def main(library_path, instance_path):
    library = load(library_path)
    with open(instance_path, "rb") as file:
        instance = json.load(file)

    token = library.yardstep_token_new()
    timer = threading.Timer(5, library.yardstep_cancel, [token])
    timer.start()
    try:
        result = solve(library, instance, token, threads=2)
    except ValueError as error:
        sys.exit(str(error))
    finally:
        timer.cancel()
        library.yardstep_token_free(token)

    print(f"{result['status']}: cost {result['objective']}, at least {result['lowerBound']}")
    for move in result["moves"]:
        print(move["step"], move["kind"], move["container"])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
