"""What an installed package must do, with nothing of the checkout at hand."""
import importlib.metadata
import os
import sys

import contomo

os.environ["CONTOMO_OPTS"] = "-Dcontomo.kernel=vector"  # So little work would not repay their warm-up.
experiment = {"dt": 0.02, "duration": 2, "model": {"type": "single"},
              "measurements": [{"type": "gaussian", "tau": 0.4}],
              "control": {"type": "rabi", "drives": [{"axis": "XYZ", "rate": "1.5 turns"}]}}
result = contomo.estimate(experiment, contomo.simulate(experiment, "ket:+", shots=2000, seed=1))
assert contomo.__file__.startswith(sys.prefix)
assert importlib.metadata.version("contomo") == contomo.__version__.replace("-SNAPSHOT", ".dev0")
assert abs(result.pauli["X"] - 1) < 4 * result.sigma["X"] < 0.5
assert result.provenance.kernel.startswith("vector")
assert "echarts" in result.html
print("contomo", contomo.__version__, "runs from", contomo.__file__)
