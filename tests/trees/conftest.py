import pytest

from hazardline.trees import kernel
from hazardline.trees.engine import Engine


@pytest.fixture(scope="module", params=["C++", "Python"])
def engine(request):
    if request.param == "C++" and kernel.load()[0] != "C++":
        pytest.skip("the C++ kernel is not built")
    return Engine(kernel_name=request.param)
