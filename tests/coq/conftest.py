import os

import pytest

from certify.coq import toolchain
from certify.errors import InputError


@pytest.fixture(scope="session")
def _library_cache(request, tmp_path_factory):
    """A folder that outlives the run if it can, so that the library is not built every time."""
    cache = getattr(request.config, "cache", None)
    return cache.mkdir("coq") if cache else tmp_path_factory.mktemp("coq")


@pytest.fixture
def _needs_coq(_library_cache, monkeypatch):
    """Skip where Coq is missing, or fail if CERTIFY_REQUIRE_COQ=1."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(_library_cache))
    try:
        toolchain.installation()
    except InputError as error:
        (pytest.fail if os.environ.get("CERTIFY_REQUIRE_COQ") == "1" else pytest.skip)(str(error))
