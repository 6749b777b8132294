# GitLab's side of the scripts.
# shellcheck shell=bash disable=SC2034
api_url=$CI_API_V4_URL
work=$CI_PROJECT_DIR/.mergescope-job
project_name=$CI_PROJECT_NAME
# The pipeline of a merge request from a fork runs in the fork.
project=projects/${CI_MERGE_REQUEST_PROJECT_ID:-$CI_PROJECT_ID}
remote=${CI_MERGE_REQUEST_PROJECT_URL:-$CI_PROJECT_URL}.git
request_refs=refs/merge-requests
request_prefix=mr
request=${CI_MERGE_REQUEST_IID:-}
comments=$project/merge_requests/$request/notes
how_to_list="set MERGESCOPE_TOKEN to an access token with the scope read_api"
how_to_comment="set MERGESCOPE_TOKEN to an access token with the scope api"

# The job's own request has written the pipeline, so it can run anything already.
own_fork_may_run=true

authorization() {
  if [ -n "${MERGESCOPE_TOKEN:-}" ]; then echo "PRIVATE-TOKEN: $MERGESCOPE_TOKEN"; else echo "JOB-TOKEN: $CI_JOB_TOKEN"; fi
}

git_authorization() {
  echo "Authorization: Basic $(printf 'gitlab-ci-token:%s' "$CI_JOB_TOKEN" | base64 | tr -d '\n')"
}

default_branch() {
  echo "$CI_DEFAULT_BRANCH"
}

open_requests() {
  api_list "$project/merge_requests?state=opened&" |
    jq -c '{number: .iid, source: .source_branch, target: .target_branch,
            fork: (.source_project_id != .target_project_id)}'
}

own_comments() {
  local user
  user=$(api GET user | jq .id) || return
  api_list "$comments?" | jq -c --argjson user "$user" 'select(.author.id == $user)'
}

update_comment() {
  api PUT "$comments/$1" "${@:2}"
}

warn() {
  echo "warning: $1" >&2
}

# GitLab has no outputs, job summaries or commands in logs. The reports are the job's artifacts.
set_output() { :; }

add_to_summary() { :; }

as_plain_text() {
  "$@"
}
