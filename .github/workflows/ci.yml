name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    env:
      # The runner has Chrome, and Ubuntu packages Chromium only as a snap, which cannot read the tests' temporary files.
      STEADFIT_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run

  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-22.04 } # An older C library, so that the program runs on more systems.
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: osx-arm64, runner: macos-15 }
          - { platform: win-x64, runner: windows-2025 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: dotnet publish src/Steadfit.Cli -c Release -r ${{ matrix.platform }} -p:Native=true -o artifacts/steadfit
      - name: Fit, plot and report
        run: |
          for data in samples/stackloss.csv tests/Steadfit.IO.Tests/Reading/Fixtures/stackloss.{xlsx,parquet}; do
            artifacts/steadfit/steadfit fit "$data" | grep -E '^air_flow +0\.9388'
            artifacts/steadfit/steadfit plot residual "$data" -o artifacts/figure.png
            artifacts/steadfit/steadfit report "$data" -o artifacts/report.html
          done
      # An artifact would lose the permission to run.
      - run: tar -czf steadfit-${{ matrix.platform }}.tar.gz -C artifacts steadfit
      - uses: actions/upload-artifact@v4
        with:
          name: steadfit-${{ matrix.platform }}
          path: steadfit-${{ matrix.platform }}.tar.gz
