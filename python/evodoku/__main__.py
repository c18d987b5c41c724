"""The `evodoku` command, which `python -m evodoku` runs too."""

import signal
import sys

from . import _native


def main() -> int:
    """Runs the command that `sys.argv` names, and returns its exit status."""
    # Python would only note Ctrl-C, and act on it once the command had ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
