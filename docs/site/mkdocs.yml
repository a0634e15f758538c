# build.sh gathers the pages in a folder of the project's shape, so that their relative links hold.
site_name: ITKDistanceTransform
docs_dir: !ENV SITE_PAGES
use_directory_urls: false
theme: readthedocs
strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [../../wrapping/python]
          options: { docstring_style: numpy, docstring_options: { warnings: false }, show_source: false, show_root_heading: true, separate_signature: true }
nav:
  - README.md
  - Start:
      - docs/tutorial.md
      - docs/choosing.md
      - docs/conventions.md
      - docs/glossary.md
  - Jobs:
      - docs/labels.md
      - docs/radiotherapy.md
      - docs/scores.md
      - docs/lesions.md
      - docs/objects.md
      - docs/thickness.md
      - docs/geodesic.md
      - docs/subpixel.md
      - docs/large-volumes.md
  - Where it runs:
      - docs/python.md
      - docs/command-line.md
      - docs/formats.md
      - docs/slicer-and-vtk.md
      - docs/overrides.md
      - docs/migration.md
      - docs/upgrading.md
  - Reference:
      - docs/site/python.md
      - C++: cxx/index.html
      - docs/algorithms.md
      - docs/performance.md
  - The project:
      - docs/building.md
      - docs/architecture.md
      - CONTRIBUTING.md
