package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.source.RunningJdk.RUNNING;

import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Problem.Via;
import dev.mergescope.internal.kind.RuleFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that later releases than the running one add to the JDK. Code that uses one cannot be checked here, while
 * any other name that the JDK lacks is an error.
 *
 * @param release that of the code, or 0 if it is not known
 */
record LaterApi(int release) {

    private static final int LAST_LISTED = 25;
    private static final Map<String, Integer> SINCE = read();

    private static Map<String, Integer> read() {
        Map<String, Integer> since = new HashMap<>();
        RuleFiles.read(LaterApi.class, "later-api.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> List.of(line.split(" ")))
                .filter(words -> Integer.parseInt(words.get(0)) > RUNNING)
                .forEach(words -> words.subList(2, words.size())
                        .forEach(name -> since.putIfAbsent(words.get(1) + "." + name, Integer.valueOf(words.get(0)))));
        return since;
    }

    /** For the qualified name of a type or a member, or a name that goes on from one. */
    Set<PossibleProvider> providersOf(String name) {
        if (!name.startsWith("java")) {
            return Set.of();
        }
        int since = release > Math.max(RUNNING, LAST_LISTED) && name.startsWith("java.") ? release : 0;
        for (int end = name.length(); end > 0 && since == 0; end = name.lastIndexOf('.', end - 1)) {
            String start = name.substring(0, end);
            since = SINCE.getOrDefault(start, SINCE.getOrDefault(start + ".*", 0));
        }
        return since > 0 && (release == 0 || since <= release)
                ? Set.of(new PossibleProvider(Via.NEWER_JDK, String.valueOf(Math.max(since, release))))
                : Set.of();
    }

    /** Whether an absent type may be one that the JDK's classes have come to implement. */
    static boolean mayHaveType(String simpleName) {
        return SINCE.containsKey("java.util." + simpleName);
    }
}
