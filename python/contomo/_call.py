"""Runs a command in Java, and answers its questions until it is done."""
import contextlib
import json
import os
import tempfile
import time
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import jpype

from ._errors import ContomoWarning, PluginError
from ._inputs import Inputs, located
from ._jvm import java
from ._progress import Observer, ProgressLine, is_watched
from ._results import Result

R = TypeVar("R", bound=Result)

POLL_MILLISECONDS = 50
SECONDS_TO_STOP = 5
ERRORS = {"input": ValueError, "plugin": PluginError, "file": OSError, "memory": MemoryError}


class Call:
    """One call of a command. Get it from ``calling``."""

    def __init__(self, name: str, scratch: Path) -> None:
        self.java = java("cli.internal.python.Call")(name, str(scratch))
        self.inputs = Inputs(self.java, scratch)
        self._name = name
        self._scratch = scratch
        self._tasks: list[Any] = []

    def run(self, kind: type[R], files: list[str], keywords: Mapping[str, Any]) -> R:
        """Runs the command, and gives its warnings to whoever called the package's function."""
        keywords = dict(keywords)
        progress = keywords.pop("progress", None)
        task = self.java.start(jpype.JArray(jpype.JString)([*self.inputs.options(keywords), "--", *files]))
        line = ProgressLine()
        shown = progress or (progress is None and is_watched())
        try:
            output = self.wait(task, progress if callable(progress) else line if shown else None)
        finally:
            line.wipe()
        page = output.report()
        result = kind(json.loads(str(output.json())), str(output.text()), page and (lambda: str(page.get())))
        for message in [*map(str, output.notes()), *result.warnings]:
            warnings.warn(message, ContomoWarning, stacklevel=3)
        return result

    def wait(self, task: Any, observer: Observer | None = None) -> Any:
        """Returns the result of a Java task. Python's functions run here, on the caller's own thread."""
        self._tasks.append(task)
        questions = self.java.questions()
        due = 0.0
        while not task.isDone():
            question = questions.next(POLL_MILLISECONDS)
            if question is not None:
                question.answer().complete(self.inputs.answerers[str(question.addressee())](question.subject()))
            if observer is not None and time.monotonic() >= due:
                due = time.monotonic() + POLL_MILLISECONDS / 1000
                step = self.java.step()
                observer(str(step.task()), int(step.done()), int(step.total()))
        return task.join()

    def stop(self) -> None:
        """Stops what is left of the work, and waits a little for it to let go of its files."""
        self.java.questions().close()
        deadline = time.monotonic() + SECONDS_TO_STOP
        while not all(task.isDone() for task in self._tasks) and time.monotonic() < deadline:
            time.sleep(0.005)

    def experiment_file(self, given: Any) -> Any:
        """Returns where the command is to write an experiment, which the user may not want as a file."""
        return self._scratch / "result.experiment" if given is None else given

    def settings(self, file: str) -> Any:
        """Returns a file of settings as a dict that holds in any folder, with this call's functions for their ids."""
        def restored(key: str, node: Any) -> Any:
            if isinstance(node, dict):
                return {inner: restored(inner, value) for inner, value in node.items()}
            if isinstance(node, list):
                return [restored(key, item) for item in node]
            if key == "type" and node in self.inputs.functions:
                return self.inputs.functions[node]
            return located(node, os.path.dirname(file)) if isinstance(node, str) else node

        return restored("", json.loads(str(self.java.read(file))))


@contextlib.contextmanager
def calling(name: str) -> Iterator[Call]:
    """Prepares a call, turns Java's exceptions into Python's, and leaves nothing behind."""
    with tempfile.TemporaryDirectory(prefix="contomo-", ignore_cleanup_errors=True) as scratch:
        call = Call(name, Path(scratch).resolve())
        try:
            yield call
        except jpype.JException as thrown:
            failure = call.java.explain(thrown)
            error = ERRORS.get(str(failure.kind()))
            if error is None:  # A fault of ours, whose report needs Java's trace.
                raise RuntimeError(f"{failure.message()}\n{thrown.stacktrace()}") from None
            raise error(str(failure.message())) from None
        finally:
            call.stop()
