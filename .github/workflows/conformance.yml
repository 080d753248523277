# The tests, the archives, and the corpus and a fuzzing campaign in shards, each merged into one report.
name: conformance

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  SHARDS: 4
  DOTNET_NOLOGO: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      # The lint, the tests and the packages.
      - run: bash .ci/run

  release:
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        # The oldest Linux, since the archive needs the C library that it was built with.
        system: [ubuntu-22.04, macos-latest, windows-latest]
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: bash .ci/release release
      - run: mkdir unpacked && tar -xzf release/*.tar.gz -C unpacked && unpacked/eflow conform --skip-tags large
      - uses: actions/upload-artifact@v7
        with:
          name: eflow-${{ matrix.system }}
          path: release
          overwrite: true

  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      # One shard's failure must not hide what the others find.
      fail-fast: false
      matrix:
        run: [conform, fuzz]
        shard: [1, 2, 3, 4] # 1 to SHARDS
        include:
          - run: fuzz
            options: --cases 40000 --seed ${{ github.run_number }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      # For a solver of your own, build it here and add --solver and --known-failures below.
      - run: >-
          dotnet run -c Release --project tools/cli -- ${{ matrix.run }} ${{ matrix.options }}
          --shard "${{ matrix.shard }}/$SHARDS" --out "shards/${{ matrix.shard }}"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: ${{ matrix.run }}-shard-${{ matrix.shard }}
          path: shards
          overwrite: true

  report:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    strategy:
      fail-fast: false
      matrix:
        run: [conform, fuzz]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v8
        with:
          pattern: ${{ matrix.run }}-shard-*
          path: shards
          merge-multiple: true
      # Fails on a wrong answer, a violation or a missing shard.
      - run: dotnet run -c Release --project tools/cli -- audit shards/* --out report
      - if: always()
        run: cat report/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: ${{ matrix.run }}-report
          path: report
          overwrite: true
