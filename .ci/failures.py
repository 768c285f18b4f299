"""Names each failed test in a folder of results, with the start of its message."""

import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

# A log may be kept only from its end, so the whole list has about this many characters of messages.
ROOM = 1200


def failures(folder: Path) -> Iterator[tuple[str, str]]:
    for file in sorted(folder.glob("*.trx")):
        for result in ElementTree.parse(file).iterfind(".//{*}UnitTestResult"):
            if result.get("outcome") not in ("Passed", "NotExecuted"):
                yield result.get("testName", ""), result.findtext(".//{*}Message", "")
    for file in folder.glob("*.xml"):
        for case in ElementTree.parse(file).iterfind(".//testcase"):
            for fault in case:
                if fault.tag in ("failure", "error", "skipped"):
                    yield f"{case.get('classname')}.{case.get('name')}", fault.get("message", "")


found = list(failures(Path(sys.argv[1])))
for name, message in found:
    print(f"FAILED: {name.removeprefix('ClusterLinkPredict.')[:200]}")
    print(f"  {' '.join(message.split())[: max(100, ROOM // len(found))]}")
