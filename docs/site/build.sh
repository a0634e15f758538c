#!/usr/bin/env bash
# Builds the manual and the references of Python and C++ into build/site. A broken link is an error.
set -euo pipefail
source "$(dirname "$0")/../../test/scripts/common.sh"
cd "$root"
packages doxygen python3-venv
environment site 'mkdocs==1.6.*' 'mkdocstrings-python==2.*'

export SITE_PAGES=$build/pages
rm -rf "$SITE_PAGES" "$build/html"
mkdir "$SITE_PAGES"
doxygen docs/Doxyfile
cp -r README.md CONTRIBUTING.md docs examples "$SITE_PAGES"
cp -r "$build/html" "$SITE_PAGES/cxx"
quietly "$cache/site/bin/mkdocs" build --config-file docs/site/mkdocs.yml --site-dir "$build/site"
echo "The manual is $build/site/index.html"
