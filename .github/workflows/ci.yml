name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run

  real-std:
    name: With the real @std packages
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - name: Unlink the stand-ins
        run: |
          jq 'del(.links)' deno.json > unlinked.json
          mv unlinked.json deno.json
          npx -y deno@2.9.6 install
      - run: npx -y deno@2.9.6 task test
      - run: npx -y deno@2.9.6 check --quiet lib tests .ci
