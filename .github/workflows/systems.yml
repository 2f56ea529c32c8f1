name: Linux, macOS and Windows

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # The tests make symbolic links, send signals and start `sh`, so on Windows only the job below runs.
  tests:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm run test:quick

  installed:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - name: Check out with CRLF, as Git for Windows does by default
        if: runner.os == 'Windows'
        run: git config --global core.autocrlf true
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/checkout@v7
        with:
          repository: lunarmodules/Penlight
          ref: c317508c90cb384da22e79f6bd405eb4e406fc79
          path: penlight
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Install as the README says
        run: npm pack && npm install --global ./moonbook-*.tgz --loglevel=error
      - name: Run the showcase's examples
        run: moonbook test
      - name: Build Penlight, compare it with a commit, and write its workflow
        working-directory: penlight
        run: |
          moonbook build --out ../penlight-site
          moonbook diff HEAD
          moonbook init --pages
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: penlight-site

  same-site:
    needs: installed
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
      - name: Compare all but the search index, whose bytes differ between systems
        run: |
          diff --recursive --brief --exclude=pagefind ubuntu-latest macos-latest
          diff --recursive --brief --exclude=pagefind ubuntu-latest windows-latest
