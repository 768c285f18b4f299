import re
from pathlib import Path


def test_the_examples_of_the_manual_print_what_it_shows(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    page = (Path(__file__).parents[2] / "docs/libraries.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```\n\n```text\n(.*?)```", page, re.DOTALL)
    variables = {}

    assert len(examples) == page.count("```python") > 0
    for code, shown in examples:
        exec(code, variables)
        assert capsys.readouterr().out == shown
