"""What `oj-template` does once it has downloaded a page. Usage: oj_template.py PAGE INSPECTED_JSON"""

import json
import sys
from pathlib import Path

from onlinejudge_template.analyzer import combined
from onlinejudge_template.generator import _main as generator
from onlinejudge_template.types import SampleCase

ADDRESSES = {
    b"problem-statement": "https://codeforces.com/contest/1/problem/A",
    b"task-statement": "https://atcoder.jp/contests/abc100/tasks/abc100_a",
}

page = Path(sys.argv[1]).read_bytes()
examples = json.loads(Path(sys.argv[2]).read_text())[0].get("examples", [])
samples = [SampleCase(input=it["input"].encode(), output=it.get("output", "").encode()) for it in examples]
url = next((address for mark, address in ADDRESSES.items() if mark in page), "https://example.com/")
analysed = combined.run(combined.prepare_from_html(page, url=url, sample_cases=samples))
sys.stdout.buffer.write(generator.run(analysed, template_file="main.cpp"))
