"""A command's JSON, as attributes and arrays."""
import html
import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

# The frame keeps the report's style and scripts apart from the notebook's, and grows to the report's height.
FRAME = ('<iframe title="contomo report" style="width: 100%; height: 700px; border: 0; background: white" onload="'
         "const page = this.contentDocument.documentElement;"
         " new ResizeObserver(() => {{ this.style.height = page.offsetHeight + 2 + 'px'; }}).observe(page);"
         '" srcdoc="{}"></iframe>')


class Section(dict[str, Any]):
    """A map of a result. Its keys are attributes too: ``check["pValue"]`` is ``check.p_value``."""

    def __getattr__(self, name: str) -> Any:
        for key, value in self.items():
            if name in (key, _snake(key)):
                return value
        raise AttributeError(f"there is no {name!r} here, but: {', '.join(map(_snake, self))}")

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *(_snake(key) for key in self if key.isidentifier())]


class Result(Section):
    """What a command found. It prints as the command's text, and a notebook shows its report.

    Its keys are those of the command's JSON. Lists of numbers are arrays, ``{re, im}`` is a complex array, and a
    number that the data do not determine is NaN.
    """

    warnings: list[str]
    provenance: Section
    json: dict[str, Any]
    """The document exactly as the command prints it with --json."""

    def __init__(self, document: dict[str, Any], text: str, report: Callable[[], str] | str | None) -> None:
        super().__init__({key: converted(value) for key, value in document.items() if key != "provenance"})
        self["provenance"] = Section(document["provenance"])
        self.json = document
        self._text = text
        self._report = report

    @property
    def html(self) -> str | None:
        """The report as one web page, if the command has one."""
        if callable(self._report):
            self._report = self._report()
        return self._report

    def __repr__(self) -> str:
        return "\n".join([self._text, *("warning: " + warning for warning in self.warnings)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str | None:
        return FRAME.format(html.escape(self.html)) if self.html else None

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.json, self._text, self.html), None, None, iter(self.items())


class EstimateResult(Result):
    """What ``estimate`` found. With several estimators these are the first one's, and ``estimates`` has all."""

    rho: NDArray[np.complex128]
    pauli: dict[str, float]
    sigma: dict[str, float]
    interval95: dict[str, NDArray[np.float64]]
    labels: list[str]
    covariance: NDArray[np.float64]
    model_check: Section | None


def converted(node: Any) -> Any:
    """Returns a node of a JSON document with sections for its maps, and arrays for its lists of numbers."""
    if isinstance(node, dict):
        if node.keys() == {"re", "im"} and _is_numeric(node["re"]) and _is_numeric(node["im"]):
            real, imaginary = _array(node["re"]), _array(node["im"])
            if real is not None and imaginary is not None and real.shape == imaginary.shape:
                both = real.astype(np.complex128)
                both.imag = imaginary  # Multiplying by 1j would spread a NaN to the real part.
                return both
        numbers = all(value is None or _is_number(value) for value in node.values())
        return Section({key: np.nan if numbers and value is None else converted(value) for key, value in node.items()})
    if isinstance(node, list):
        array = _array(node) if _is_numeric(node) else None
        return [converted(item) for item in node] if array is None else array
    return node


def _is_number(node: object) -> bool:
    return type(node) in (int, float)


def _is_numeric(node: object) -> bool:
    return isinstance(node, list) and bool(node) and all(
        item is None or _is_number(item) or _is_numeric(item) for item in node)


def _array(node: list[Any]) -> NDArray[Any] | None:
    """Returns None if the lists differ in length."""
    try:
        array = np.array(node)
        return array.astype(np.float64) if array.dtype == object else array
    except ValueError:
        return None


def _snake(key: str) -> str:
    return key if key.isupper() else re.sub("(?<=[a-z0-9])[A-Z]", lambda letter: "_" + letter[0].lower(), key)
