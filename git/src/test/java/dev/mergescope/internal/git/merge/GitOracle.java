package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds merges to {@code git merge-tree}. The property {@code git} names another program than the one on the path. */
final class GitOracle {
    private final Path folder;

    record Pair(String name, String left, String right) {}

    /**
     * @param tree the id, or empty if it cannot be compared
     * @param files where git leaves a conflict in the index
     * @param stopsAtFolder whether it also stops at a moved folder, for which it leaves nothing in the index
     */
    record Answer(Pair pair, boolean clean, String tree, Set<String> files, boolean stopsAtFolder) {}

    GitOracle(Path folder) {
        this.folder = folder;
    }

    /** The output, or nothing if git fails. */
    Optional<String> run(String input, String... arguments) {
        try {
            Path file = Files.createTempFile("git", ".input");
            Files.writeString(file, input, StandardCharsets.ISO_8859_1);
            List<String> command = new ArrayList<>(List.of(System.getProperty("git", "git")));
            command.addAll(List.of(arguments));
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectInput(file.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
            builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
            builder.environment().put("GIT_CONFIG_NOSYSTEM", "1");
            Process git = builder.start();
            String output = new String(git.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            boolean succeeded = git.waitFor() == 0;
            Files.delete(file);
            return succeeded ? Optional.of(output) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Leaves out the rare pairs at which one of git's own assertions fails. */
    List<Answer> merge(List<Pair> pairs) {
        String input = pairs.stream()
                .map(pair -> pair.left() + " " + pair.right() + "\n")
                .collect(Collectors.joining());
        Optional<String> output = run(input, "merge-tree", "--stdin", "--name-only", "--messages");
        if (output.isEmpty()) {
            int half = pairs.size() / 2;
            return half == 0
                    ? List.of()
                    : Stream.concat(
                                    merge(pairs.subList(0, half)).stream(),
                                    merge(pairs.subList(half, pairs.size())).stream())
                            .toList();
        }
        Iterator<String> fields = Arrays.asList(output.get().split("\0", -1)).iterator();
        return pairs.stream().map(pair -> parse(pair, fields)).toList();
    }

    private static Answer parse(Pair pair, Iterator<String> fields) {
        boolean clean = fields.next().equals("1");
        String tree = fields.next();
        Set<String> files = new TreeSet<>();
        for (String file = fields.next(); !file.isEmpty(); file = fields.next()) {
            files.add(Trees.decode(file).replaceFirst("~[0-9a-f]{40}$", ""));
        }
        boolean stopsAtFolder = false;
        // The messages end with an empty field, or with advice on submodules.
        for (String count = fields.next(); count.matches("\\d+"); count = fields.next()) {
            for (int path = 0; path < Integer.parseInt(count); path++) {
                fields.next();
            }
            String type = fields.next();
            // Git can call a merge clean and leave markers in it, which hold the names of the branches.
            tree = type.contains("rename involved in collision") ? "" : tree;
            stopsAtFolder |= type.matches("CONFLICT ?\\((directory rename (unclear split|collision)|file in way).*");
            fields.next();
        }
        return new Answer(pair, clean, tree, files, stopsAtFolder);
    }

    /** One line for each merge that does not come out as git's. */
    List<String> differences(List<Answer> answers) {
        try (GitRepository repository = GitRepository.open(folder, PathFilter.ALL)) {
            TreeMerger merger = new TreeMerger(repository);
            return answers.stream()
                    .flatMap(answer ->
                            difference(answer, repository, merger).map(text -> answer.pair() + ": " + text).stream())
                    .toList();
        }
    }

    private static Optional<String> difference(Answer answer, GitRepository repository, TreeMerger merger) {
        Pair pair = answer.pair();
        MergedTree merged = merger.merge(pair.left(), pair.right());
        Set<String> onlyGit = new TreeSet<>(answer.files());
        onlyGit.removeAll(merged.conflictedPaths());
        Set<String> onlyOurs = new TreeSet<>(merged.conflictedPaths());
        onlyOurs.removeAll(answer.files());
        if (answer.clean() != merged.conflicts().isEmpty()
                || !merged.unmerged().isEmpty()
                || !onlyGit.isEmpty()
                || !onlyOurs.isEmpty() && !answer.stopsAtFolder()) {
            return Optional.of("only git stops at " + onlyGit + ", only we at " + onlyOurs + "; unmerged: "
                    + merged.unmerged().keySet());
        }
        String commit = merger.commit(pair.left(), pair.right(), merged);
        if (!answer.clean() || answer.tree().isEmpty()) {
            Set<String> touched = merger.touchedPaths(pair.left(), commit);
            return merged.edits(FileVersions.LEFT).keySet().stream()
                            .map(Trees::decode)
                            .allMatch(touched::contains)
                    ? Optional.empty()
                    : Optional.of("its commit lacks changes");
        }
        String tree = new Trees(repository).root(commit).id().name();
        return tree.equals(answer.tree()) ? Optional.empty() : Optional.of("its tree is not " + answer.tree());
    }
}
