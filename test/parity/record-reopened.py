"""Has Spark save the folder of each case in cases/reopened.json, and records its answers there.

Usage: python record-reopened.py, with pyspark installed
"""
import json
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
CASES = HERE / "cases" / "reopened.json"


def request(case, folder):
    data = json.loads((HERE / "cases" / "data" / f"{case['data']}.json").read_text())
    suite = "saved_stages" if "stages" in case else "saved"
    return json.dumps({"suite": suite, "case": case | {"data": data, "path": str(folder)}}) + "\n"


cases = json.loads(CASES.read_text())
folders = [HERE / "cases" / "models" / case["name"] for case in cases]
for folder in folders:
    shutil.rmtree(folder, ignore_errors=True)
oracle = [sys.executable, HERE.parent / "spark" / "oracle.py"]
answers = subprocess.run(oracle, input="".join(map(request, cases, folders)), stdout=subprocess.PIPE, text=True, check=True)
lines = [json.dumps(case | {"expect": json.loads(answer)}, separators=(",", ":")) for case, answer in zip(cases, answers.stdout.splitlines())]
CASES.write_text("[\n" + ",\n".join(lines) + "\n]\n")
for folder in folders:
    for side_file in [*folder.rglob(".*.crc"), *folder.rglob("_SUCCESS")]:
        side_file.unlink()
