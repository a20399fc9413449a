# Goes in an assignment's template repository, as .github/workflows/classroom.yml.
name: Autograding Tests
on: [push, repository_dispatch]
permissions:
  actions: read
  checks: write
  contents: read

jobs:
  run-autograding-tests:
    if: github.actor != 'github-classroom[bot]'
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
      - run: bash course/tools/grader/docs/recipes/install.sh
      # Exit code 2 is not the learner's fault, so it stops the job before any points are reported.
      - name: Grade
        run: |
          bash course/tools/grader/docs/recipes/check-submission.sh course submission github || [ $? -eq 1 ]
      - name: Count the points
        id: points
        run: |
          bash course/tools/grader/docs/recipes/check-submission.sh course submission gradescope \
            >points.json 2>/dev/null || [ $? -eq 1 ]
          result=$(jq --raw-output '
            [.tests[] | {name, score, max_score, message: "", status: (if .status == "passed" then "pass" else "fail" end)}]
            | {version: 1, status: (if all(.status == "pass") then "pass" else "fail" end), max_score: (map(.max_score) | add), tests: .}
            | @base64' points.json)
          echo "result=$result" >>"$GITHUB_OUTPUT"
      - uses: classroom-resources/autograding-grading-reporter@v1
        env:
          KATAS_RESULTS: ${{ steps.points.outputs.result }}
        with:
          runners: katas
