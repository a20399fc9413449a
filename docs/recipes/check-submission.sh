#!/bin/bash
# Grades one learner's files with the instructor's course. Prints the report, and exits as grader does.
#
#   check-submission.sh COURSE SUBMISSION FORMAT [KATA].. [FLAG]..
set -euo pipefail
trap 'exit 2' ERR
course=$(realpath -e "$1")
submission=$(realpath -e "$2")
format=$3
shift 3

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT

# Only ordinary source files are copied: a link could lead to the course's reference.
# The learner's own katas and a course that was cloned into the submission stay behind.
cd "$submission"
find . -mindepth 1 -type d \
    \( -name '.*' -o -name target -o -samefile "$course" -o -exec test -e {}/kata.toml \; \) -prune \
    -o -type f \( -iname '*.rs' -o -iname '*.hs' -o -iname '*.[rh]s.txt' \) \
    -exec cp --parents --no-preserve=mode --target-directory "$copy" {} +

# Paths in the report are then those of the learner's repository.
cd "$copy"
solutions=.
[[ ! -d solutions ]] || solutions=solutions
GITHUB_WORKSPACE=$copy grader check --course "$course" --solutions "$solutions" --format "$format" "$@" || exit
