import pytest
from threadpoolctl import threadpool_limits


@pytest.fixture(autouse=True)
def _one_blas_thread():
    """As in a real search: on matrices this small, more threads only wait for each other."""
    with threadpool_limits(1):
        yield
