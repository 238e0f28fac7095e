#!/bin/sh
# Installs the system libraries that Gmsh and off-screen pictures need, and any packages named as
# arguments. Where that is not allowed, it prints the command instead.
set -eu
python=${PYTHON:-python3}

if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    echo "femkit needs Python 3.11 or newer. Name one with: make PYTHON=python3.12" >&2
    exit 1
fi
[ "$(uname -s)" = Linux ] || exit 0 # elsewhere the wheels bring all they need
if [ "$(uname -m)" != x86_64 ]; then
    echo "Gmsh has no wheel for ARM Linux. See docs/install.md." >&2
    exit 1
fi
if ! command -v dpkg-query >/dev/null; then
    echo "If Gmsh does not start, install its libraries. On Fedora:" >&2
    echo "  sudo dnf install mesa-libGLU mesa-libGL mesa-libEGL mesa-dri-drivers libXrender libXcursor libXfixes libXft libXinerama libgomp" >&2
    exit 0
fi

wanted="libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxft2 libxinerama1 libgomp1 libegl1 libgl1-mesa-dri $*"
"$python" -c 'import ensurepip' 2>/dev/null || wanted="$wanted python3-venv"
missing=
for package in $wanted; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
    as_root=
elif sudo -n true 2>/dev/null; then
    as_root=sudo
else
    echo "Some system packages are missing. Run this, then try again:" >&2
    echo "  sudo apt-get update && sudo apt-get install$missing" >&2
    exit 1
fi
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
