from pathlib import Path

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
SPECS = sorted((ROOT / "specs").glob("*.yaml"))
