"""Steps of a long fit whose outcomes are kept in `build/model/`, so that it can go on after an interruption."""

import hashlib
import pickle
import subprocess
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from training import ROOT
from training.treebanks.prepare import COMMITS

T = TypeVar("T")

FOLDER = ROOT / "build" / "model"


def digest_of(patterns: Iterable[str]) -> str:
    """A short name for the present content of these source files."""
    digest = hashlib.sha256()
    for path in sorted(path for pattern in patterns for path in ROOT.glob(pattern)):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


def step(name: str, key: str, work: Callable[[], T]) -> T:
    """The outcome of `work`, or of an earlier run with the same `key`, which stands for all that it depends on."""
    path = FOLDER / f"{name} {key}.pickle".replace(" ", "-")
    if path.exists():
        outcome: T = pickle.loads(path.read_bytes())
        return outcome
    start = time.process_time()
    outcome = work()
    FOLDER.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    unfinished.write_bytes(pickle.dumps(outcome))
    unfinished.replace(path)
    print(f"{name}: {time.process_time() - start:.0f} s", flush=True)
    return outcome


def origin(repositories: Iterable[str], seed: int) -> dict[str, Any]:
    """What a model's file says of how it was made. A `+` after the commit means that the code had been changed."""
    command = ["git", "describe", "--always", "--exclude=*", "--dirty=+"]
    commit = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout.strip()
    return {"commit": commit, "seed": seed, "data": {name: COMMITS[name] for name in repositories}}


def save(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
