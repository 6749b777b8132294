# Of all open requests, chooses the trunk and those that are to land on it.
# $own is the number of the job's request or null, and $trunk may be empty.

# A stacked request targets the branch of another one. A fork's branch only shares a name with such a target.
def below($all; $seen):
  . as $branch
  | [$all[] | select(.source == $branch and (.fork | not)) | .target] as $next
  | if $branch == $default or $next == [] or any($seen[]; . == $branch) then $branch
    else $next[0] | below($all; $seen + [$branch]) end;

def above($all):
  . as $targets
  | (. + [$all[] | select((.fork | not) and (.target | IN($targets[]))) | .source] | unique)
  | if . == $targets then . else above($all) end;

unique_by(.number) as $all
| (if $trunk != "" then $trunk
   else first(($all[] | select(.number == $own) | .target | below($all; [])), $default) end) as $base
| ([$base] | above($all)) as $targets
| [$all[] | select(.number == $own or ((.target | IN($targets[])) and (.fork or .source != $base)))]
| map(.untrusted = ($runs_code and .fork and (.number != $own or ($own_fork_may_run | not))))
| {trunk: $base, requests: map(select(.untrusted | not)), untrusted: map(select(.untrusted) | .number)}
