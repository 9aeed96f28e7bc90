"""Fuzz the parsers with atheris (pip install atheris). A fault is any exception but lfgalign's own error, or a hang.

usage: fuzz.py [WORD...] [-max_total_time=SECONDS]

The cases are those of tests/support/parsers.py: all, or those whose names have one of the words. Each place at fault
is printed once, with the file that has the input.
"""

import importlib
import random
import signal
import sys
import tempfile
import traceback
import warnings
from pathlib import Path

import atheris

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

# Only the parsers guide the fuzzer. In code that it watches, atheris never frees the result of comparing two arrays.
MODULES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for file in (ROOT / "lfgalign").rglob("*.py")
}
PARSERS = {name for name in MODULES if name.startswith(("lfgalign.formats", "lfgalign.findings.query"))}

with atheris.instrument_imports(include=["lfgalign"], exclude=MODULES - PARSERS):
    for parser in sorted(PARSERS):  # some would be imported only when they are needed, and not be watched
        importlib.import_module(parser)
    from lfgalign import LfgalignError
    from tests.support.parsers import CASES, mutated, valid_input

SECONDS_FOR_A_HANG = 20  # of CPU; a pair at the limits may take 10, and is then written in several formats

flags = [argument for argument in sys.argv[1:] if argument.startswith("-")]
words = [argument for argument in sys.argv[1:] if argument not in flags]
names = [name for name in CASES if not words or any(word in name for word in words)]
scratch = Path(tempfile.mkdtemp())
faults = set()


def attempt(data):
    """The first byte chooses the case."""
    if not data:
        return
    name = names[data[0] % len(names)]
    read, _ = CASES[name]
    (scratch / "input").write_bytes(data[1:])
    signal.setitimer(signal.ITIMER_PROF, SECONDS_FOR_A_HANG)
    try:
        read(scratch / "input")
    except LfgalignError:
        pass
    except BaseException as error:  # a library's panic is no `Exception`
        *_, place = (frame for frame in traceback.extract_tb(error.__traceback__) if "python3" not in frame.filename)
        if (place.filename, place.lineno) not in faults:
            faults.add((place.filename, place.lineno))
            kept = (scratch / "input").rename(scratch / f"fault-{len(faults)}")
            print(f"FAULT in {name}, {kept}: {place.filename}:{place.lineno}: {error!r:.200}", flush=True)
    signal.setitimer(signal.ITIMER_PROF, 0)


def mutate(data, most, seed):
    """Half of the changes are to bytes, and half to whole tokens, which gets further past the syntax."""
    case, content = data[:1], data[1:]
    if seed % 2:
        return case + atheris.Mutate(content, most - 1)
    return (case + mutated(content.decode(errors="replace"), random.Random(seed)).encode())[:most]


def hang(*_):
    raise RuntimeError("a hang")


if __name__ == "__main__":
    if not names:
        sys.exit(__doc__)
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGPROF, hang)
    (scratch / "seeds").mkdir()
    for number, name in enumerate(names):
        (scratch / "seeds" / str(number)).write_bytes(bytes([number]) + valid_input(name).encode())
    arguments = [sys.argv[0], str(scratch / "seeds"), f"-artifact_prefix={scratch}/", *flags]
    atheris.Setup(arguments, attempt, custom_mutator=mutate)
    atheris.Fuzz()
