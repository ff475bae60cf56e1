"""The manual's Python blocks and the example notebook run."""
import re
import shutil

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_blocks_of_a_page_run_in_order(root, page):
    shutil.copytree(root / "examples", "examples", ignore=shutil.ignore_patterns("target"))
    blocks = re.findall(r"^```python\n(.*?)^```", (root / page).read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    assert blocks
    exec(compile("\n".join(blocks), page, "exec"), {})


def test_the_notebook_runs_and_shows_what_it_says(root, monkeypatch):
    for module in ("qutip", "matplotlib", "ipykernel"):
        pytest.importorskip(module)
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")
    monkeypatch.setenv("PYTHONPATH", str(root / "python"))
    notebook = nbformat.read(root / "examples/notebook.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell("""
assert result.model_check.passed
assert all(abs(result.pauli[p] - c) < 4 * result.sigma[p] for p, c in zip("XYZ", (-0.4, -0.6, 0.3)))
errors = np.array([row.total_rmse * np.sqrt(row.shots) for row in study.rows])
assert np.allclose(errors[::2], errors[1::2], rtol=0.05) and errors.max() < 1.3 * errors.min()
"""))
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    assert sum("image/png" in data for data in shown) == 2
    assert any(data.get("text/html", "").startswith("<iframe") for data in shown)
