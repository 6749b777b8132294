# GitHub's side of the scripts.
# shellcheck shell=bash disable=SC2034
api_url=$GITHUB_API_URL
work=$RUNNER_TEMP/mergescope
project_name=${GITHUB_REPOSITORY##*/}
remote=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY
request_refs=refs/pull
request_prefix="pr"
request=$(jq -r '.pull_request.number // empty' "$GITHUB_EVENT_PATH")
comments=repos/$GITHUB_REPOSITORY/issues/$request/comments
how_to_list="give the job the permissions 'contents: read' and 'pull-requests: read'"
how_to_comment="give the job the permission 'pull-requests: write', which a pull request from a fork never has"

# Only this event runs a fork's pull request without secrets and with a token that cannot write.
own_fork_may_run=false
[ "$GITHUB_EVENT_NAME" != pull_request ] || own_fork_may_run=true

authorization() {
  echo "Authorization: Bearer $MERGESCOPE_TOKEN"
}

git_authorization() {
  echo "Authorization: Basic $(printf 'x-access-token:%s' "$MERGESCOPE_TOKEN" | base64 | tr -d '\n')"
}

default_branch() {
  api GET "repos/$GITHUB_REPOSITORY" | jq -r .default_branch
}

open_requests() {
  api_list "repos/$GITHUB_REPOSITORY/pulls?state=open&" |
    jq -c '{number, source: .head.ref, target: .base.ref, fork: (.head.repo.id != .base.repo.id)}'
}

# A job's own token belongs to no user, and writes as a bot.
own_comments() {
  local login
  login=$(api GET user 2>/dev/null | jq -r .login) || login=
  api_list "$comments?" |
    jq -c --arg login "$login" 'select(if $login == "" then .user.type == "Bot" else .user.login == $login end)'
}

update_comment() {
  api PATCH "repos/$GITHUB_REPOSITORY/issues/comments/$1" "${@:2}"
}

warn() {
  echo "::warning::$1"
}

set_output() {
  echo "$1=$2" >>"$GITHUB_OUTPUT"
}

add_to_summary() {
  cat "$1" >>"$GITHUB_STEP_SUMMARY"
}

# The runner would obey a workflow command in a branch's name or a test's output.
as_plain_text() {
  local resume status=0
  resume=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  echo "::stop-commands::$resume"
  "$@" 2>&1 || status=$?
  echo "::$resume::"
  return "$status"
}
