# A GitLab job that forecasts the open merge requests. docs/ci.md tells how to include it.
mergescope:
  image: maven:3.9.9-eclipse-temurin-17
  # A pipeline of this stage alone is never made. One that held only this job would pass for the project's own tests.
  stage: .post
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH
  needs: []
  interruptible: true
  cache:
    key: mergescope
    paths: [.mergescope-home, .mergescope-cache]
    when: always
  script:
    - |
      source=$(mktemp -d)
      git init --quiet "$source"
      git -C "$source" fetch --quiet --depth 1 "${MERGESCOPE_SOURCE:?Set it to the URL of the mergescope repository}" "${MERGESCOPE_REF:-main}"
      git -C "$source" checkout --quiet FETCH_HEAD
      export MERGESCOPE_HOME="$CI_PROJECT_DIR/.mergescope-home" MERGESCOPE_CACHE="$CI_PROJECT_DIR/.mergescope-cache"
      "$source/ci/install" "$MERGESCOPE_HOME"
      "$source/ci/publish" "$CI_PROJECT_DIR/.mergescope-job/reports"
  artifacts:
    when: always
    expose_as: mergescope forecast
    paths: [.mergescope-job/reports/]
