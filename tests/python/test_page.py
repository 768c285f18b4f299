import re
from pathlib import Path


def test_the_examples_of_the_manual_run_and_predict_chooses_its_own_index():
    page = (Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")
    variables = {}

    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), variables)

    assert len(variables["missing"]) == 10
    assert variables["missing"].attrs["held_out_precision"] is not None
    assert set(variables["figures"]["n"]) == {20}
