package dev.mergescope.internal.forecast;

import dev.mergescope.internal.git.CommitDetails;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the branch that a commit of the trunk has landed. */
final class LandedBranches {
    /** As GitHub and Gitea end the subject of a squashed commit, and as GitLab ends its message. */
    private static final Pattern NUMBER = Pattern.compile("\\A.*\\([#!](\\d+)\\)|See merge request \\S*!(\\d+)");

    private final GitRepository repository;
    private final Map<String, Refs.NamedCommit> byNumber = new HashMap<>();
    private final Map<String, Refs.NamedCommit> byCommit = new HashMap<>();

    LandedBranches(GitRepository repository, Refs refs) {
        this.repository = repository;
        for (Refs.NamedCommit pull : refs.pullRequests()) {
            byNumber.put(pull.fullName().replaceAll("\\D", ""), pull);
            byCommit.put(pull.commit(), pull);
        }
    }

    Optional<OpenBranch> of(String commit) {
        List<String> parents = repository.graph().parents(commit);
        if (parents.size() > 1) {
            String tip = parents.get(1);
            String name = Optional.ofNullable(byCommit.get(tip))
                    .map(Refs.NamedCommit::name)
                    .orElse(tip.substring(0, 7));
            return Optional.of(new OpenBranch(List.of(name), tip, true));
        }
        return NUMBER.matcher(CommitDetails.messageOf(repository, commit))
                .results()
                .flatMap(number -> Stream.ofNullable(
                        byNumber.get(Objects.requireNonNullElse(number.group(1), String.valueOf(number.group(2))))))
                .filter(pull -> !parents.isEmpty()
                        && repository.has(pull.commit())
                        && !repository.graph().contains(parents.get(0), pull.commit()))
                .findFirst()
                .map(pull -> new OpenBranch(List.of(pull.name()), pull.commit(), true));
    }
}
