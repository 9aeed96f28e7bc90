"""Makes the real data, and fits the models that lfgalign ships. It is not installed with the package."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "data" if (ROOT / "data").is_dir() else ROOT.parent / "shared" / "data"  # `make data` fills the first
