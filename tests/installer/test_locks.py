import re
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.contents import ROOT

EXTRAS = {"requirements.txt": None, "requirements-dev.txt": "dev", "requirements-build.txt": "installer"}


def text_of(lock):
    return (ROOT / "installer" / lock).read_text(encoding="utf-8")


def pins(lock):
    return set(re.findall(r"^(\S+)==(\S+)", text_of(lock), re.MULTILINE))


@pytest.mark.parametrize(("lock", "extra"), EXTRAS.items())
def test_a_lock_holds_every_dependency_at_an_allowed_version(lock, extra):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for needed in map(Requirement, project["dependencies"] + project["optional-dependencies"].get(extra, [])):
        versions = [version for name, version in pins(lock) if name == canonicalize_name(needed.name)]
        assert versions and all(version in needed.specifier for version in versions), needed


@pytest.mark.parametrize("lock", ["requirements-dev.txt", "requirements-build.txt"])
def test_what_is_tested_and_what_is_built_have_the_versions_that_run(lock):
    assert pins("requirements.txt") < pins(lock)


@pytest.mark.parametrize("lock", EXTRAS)
def test_a_lock_names_no_registry(lock):
    assert not re.search("://|index-url", text_of(lock))
