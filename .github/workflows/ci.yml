name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          # The compatibility check builds earlier releases from their commits.
          fetch-depth: 0
          persist-credentials: false
      - run: .ci/run
