"""How far a plan has got, on standard error."""

import sys
import time


class Progress:
    def __init__(self, total: int) -> None:
        self.total = total
        # A terminal or a notebook can redraw one line. A log gets a new one now and then.
        self.redraws = sys.stderr.isatty() or "ipykernel" in sys.modules
        self.interval = 0.25 if self.redraws else 10.0
        self.shown_at = -float("inf")
        self.open_width = 0

    def show(self, done: int, workers: int, is_last: bool = False) -> None:
        if not is_last and time.monotonic() < self.shown_at + self.interval:
            return
        self.shown_at = time.monotonic()
        noun = "worker" if workers == 1 else "workers"
        line = f"evodoku: {done:,}/{self.total:,} runs, {workers} {noun}"
        if self.redraws:
            self.open_width = max(self.open_width, len(line))
            print(f"\r{line:<{self.open_width}}", end="", file=sys.stderr, flush=True)
        else:
            print(line, file=sys.stderr, flush=True)

    def end_line(self) -> None:
        if self.open_width:
            print(file=sys.stderr)
        self.open_width = 0

    def say(self, message: str) -> None:
        self.end_line()
        print(f"evodoku: {message}", file=sys.stderr, flush=True)
