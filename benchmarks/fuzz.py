"""Fuzz a reader with atheris (pip install atheris). Any exception but lfgalign's own error stops the run.

usage: fuzz.py xle|dictionary [-max_total_time=SECONDS]
"""

import contextlib
import shutil
import sys
import tempfile
import warnings
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["lfgalign"]):
    import lfgalign.formats.xle.sentences
    from lfgalign.api import read, show
    from lfgalign.formats.dictionaries import read_dictionary

SAMPLES = Path(__file__).resolve().parents[1] / "samples"
DICTIONARIES = ["a\tb\t0.5\n", 'T\ns;t;w\n"a";b;0,5\n', "LPT('a', 'b').\n", "a {m}; b | c :: d | e\n", "a b 0.5\n"]
READERS = {"xle": lambda path: [show(sentence) for sentence in read(path)], "dictionary": read_dictionary}

if __name__ == "__main__":
    if not sys.argv[1:] or sys.argv[1] not in READERS:
        sys.exit(__doc__)
    warnings.simplefilter("ignore")
    scratch = Path(tempfile.mkdtemp())
    seeds = scratch / "seeds"
    if sys.argv[1] == "xle":
        shutil.copytree(SAMPLES / "en", seeds)
    else:
        seeds.mkdir()
        for number, text in enumerate(DICTIONARIES):
            (seeds / str(number)).write_text(text)

    def attempt(data):
        (scratch / "input").write_bytes(data)
        with contextlib.suppress(lfgalign.LfgalignError):
            READERS[sys.argv[1]](scratch / "input")

    atheris.Setup([sys.argv[0], str(seeds), f"-artifact_prefix={scratch}/", "-timeout=10", *sys.argv[2:]], attempt)
    atheris.Fuzz()
