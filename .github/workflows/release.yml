# Builds the program and the wheel for each system, and runs both. A tag also drafts a release with them.
# Only the Linux commands have been run, and not on GitHub: see docs/installing.md.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, system: linux-x86_64, program: groundtherm }
          - { runner: macos-latest, system: macos-arm64, program: groundtherm }
          - { runner: windows-latest, system: windows-x86_64, program: groundtherm.exe }
    runs-on: ${{ matrix.runner }}
    env:
      PROGRAM: ${{ matrix.program }}
      ARCHIVE: groundtherm-${{ matrix.system }}
    steps:
      # The built-in tables and cases keep their line endings on Windows.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Build and run the program
        run: |
          cargo build --release --locked
          python .ci/smoke.py "target/release/$PROGRAM"
      - name: Pack the program
        run: |
          mkdir -p dist "$ARCHIVE"
          cp -r "target/release/$PROGRAM" README.md LICENSE-* cases docs networks "$ARCHIVE"
          python -m zipfile -c "dist/$ARCHIVE.zip" "$ARCHIVE"
      - name: Build and run the wheel
        run: |
          pip install maturin
          maturin build --release --locked --out dist
          pip install dist/*.whl
          python .ci/smoke.py
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: dist
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
