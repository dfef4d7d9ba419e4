# Attaches a library bundle to each release, which is what `circup bundle-add` looks for, and
# the lite drivers.
name: Release

on:
  release:
    types: [published]

permissions:
  contents: write

jobs:
  bundle:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the version comes from the tag
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install circuitpython-build-tools
      - run: .ci/bundle "${GITHUB_REPOSITORY#*/}"
      - run: pip install . && .ci/lite lite-drivers
      - run: gh release upload "$GITHUB_REF_NAME" bundles/* lite-drivers/*
        env:
          GH_TOKEN: ${{ github.token }}
