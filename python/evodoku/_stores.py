"""The runs of a store, as rows for a table."""

import json
import os
from pathlib import Path
from typing import Any

# They are long lists, and no columns of a table.
LEFT_OUT = ("grid", "history", "improved_at", "regions", "cages", "params", "parts")


def runs(store: str | os.PathLike[str]) -> list[dict[str, Any]]:
    """Every run that `bench` has stored in this folder, for `pandas.DataFrame(evodoku.runs("results"))`.

    A row has the keys of the run's record. Each parameter is a key too, such as `mutation`. One whose
    name is taken has `p.` before it. What each part did is under keys such as `parts.crossed`.
    """
    folder = Path(store)
    if not (folder / "manifest.json").exists():
        raise ValueError(f"{folder} is no store: it has no manifest.json; `evodoku.bench` makes one")
    rows: dict[tuple[Any, ...], dict[str, Any]] = {}
    for path in sorted(folder.glob("runs*.jsonl")):
        for record in _records(path):
            key = (record["group"], record["setting"], record["instance"], record["seed"])
            rows.setdefault(key, _row(record))
    return [rows[key] for key in sorted(rows)]


def _records(path: Path) -> list[dict[str, Any]]:
    records = []
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        for number, line in enumerate(file, 1):
            try:
                records += [json.loads(line)] if line.strip("\0 \r\n") else []
            except json.JSONDecodeError as error:
                # A last line with no end is still being written, or was cut off by a crash.
                if line.endswith("\n"):
                    raise ValueError(f"{path}:{number}: the record is damaged ({error})") from None
    return records


def _row(record: dict[str, Any]) -> dict[str, Any]:
    row = {key: value for key, value in record.items() if key not in LEFT_OUT}
    row["solved"] = record["status"] == "solved"
    row |= {f"parts.{name}": count for name, count in record.get("parts", {}).items()}
    for name, value in record["params"].items():
        row[f"p.{name}" if name in row else name] = value
    return row
