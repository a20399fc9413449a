# Goes in the instructor's private repository, which holds the course and a submissions/ folder.
name: Grade the class
on: workflow_dispatch
permissions:
  contents: read

# Exit code 1 only means that some learner failed a kata.
# Workflow commands are switched off around grader, as its messages can name a learner's files.
jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        index: [1, 2, 3, 4]
    env:
      INDEX: ${{ matrix.index }}
      COUNT: ${{ strategy.job-total }}
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
          persist-credentials: false
      # The runner's own GHC is newer than any that grader was tested with.
      - uses: haskell-actions/setup@v2
        with:
          ghc-version: "9.6.6"
      - run: bash tools/grader/docs/recipes/install.sh
      - run: |
          token=$SRANDOM$SRANDOM && echo "::stop-commands::$token" && trap 'echo "::$token::"' EXIT
          grader grade submissions --shard "$INDEX/$COUNT" --out shard 2>&1 || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.index }}
          path: shard

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
          persist-credentials: false
      # The runner's own GHC is newer than any that grader was tested with.
      - uses: haskell-actions/setup@v2
        with:
          ghc-version: "9.6.6"
      - run: bash tools/grader/docs/recipes/install.sh
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: |
          token=$SRANDOM$SRANDOM && echo "::stop-commands::$token" && trap 'echo "::$token::"' EXIT
          grader merge shards/* --out class 2>&1 || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: class
          path: class
