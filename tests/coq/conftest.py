import os

import pytest

from certify.coq import toolchain
from certify.errors import InputError


@pytest.fixture
def _needs_coq():
    """Skip where Coq is missing, or fail if CERTIFY_REQUIRE_COQ=1.

    The tests share the user's cache with `certify check --coq`, so no file is compiled twice.
    """
    try:
        toolchain.installation()
    except InputError as error:
        (pytest.fail if os.environ.get("CERTIFY_REQUIRE_COQ") == "1" else pytest.skip)(str(error))
