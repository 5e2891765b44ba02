"""What writes the generated parts of the manual. The Makefile runs these, and the tests notice a stale page."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
