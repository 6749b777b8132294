package dev.mergescope.internal.java;

import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A base and two sides, written as one text. {@code @} starts a file; {@code L+}, {@code L-}, {@code R+} and {@code R-}
 * mark the lines that a side adds or removes; {@code =} gives the expected sentence and {@code !} the expected rule.
 * Files under {@code lib/} show an absent library, and are not committed. {@code $} gives the flags for
 * javac, and {@code ?} the reason why one run of it cannot judge the scenario. {@code ~} tells why the right side cannot
 * be shown with the left one merged in.
 */
record JavaScenario(String name, List<String> lines) {
    /** Those that {@code -Dscenarios=REGEX} names. Files that are about a JDK before 21 are left out on others. */
    static List<JavaScenario> readAll(String... files) {
        return Stream.of(files)
                .filter(file -> !file.endsWith("-jdk") || Runtime.version().feature() < 21)
                .flatMap(file -> read(file).stream())
                .filter(scenario -> scenario.name().matches(System.getProperty("scenarios", ".*")))
                .toList();
    }

    static List<JavaScenario> read(String file) {
        try (InputStream text = JavaScenario.class.getResourceAsStream("/scenarios/" + file + ".txt")) {
            List<JavaScenario> scenarios = new ArrayList<>();
            new String(text.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(line -> {
                if (line.startsWith("# ")) {
                    scenarios.add(new JavaScenario(line.substring(2), new ArrayList<>()));
                } else if (!line.isEmpty()) {
                    scenarios.get(scenarios.size() - 1).lines.add(line);
                }
            });
            return scenarios;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Optional<String> expectation(String mark) {
        return lines.stream()
                .filter(line -> line.startsWith(mark + " "))
                .map(line -> line.substring(2))
                .findFirst();
    }

    /** Makes the branches NAME/left and NAME/right on a root of their own. */
    void commitTo(TestRepository repository) {
        Map<String, String> base = committed("L-", "R-");
        TestRepository.Commit root = repository.commit(name + "/left");
        base.forEach(root::write);
        repository.branch(name + "/right", root.create());
        Map.of("left", committed("L+", "R-"), "right", committed("L-", "R+")).entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(side -> {
                    TestRepository.Commit commit = repository.commit(name + "/" + side.getKey());
                    base.keySet().forEach(commit::delete);
                    side.getValue().forEach(commit::write);
                    commit.create();
                });
    }

    /** Whether javac can judge it in one run: it has one module, and no other language. */
    boolean isOneCompilation() {
        return expectation("?").isEmpty()
                && lines.stream().noneMatch(line -> line.matches("@ .*(module-info\\.java|\\.kt|\\.scala|\\.groovy)"));
    }

    Map<String, String> committed(String leftMark, String rightMark) {
        Map<String, String> files = files(leftMark, rightMark);
        files.keySet().removeIf(path -> path.startsWith("lib/"));
        return files;
    }

    Map<String, String> files(String leftMark, String rightMark) {
        Map<String, String> files = new LinkedHashMap<>();
        String path = "";
        for (String line : lines) {
            String mark = line.substring(0, 2);
            if (mark.equals("@ ")) {
                path = line.substring(2);
            } else if (List.of("  ", leftMark, rightMark).contains(mark)) {
                files.merge(path, line.substring(3) + "\n", String::concat);
            }
        }
        return files;
    }
}
