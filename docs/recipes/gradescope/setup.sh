#!/bin/bash
# Builds the autograder's image. Grading runs as a user who cannot write the results or the course.
set -euo pipefail
recipes=${AUTOGRADER:-/autograder}/source/tools/grader/docs/recipes

apt-get update
DEBIAN_FRONTEND=noninteractive apt-get install --yes ghc build-essential curl ca-certificates
useradd --create-home grader
chmod -R a+rX,go-w "${AUTOGRADER:-/autograder}/source"
runuser -u grader -- env CARGO_TARGET_DIR=/home/grader/build bash "$recipes/install.sh"
