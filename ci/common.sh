# What the steps of a CI job share. Each forge's file says how to ask its API, and where the job is.
# shellcheck shell=bash disable=SC2034
set -euo pipefail

scripts=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")" && pwd)
page_size=100

fail() {
  echo "error: $1" >&2
  exit 2
}

# api METHOD PATH [CURL-OPTION...]. The token stays off the command line, where other processes could read it.
api() {
  local retries=2
  [ "$1" = GET ] || retries=0
  curl --silent --show-error --fail --max-time 60 --retry "$retries" --request "$1" \
    --header @<(authorization) --header 'Content-Type: application/json' "${@:3}" "$api_url/$2"
}

# The items of all pages of a list, one a line. The path ends with ? or &.
api_list() {
  local page=1 items
  while :; do
    items=$(api GET "${1}per_page=$page_size&page=$page") || return
    jq -c '.[]' <<<"$items" || return
    [ "$(jq length <<<"$items")" -ge "$page_size" ] || return 0
    page=$((page + 1))
  done
}

for tool in git curl jq; do
  command -v "$tool" >/dev/null || fail "the job needs $tool; install it in an earlier step"
done

if [ -n "${GITHUB_ACTIONS:-}" ]; then
  # shellcheck source=ci/github.sh
  . "$scripts/github.sh"
elif [ -n "${GITLAB_CI:-}" ]; then
  # shellcheck source=ci/gitlab.sh
  . "$scripts/gitlab.sh"
else
  fail "this script runs in GitHub Actions or GitLab CI; elsewhere, run mergescope forecast in a full clone"
fi

clone=$work/clone/$project_name.git
reports=$work/reports

options=()
while IFS= read -r option; do
  option=${option%$'\r'}
  [ -z "$option" ] || options+=("$option")
done <<<"${MERGESCOPE_OPTIONS:-}"
