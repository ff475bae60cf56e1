"""Turns Python's values into what a command takes: files, and the text of options."""
import json
import math
import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import jpype
import numpy as np

from . import _arrays, _functions
from ._jvm import java

RECORD_KEYWORDS = ("ground", "excited")
STATE_KEYS = ("state", "states", "first", "second")


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def absolute(path: Any) -> str:
    """Java keeps the working folder that it started in, so it is told no relative name."""
    return os.path.abspath(os.path.expanduser(os.fsdecode(path)))


def located(text: str, folder: str = "") -> str:
    """Returns text as it is, or the absolute name of the file that it names."""
    file = os.path.join(folder, text)
    return absolute(file) if "." in text and os.path.isfile(file) else text


class Inputs:
    """The inputs of one call. Each goes by a name, such as ``runs.0.records``, that messages then use."""

    def __init__(self, call: Any, scratch: Path) -> None:
        self._call = call
        self._scratch = scratch
        self.answerers: dict[str, Callable[[Any], Any]] = {}
        """What answers Java's questions, by addressee."""
        self.functions: dict[str, _functions.Function] = {}
        """Python's plugins, by id."""

    def options(self, keywords: Mapping[str, Any]) -> list[str]:
        """Returns the arguments for some keywords. None leaves an option at its default."""
        arguments = []
        for keyword, value in keywords.items():
            spec = json.loads(str(self._call.keywords().describe(keyword)))
            if value is None:
                continue
            if not spec["flag"]:
                arguments += [f"{spec['option']}={text}" for text in self._values(keyword, value, spec)]
            elif not isinstance(value, (bool, np.bool_)):
                raise ValueError(f"{keyword} is True or False, not {value!r}.")
            elif value != spec["negated"]:
                arguments.append(spec["option"])
        return arguments

    def _values(self, name: str, value: Any, spec: Mapping[str, Any]) -> list[str]:
        label = spec["label"]
        if name in RECORD_KEYWORDS:
            return self.records(name, value)
        if label == "STATE":
            return [self.state(name, value)]
        if label == "PATH=VALUE" and isinstance(value, Mapping):
            return [f"{path}={json.dumps(self._tree(f'{name}.{path}', item))}" for path, item in value.items()]
        if label.startswith("PATH=") and isinstance(value, Mapping):
            return [f"{path}={':'.join(map(str, _listed(ends)))}" for path, ends in value.items()]
        items = _listed(value) if spec["repeatable"] else [value]
        if label == "QUBITS":  # [1, 3] is one list of qubits, and [[1], [3]] two.
            lists = [items] if all(isinstance(item, (int, np.integer)) for item in items) else items
            return [",".join(map(str, _listed(qubits))) for qubits in lists if len(_listed(qubits))]
        if spec["file"]:
            return [self.file(place, item) for place, item in _numbered(name, items)]
        if label == "ID":
            return [self._plugin_text(name, item) for item in items]
        return [str(int(item) if isinstance(item, float) and item.is_integer() else item) for item in items]

    def _plugin_text(self, name: str, value: Any) -> str:
        """Writes a map such as {"type": "bme", "chains": 2} as bme:chains=2."""
        tree = self._tree(name, value)
        if not isinstance(tree, dict):
            return str(tree)
        kind = str(tree.pop("type", ""))
        return kind + (":" if tree else "") + ",".join(
            f"{key}={item if isinstance(item, str) else json.dumps(item)}" for key, item in tree.items())

    def file(self, name: str, value: Any) -> str:
        """Returns the path of a file, or of a dict that stands for one."""
        if is_path(value):
            return absolute(value)
        if not isinstance(value, Mapping):
            raise ValueError(f"{name} must be a dict or a path, and is of the type {type(value).__name__}.")
        file = self._scratch / _file_name(name)
        file.write_text(json.dumps(self._branches(name, value)), encoding="ascii")
        return str(file)

    def records(self, name: str, value: Any) -> list[str]:
        """Returns the paths of record files, or of the stand-ins of arrays."""
        several = isinstance(value, (list, tuple)) and all(
            is_path(item) or isinstance(item, Mapping) or len(getattr(item, "shape", ())) > 1 for item in value)
        return [absolute(item) if is_path(item) else self._stand_in(place, item)
                for place, item in _numbered(name, value if several else [value])]

    def _stand_in(self, name: str, value: Any) -> str:
        arrays = _arrays.sources(name, value)
        described = [self._call.array(key, array.type_name, array.is_complex, jpype.JArray(jpype.JLong)(array.shape))
                     for key, array in arrays.items()]
        file = str(self._call.standIn(_file_name(name), described, _arrays.checksum(arrays)))
        self.answerers[file] = lambda question: arrays[str(question.array())].read(int(question.position()))
        return file

    def sink(self, sink: _arrays.Sink) -> Path:
        """Returns the file whose arrays go to a sink."""
        file = Path(str(self._call.sink("records")))
        self.answerers[str(file.parent)] = sink
        return file

    def state(self, name: str, value: Any) -> str:
        """Returns a state's text, or the path of its file."""
        if is_path(value):
            return located(value) if isinstance(value, str) else absolute(value)
        if isinstance(value, Mapping):
            forms = {form: value[form] for form in ("pauli", "rho", "ket") if form in value} or {"pauli": value}
            return self.file(name, {form: _parts(it) if hasattr(it, "shape") else it for form, it in forms.items()})
        try:
            array = _functions.numbers(value)
        except (TypeError, ValueError):
            array = np.empty((), np.complex128)
        if array.ndim not in (1, 2) or not np.isfinite(array).all():
            raise ValueError(f"{name}: a state is text such as 'ket:0+', a vector or matrix of finite numbers, a QuTiP"
                             " object, or a dict of Pauli components.")
        qubits = math.log(array.size + 1, 4)
        # A ket of three levels is no Bloch vector.
        if not hasattr(value, "full") and np.ndim(value) == 1 and qubits in (1, 2, 3, 4) and not array.imag.any():
            labels = java("core.state.Pauli").labels(int(qubits))
            return self.file(name, {"pauli": dict(zip(map(str, labels), array.real))})
        return self.file(name, {"ket" if array.ndim == 1 else "rho": _parts(array)})

    def _tree(self, name: str, value: Any) -> Any:
        """Returns a value as JSON can hold it. Its name says what an array, a dict or a function there stands for."""
        keys = [key for key in name.split(".") if not key.isdigit()]
        if keys[0] == "runs" and keys[-1] == "records" and "set" not in keys and "experiment" not in keys:
            return self.records(name, value)
        if keys[0] == "runs" and keys[-1] in ("experiment", "counts", "assignment") and len(keys) > 1:
            if isinstance(value, Mapping):
                return self.file(name, value)
        if keys[-1] in STATE_KEYS and len(keys) > 1 and (
                hasattr(value, "shape") or (keys[-1] == "state" and not is_path(value))):
            file = self.state(name, value)
            return {"name": name[name.rindex("states"):], "state": file} if keys[-1] == "states" else file
        if isinstance(value, Mapping):
            return self._branches(name, value)
        if callable(value) and not hasattr(value, "shape"):
            return self._function(name, keys, value)
        if isinstance(value, (np.ndarray, np.generic)):
            return self._tree(name, value.tolist())
        if isinstance(value, (list, tuple, range)):
            return [self._tree(f"{name}.{at}", item) for at, item in enumerate(value)]
        if is_path(value):
            return located(value) if isinstance(value, str) else absolute(value)
        if isinstance(value, float) and not math.isfinite(value):
            return str(value)
        if value is None or isinstance(value, (bool, int, float)):
            return value
        raise ValueError(f"{name}: a value of the type {type(value).__name__} cannot stand here. Give a real number,"
                         " text, a list or a dict.")

    def _branches(self, name: str, value: Mapping[Any, Any]) -> dict[str, Any]:
        return {str(key): self._tree(f"{name}.{key}", item) for key, item in value.items() if item is not None}

    def _function(self, name: str, keys: list[str], function: _functions.Function) -> Any:
        role = next((key for key in reversed(keys) if key not in ("type", "values")), "")
        if role not in ("estimator", "estimators", "control"):
            raise ValueError(f"{name}: only an estimator or a control can be a Python function. Write other plugins in"
                             " Java, and name their jars in plugins.")
        is_control = role == "control"
        known = next((key for key, other in self.functions.items() if other is function), None)
        if known is None:
            known, answerer = _functions.register(self._call.functions(), function, is_control)
            self.functions[known], self.answerers[known] = function, answerer
        return {"type": known} if is_control and keys[-1] != "type" else known


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, (list, tuple, range, np.ndarray)) else [value]


def _numbered(name: str, items: Any) -> list[tuple[str, Any]]:
    return [(name if len(items) == 1 else f"{name}.{at}", item) for at, item in enumerate(items)]


def _file_name(name: str) -> str:
    """A runs file is the dict ``runs``, whose key ``runs`` would say the same again."""
    return re.sub(r"[^\w.+-]", "_", name.replace("runs.runs.", "runs."), flags=re.ASCII)


def _parts(value: Any) -> dict[str, Any]:
    array = _functions.numbers(value)
    return {"re": array.real, "im": array.imag}
