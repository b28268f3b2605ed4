"""Versioned JSON files that hold what can be computed again."""

import json
from pathlib import Path
from typing import Any

from hottq.files import write_atomically


def load(path: Path, version: int) -> dict[str, Any]:
    """The stored content; empty if the file is missing, damaged or in another format."""
    try:
        stored = json.loads(path.read_bytes())
        return dict(stored["content"]) if stored["format"] == version else {}
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def save(path: Path, version: int, content: dict[str, Any]) -> None:
    """Replace the file in one step."""
    write_atomically(path, json.dumps({"format": version, "content": content}))
