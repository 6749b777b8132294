package dev.mergescope.internal.xmi.review;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.xmi.workspace.LocatedElement;
import java.util.List;

/** Names the commit that deletes an element, where the file's history leaves no doubt. */
final class DeletingCommits {
    /** It takes a walk through history, so only short reports name it. */
    private static final int MOST_TRACED = 500;

    private final CheckContext context;
    private final boolean traces;
    private final Memo<Range, List<String>> commits = new Memo<>(MOST_TRACED);

    private record Range(String base, String side, String path) {}

    DeletingCommits(CheckContext context, int findings) {
        this.context = context;
        this.traces = findings <= MOST_TRACED;
    }

    /** Words such as " (commit 3f2a1c9)", or none. */
    String of(LocatedElement gone, String side) {
        if (!traces) {
            return "";
        }
        GitRepository repository = context.repository();
        String branch =
                context.phrases().committed(new Location(side, gone.path(), 1)).version();
        List<String> changing = commits.get(
                new Range(gone.version(), branch, gone.path()),
                range -> repository.changesOf(range.base(), range.side(), range.path()));
        boolean wholeFile =
                gone.item().parent == null && repository.blob(side, gone.path()).isEmpty();
        return changing.size() == 1 || (wholeFile && !changing.isEmpty())
                ? " (" + Phrases.commit(repository, changing.get(0)) + ")"
                : "";
    }
}
