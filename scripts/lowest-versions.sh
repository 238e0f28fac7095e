#!/bin/sh
# Run the tests on the oldest dependencies that pyproject.toml allows. It takes under ten minutes.
set -eu
cd "$(dirname "$0")/.."

fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT
"${PYTHON:-python3}" -m venv "$fresh"
lowest=$("$fresh/bin/python" -c '
import re, tomllib
project = tomllib.load(open("pyproject.toml", "rb"))["project"]
for line in project["dependencies"] + project["optional-dependencies"]["cluster"]:
    print(re.sub(r">=([\d.]+).*", r"==\1", line))
')
# shellcheck disable=SC2086
"$fresh/bin/pip" install --quiet --editable ".[test]" $lowest
NUMBA_CACHE_DIR="$fresh/kernels" "$fresh/bin/pytest" -q -n 2 "$@"
