# Goes in a learner's repository, as .github/workflows/grade.yml.
name: Grade
on: [push, workflow_dispatch]
permissions:
  contents: read

jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
        with:
          path: submission
          persist-credentials: false
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.COURSE_REPOSITORY }}
          token: ${{ secrets.COURSE_TOKEN || github.token }}
          path: course
          submodules: true
          persist-credentials: false
      # The runner's own GHC is newer than any that grader was tested with.
      - uses: haskell-actions/setup@v2
        with:
          ghc-version: "9.6.6"
      - run: bash course/tools/grader/docs/recipes/install.sh
      - name: Grade
        run: bash course/tools/grader/docs/recipes/check-submission.sh course submission github --require-confinement
