import runpy
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient


def test_the_notebook_runs_and_ends_in_a_chart(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "examples/own_mutation.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    last = [cell for cell in notebook.cells if cell.cell_type == "code"][-1]
    assert "swap_in_a_row" in last.outputs[0].data["image/svg+xml"]


@pytest.mark.parametrize("slot", ["mutator", "crossover", "fitness", "selection"])
def test_the_skeletons_of_the_playground_run(slot, capsys):
    runpy.run_path(str(Path(__file__).parents[2] / f"web/src/code/python/{slot}.py"))
    assert "solved after" in capsys.readouterr().out
