#!/usr/bin/env bash
# Gradescope runs this once, to build the image. Written by `grader init gradescope`.
set -euo pipefail
cd "$(dirname "$0")"

make_environment() {
    for python in python3 python3.14 python3.13 python3.12 python3.11; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null &&
            "$python" -m venv --clear venv; then
            return 0
        fi
    done
    return 1
}

if ! make_environment; then
    # Ubuntu 22.04 comes with Python 3.10, and offers 3.11. Later releases need only venv.
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    apt-get install -y python3.11-venv || apt-get install -y python3-venv
    make_environment
fi
venv/bin/python -m pip install --disable-pip-version-check --requirement requirements.txt
venv/bin/python -I grader.pyz --version
