# A tag such as v0.5.0 makes a draft release with each system's packages. A person publishes it.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  program:
    strategy:
      fail-fast: false
      matrix:
        # A program built on an older Linux runs on the newer ones too.
        system: [ubuntu-22.04, ubuntu-22.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.system }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup toolchain install 1.95 --profile minimal && rustup override set 1.95
      - run: pip install "maturin>=1.8,<2"
      - if: runner.os == 'Windows'
        name: Need no Visual C++ runtime
        run: echo "RUSTFLAGS=-C target-feature=+crt-static" >> "$GITHUB_ENV"
      - run: python packaging/build.py
      - name: Try the wheel
        run: |
          pip install target/packages/*.whl
          cd "$RUNNER_TEMP"
          pitcrew -w contests init --preset contest
          cp "$GITHUB_WORKSPACE/templates/starter/PairSum.yaml" contests/inbox
          pitcrew -w contests build
          pitcrew -w contests doctor
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: target/packages/*

  extension:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: npm ci && npm run package
        working-directory: contrib/vscode
      - uses: actions/upload-artifact@v4
        with:
          name: vscode
          path: contrib/vscode/out/pitcrew.vsix

  draft:
    if: github.ref_type == 'tag'
    needs: [program, extension]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
          path: packages
      - run: sha256sum -- * > ../SHA256SUMS
        working-directory: packages
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "pitcrew $GITHUB_REF_NAME" packages/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
