#!/usr/bin/env bash
# Install the built wheel outside the checkout, with each dependency at its lower bound. Try it as a
# new user would, run the tests against it, and then try an install from the git URL too.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$1" -m venv "$scratch/venv"
cd "$scratch"
PATH="$scratch/venv/bin:$PATH"
python - "$root/pyproject.toml" >oldest.txt <<'PYTHON'
import sys, tomllib
with open(sys.argv[1], "rb") as file:
    project = tomllib.load(file)["project"]
for each in project["dependencies"] + project["optional-dependencies"]["cluster"]:
    print(each.replace(">=", "=="))
PYTHON
pip wheel --quiet --no-deps "$root"
pip install --quiet --constraint oldest.txt "$(echo rotordyn-*.whl)[cluster]" hypothesis jsonschema pytest

as_a_new_user() {
    (cd "$(mktemp -d "$scratch/user.XXXX")" &&
        rotordyn new ksu_prototype &&
        rotordyn savonius ksu_prototype.toml >screen.txt &&
        grep "^FAIL The 2.4 in shaft" screen.txt)
}
as_a_new_user

# Without the source beside them, the tests can import only what was installed. Three files check the
# checkout itself and the units, which need its source and Pint.
cp -r "$root"/{tests,cases,docs,README.md,pyproject.toml} .
pytest --ignore tests/test_architecture.py --ignore tests/test_units.py \
    --ignore tests/casefile/test_spellings.py

if [ -e "$root/.git" ]; then
    pip install --quiet --force-reinstall --no-deps "git+file://$root"
    as_a_new_user
fi
