#!/bin/sh
# Make sure that $1 is Python 3.11 or later. A bare Debian has none; root can install it.
set -eu
if ! command -v "$1" >/dev/null && [ "$1" = python3 ] && [ "$(id -u)" = 0 ] &&
    command -v apt-get >/dev/null; then
    echo "hottq: installing python3 with apt" >&2
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq python3 python3-venv
fi
if ! "$1" -c 'import sys, venv; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
    echo "hottq needs Python 3.11 or later: install python3, or run make PYTHON=python3.12" >&2
    exit 1
fi
