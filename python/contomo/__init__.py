"""Quantum state tomography from continuous weak measurement.

    records = contomo.simulate(experiment, "bell:phi+", shots=4000, seed=1)
    result = contomo.estimate(experiment, records)
    result.rho, result.pauli["XX"], result.sigma["XX"], result.warnings

Each function is the command of its name, and takes that command's options as keywords, which
``contomo.help("estimate")`` lists. Java starts at the first call.
"""
from . import _jvm
from ._commands import (analyze, calibrate, compile, design, estimate, filter, help, inspect, load, plugins, simulate,
                        study)
from ._errors import ContomoWarning, JavaError, PluginError
from ._functions import Effects, Estimate, Rate, Time
from ._results import EstimateResult, Result, Section

__all__ = [
    "ContomoWarning", "Effects", "Estimate", "EstimateResult", "JavaError", "PluginError", "Rate", "Result", "Section",
    "Time", "analyze", "calibrate", "compile", "design", "estimate", "filter", "help", "inspect", "load", "plugins",
    "simulate", "study",
]


def __getattr__(name: str) -> str:
    if name == "__version__":
        return _jvm.version()
    raise AttributeError(f"module 'contomo' has no attribute {name!r}")
