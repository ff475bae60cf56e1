"""The commands, as functions."""
import os
from collections.abc import Mapping
from typing import Any, TypeAlias

from ._arrays import Sink
from ._call import Call, calling
from ._inputs import absolute
from ._jvm import java
from ._results import EstimateResult, Result

FilePath: TypeAlias = str | os.PathLike[str]
Settings: TypeAlias = Mapping[str, Any] | FilePath
Records: TypeAlias = Any
"""An array of any type and order, an h5py dataset, a memory map, a dict or group of such, or a path; or a list."""
State: TypeAlias = Any
"""Text such as "bell:phi+", a ket, a density matrix, a QuTiP object, Pauli components, an estimate, or a path."""


def simulate(experiment: Settings, state: State, shots: int, **options: Any) -> Any:
    """Returns simulated records as an array, laid out as the experiment's ``records`` section says.

    Where the experiment names several arrays, as with heralds or a final readout, it returns a dict of them. With
    ``output=FILE`` the records stream to that file instead, and it returns a Result. Without ``seed``, every call draws
    other records.
    """
    with calling("simulate") as call:
        sink = Sink()
        file = options.pop("output", None)
        options |= {"state": state, "shots": shots, "output": call.inputs.sink(sink) if file is None else file}
        result = call.run(Result, _files(call, experiment), options)
        if file is not None:
            return result
        return sink.arrays if len(sink.arrays) > 1 else sink.arrays.popitem()[1]


def estimate(experiment: Settings | None = None, records: Records = None, *more: Records,
             **options: Any) -> EstimateResult:
    """Estimates the state, with error bars and a check of the model. ``contomo.help("estimate")`` lists the options.

    ``runs``, ``counts`` and ``effects`` can take the place of the experiment and its records. An ``estimator`` may be a
    function of ``Effects``. With ``fit``, the result's ``experiment`` has the fitted values.
    """
    with calling("estimate") as call:
        fitted = bool(options.get("fit"))
        if fitted:
            options["save_fit"] = call.experiment_file(options.get("save_fit"))
        result = call.run(EstimateResult, _files(call, experiment, records, *more), options)
        if fitted:
            result["experiment"] = call.settings(absolute(options["save_fit"]))
        return result


def filter(experiment: Settings, records: Records, state: State, **options: Any) -> Result:
    """Follows a state through one record, which ``shot`` chooses. The result has ``times`` and ``pauli``."""
    with calling("filter") as call:
        return call.run(Result, _files(call, experiment, records), options | {"state": state})


def calibrate(experiment: Settings, ground: Records, excited: Records, **options: Any) -> Result:
    """Calibrates the readout from references. The result's ``experiment`` has the findings filled in."""
    with calling("calibrate") as call:
        options |= {"ground": ground, "excited": excited, "output": call.experiment_file(options.get("output"))}
        result = call.run(Result, _files(call, experiment), options)
        result["experiment"] = call.settings(absolute(options["output"]))
        return result


def analyze(experiment: Settings, **options: Any) -> Result:
    """Says whether an experiment can learn the state, and with how many shots."""
    with calling("analyze") as call:
        return call.run(Result, _files(call, experiment), options)


def design(experiment: Settings, **options: Any) -> Result:
    """Finds drives that need fewer shots, given ``max_rate`` or ``vary``. The result's ``experiment`` has them."""
    with calling("design") as call:
        options["output"] = call.experiment_file(options.get("output"))
        result = call.run(Result, _files(call, experiment), options)
        result["experiment"] = call.settings(absolute(options["output"]))
        return result


def study(study: Settings, **options: Any) -> Result:
    """Repeats simulation and estimation over states, estimators and parameters. The result has ``rows``."""
    with calling("study") as call:
        return call.run(Result, [call.inputs.file("study", study)], options)


def compile(experiment: Settings | None = None, records: Records = None, *more: Records, output: FilePath,
            **options: Any) -> Result:
    """Reads records once and stores their effects, for ``estimate(effects=FILE)``."""
    with calling("compile") as call:
        return call.run(Result, _files(call, experiment, records, *more), options | {"output": output})


def inspect(file: FilePath, **options: Any) -> Result:
    """Lists the arrays in a record file."""
    with calling("inspect") as call:
        return call.run(Result, [absolute(file)], options)


def plugins(**options: Any) -> Result:
    """Lists the models, controls, measurements, estimators, priors and formats, with their parameters."""
    with calling("plugins") as call:
        return call.run(Result, [], options)


def load(file: FilePath) -> dict[str, Any]:
    """Returns an experiment, study or runs file as a dict, to be changed and passed on."""
    with calling("analyze") as call:
        return dict(call.settings(absolute(file)))


def help(function: Any) -> None:
    """Prints the keywords of a function of this package, given itself or its name."""
    name = getattr(function, "__name__", function)
    if name not in map(str, java("cli.internal.command.Embedded").names()):
        raise ValueError(f"{name!r} is not a command. Name one, as in contomo.help('estimate').")
    with calling(name) as call:
        print(call.java.keywords().help())
        print("progress: True, False, or a function of (task, done, total) (default: in terminals and notebooks).")


def _files(call: Call, experiment: Settings | None, records: Records = None, *more: Records) -> list[str]:
    if experiment is None and records is None:
        return []
    files = [call.inputs.file("experiment", experiment)]
    if records is not None:
        files += call.inputs.records("records", [records, *more] if more else records)
    return files
