import gc
import importlib
import os
import sys

import pytest

from nachweis.project.plugins import installed

# As the command line does: both only cost time here.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(100_000)


@pytest.fixture
def put_on_path(monkeypatch):
    def put(folder):
        monkeypatch.syspath_prepend(folder)
        installed.cache_clear()

    yield put
    installed.cache_clear()
    sys.modules.pop("trial_plugin", None)


@pytest.fixture
def install(tmp_path, put_on_path):
    def write(code):
        info = tmp_path / "trial-1.0.dist-info"
        info.mkdir(exist_ok=True)
        (info / "METADATA").write_text("Name: trial\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text("[nachweis]\ntrial = trial_plugin\n")
        (tmp_path / "trial_plugin.py").write_text(code)
        put_on_path(tmp_path)

    return write


@pytest.fixture
def plug_in(install):
    """Installs these `Plugin` objects as a package does."""

    def plug(*plugins):
        install(
            "from nachweis.plugin import hookimpl\nnachweis_plugins = hookimpl(lambda: PLUGINS)"
        )
        importlib.import_module("trial_plugin").PLUGINS = list(plugins)

    return plug
