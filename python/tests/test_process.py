"""Java's start, progress and Ctrl-C."""
import os
import signal
import tempfile
import threading

import jpype
import pytest

import contomo
from contomo import _jvm, _progress


def java_is_working():
    return any(str(frame.getClassName()).startswith("org.contomo.")
               for stack in jpype.JClass("java.lang.Thread").getAllStackTraces().values() for frame in stack)


@pytest.mark.parametrize("work", [
    lambda experiment, records, **it: contomo.simulate(experiment, "mixed", 10 ** 9, output="endless.npy", **it),
    lambda experiment, records, **it: contomo.estimate(experiment, records, bootstrap=100_000, estimator="bme", **it),
    lambda experiment, records, **it: contomo.design(experiment, max_rate=6, effort=100, **it),
    lambda experiment, records, **it: contomo.study(
        {"experiment": experiment, "states": ["mixed"], "shots": 100_000, "repeats": 100_000}, **it),
], ids=["simulate", "estimate", "design", "study"])
def test_ctrl_c_stops_the_work_and_leaves_nothing(experiment, records, work, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    ctrl_c = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        work(experiment, records, progress=lambda *step: ctrl_c.ident or ctrl_c.start())
    assert not java_is_working()
    assert not list(tmp_path.iterdir())
    assert contomo.estimate(experiment, records).shots == 2000


def test_long_work_shows_a_line_and_wipes_it(experiment, capsys, monkeypatch):
    monkeypatch.setattr(_progress, "PATIENCE", 0)
    contomo.simulate(experiment, "mixed", 10_000)
    assert capsys.readouterr().err == ""
    contomo.simulate(experiment, "mixed", 10_000, progress=True)
    first, *lines, wiped, last = capsys.readouterr().err.split("\r")
    assert lines[0].startswith("simulat") and wiped == " " * len(lines[-1].rstrip()) and first == last == ""


def test_calls_from_several_threads(experiment, records):
    found = {}
    threads = [threading.Thread(target=lambda n=n: found.update({n: contomo.estimate(experiment, records[:n]).shots}))
               for n in (500, 600, 700)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == {500: 500, 600: 600, 700: 700}


def test_a_missing_java_gets_one_sentence(monkeypatch):
    def none():
        raise jpype.JVMNotFoundException("libjvm.so")

    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setattr(jpype, "getDefaultJVMPath", none)
    with pytest.raises(contomo.JavaError, match=r"^Java was not found: install it, 17 or later, or set JAVA_HOME\.$"):
        _jvm._launch()


def test_a_running_jvm_is_used_or_refused_with_the_reason(fresh_python):
    assert fresh_python("""
        import os, warnings, jpype, contomo
        assert not jpype.isJVMStarted()
        jpype.startJVM(classpath=[str(contomo._jvm.DEBIAN_JPYPE_JAR)], convertStrings=True)

        def refusal():
            try:
                contomo.analyze(experiment)
            except contomo.JavaError as error:
                print(str(error)[:40])

        system = jpype.JClass("java.lang.System")
        release = system.setProperty("java.specification.version", "11")
        refusal()
        system.setProperty("java.specification.version", release)
        with warnings.catch_warnings(record=True) as caught:
            result = contomo.estimate(experiment, contomo.simulate(experiment, "mixed", 100, seed=1), model_check=False)
        print(result.provenance.kernel, str(caught[0].message)[:30], flush=True)
        if os.fork() == 0:
            refusal()
            print(end="", flush=True)
            os._exit(0)
        os.wait()
        jpype.shutdownJVM()
        refusal()
    """).splitlines() == [
        "contomo needs Java 17 or later, and Java", "plain this JVM has no vector kernels",
        "Java does not survive a fork. Start the ", "Java was shut down, and cannot start twi"]
