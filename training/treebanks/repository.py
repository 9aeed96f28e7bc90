"""The files of a git repository, as they were at one commit."""

import subprocess
import sys
from pathlib import Path


class Repository:
    """The GitHub repository `OWNER/NAME`, read from its clone `clones/OWNER+NAME`, which is made if it is missing."""

    def __init__(self, name: str, commit: str, clones: Path) -> None:
        self._folder = clones / name.replace("/", "+")
        self._commit = commit
        self._files: dict[str, list[str]] = {}
        if not self._folder.is_dir():
            command = ["git", "clone", "--bare", f"https://github.com/{name}.git", str(self._folder)]
            if subprocess.run(command).returncode:
                sys.exit(f"{name} could not be cloned. If you have clones, run: make data CLONES=DIR")

    def _git(self, *arguments: str) -> bytes:
        done = subprocess.run(["git", "-C", self._folder, *arguments], capture_output=True)
        if done.returncode:
            cause = done.stderr.decode(errors="replace").strip()
            sys.exit(f"{self._folder}: this must be a clone with the commit {self._commit}, but git says: {cause}")
        return done.stdout

    def read(self, path: str) -> bytes:
        return self._git("show", f"{self._commit}:{path}")

    def text(self, path: str) -> str:
        return self.read(path).decode("utf-8-sig").replace("\r\n", "\n")

    def files(self, folder: str) -> list[str]:
        """The paths of all the files under a folder."""
        if folder not in self._files:
            listing = self._git("ls-tree", "-r", "-z", "--name-only", self._commit, folder)
            self._files[folder] = listing.decode(errors="replace").split("\0")[:-1]
        return self._files[folder]

    def has(self, path: str) -> bool:
        return path in self.files(path.rpartition("/")[0])
