import pytest

from tests import worlds


@pytest.fixture(scope="session")
def world_folder(tmp_path_factory):
    return worlds.save(worlds.random_world(8, nodes=60), tmp_path_factory.mktemp("world"))
