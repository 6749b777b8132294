package dev.mergescope.internal.keys;

import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.rules.Level;
import dev.mergescope.testdata.git.TestRepository;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A base and two sides, written as one text. {@code @} starts a file; {@code L+}, {@code L-}, {@code R+} and {@code R-}
 * mark the lines that a side adds or removes. {@code !} gives the expected rule, {@code =} the message, and {@code %} the
 * real tool that must agree. {@code ? text} says that the merged models differ from git's merged text. {@code ~} gives the
 * status of a branch that has the whole merge by itself, where the name does not tell it.
 */
record KeysScenario(String group, String name, String text) {
    static final List<KeysScenario> ALL = Stream.of(
                    "migrations",
                    "liquibase",
                    "proto",
                    "config",
                    "schemas",
                    "rails",
                    "openapi",
                    "graphql",
                    "thrift",
                    "android",
                    "locks",
                    "spring",
                    "processors",
                    "wiring")
            .flatMap(file -> Stream.of(RuleFiles.read(KeysScenario.class, "/scenarios/" + file + ".txt")
                            .split("(?m)^# "))
                    .skip(1)
                    .map(part -> new KeysScenario(file, part.lines().findFirst().orElseThrow(), part)))
            .toList();

    Optional<String> marked(String mark) {
        return text.lines()
                .filter(line -> line.startsWith(mark + " "))
                .map(line -> line.substring(2))
                .findFirst();
    }

    /** The files with the changes of these sides: "", "L", "R" or "LR". */
    Map<String, String> files(String sides) {
        Set<String> marks = Set.of("  ", sides.contains("L") ? "L+" : "L-", sides.contains("R") ? "R+" : "R-");
        Map<String, String> files = new TreeMap<>();
        for (String file : Stream.of(text.split("(?m)^@ ")).skip(1).toList()) {
            file.lines()
                    .skip(1)
                    .filter(line -> line.length() > 2 && marks.contains(line.substring(0, 2)))
                    .forEach(line -> files.merge(
                            file.substring(0, file.indexOf('\n')), line.substring(3) + "\n", String::concat));
        }
        return files;
    }

    /** Makes the branches NAME/left and NAME/right on a root of their own. */
    void commitTo(TestRepository repository) {
        TestRepository.Commit root = repository.commit(name + "/left").write("README", name);
        files("").forEach(root::write);
        repository.branch(name + "/right", root.create());
        change(repository.commit(name + "/left"), "", "L").create();
        change(repository.commit(name + "/right"), "", "R").create();
    }

    /** Takes this scenario's files in the commit from the state with some sides' changes to that with others. */
    TestRepository.Commit change(TestRepository.Commit commit, String from, String to) {
        files(from).keySet().forEach(commit::delete);
        files(to).forEach(commit::write);
        return commit;
    }

    /** The levels of the findings, as the name tells them. */
    List<Level> levels() {
        return switch (name.substring(0, name.indexOf('-'))) {
            case "breaks" -> List.of(Level.ERROR);
            case "warns" -> List.of(Level.WARNING);
            case "notes" -> List.of(Level.NOTE);
            default -> List.of();
        };
    }
}
