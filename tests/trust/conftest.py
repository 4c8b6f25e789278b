import pytest


@pytest.fixture
def office(tmp_path):
    """Writes a rule file with these entries."""

    def write(entries, name="office"):
        path = tmp_path / f"{name}.rules.toml"
        path.write_text(f'name = "{name}"\ndocument = "Manual"\nedition = "1"\n{entries}', "utf-8")
        return path

    return write
