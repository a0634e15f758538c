#!/usr/bin/env bash
# Installs the named Debian packages if any is missing. Where it cannot, it says what to install and carries on.
set -euo pipefail
if ! command -v apt-get >/dev/null; then
  echo "This is not Debian. If the build fails, install your system's versions of: $*" >&2
  exit 0
fi
missing=()
for package in "$@"; do
  [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *'ok installed' ]] || missing+=("$package")
done
((${#missing[@]})) || exit 0
as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
