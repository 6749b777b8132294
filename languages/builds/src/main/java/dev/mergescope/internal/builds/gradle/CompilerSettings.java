package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.CompilerFlags;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The options that scripts give to a project's compile tasks. What may or may not hold is taken not to be strict. */
final class CompilerSettings {
    private static final Set<String> ADDING = Set.of("add", "addAll", "+=", "<<");
    private static final Set<String> WITH_VALUE =
            Set.of("--release", "-source", "-target", "-encoding", "-Xmaxerrs", "-Xmaxwarns");

    /** By task and option; the task "" is the project's default. An empty level is not known. */
    private final Map<List<String>, String> levels = new HashMap<>();

    private final Map<String, List<String>> arguments = new HashMap<>();
    private boolean unknown;

    void giveUp() {
        unknown = true;
    }

    void setLevel(String task, String option, String level) {
        levels.put(List.of(task, option), level);
    }

    /** {@code verb} is a method or an operator. A value that is not known is empty. */
    void changeArguments(String task, String verb, List<Optional<String>> given, boolean certain) {
        // What follows an option with a value is no flag, even if it is not known.
        List<Optional<String>> values = IntStream.range(0, given.size())
                .mapToObj(at -> given.get(at)
                        .or(() -> at == 0
                                ? Optional.empty()
                                : given.get(at - 1).filter(WITH_VALUE::contains).map(any -> "")))
                .toList();
        List<String> list = arguments.computeIfAbsent(task, key -> new ArrayList<>());
        List<String> known = values.stream().flatMap(Optional::stream).toList();
        if (List.of("remove", "removeAll", "-=").contains(verb) && known.size() == values.size() && !known.isEmpty()) {
            list.removeAll(known);
            return;
        }
        if (!ADDING.contains(verb)) {
            list.clear();
        }
        if (ADDING.contains(verb) || verb.equals("=")) {
            known.stream()
                    .filter(argument -> certain || argument.matches("-nowarn|-Xlint:(?:none|-[\\w-]+(?:,-[\\w-]+)*)"))
                    .forEach(list::add);
        }
        if (known.size() < values.size()) {
            // It may be the argument that switches a warning off.
            list.add("?");
        }
    }

    CompilerFlags flagsOf(String task) {
        List<String> given = new ArrayList<>(arguments.getOrDefault(task, List.of()));
        if (given.contains("?")) {
            given.removeIf("-Werror"::equals);
        }
        return unknown
                ? CompilerFlags.UNKNOWN
                : CompilerFlags.of(
                        levels.getOrDefault(List.of(task, "release"), ""),
                        Stream.of(
                                        List.of(task, "sourceCompatibility"),
                                        List.of("", "sourceCompatibility"),
                                        List.of("", "languageVersion"))
                                .flatMap(key -> Stream.ofNullable(levels.get(key)))
                                .findFirst()
                                .orElse(""),
                        given);
    }

    void takeOver(CompilerSettings other) {
        levels.putAll(other.levels);
        other.arguments.forEach((task, given) -> arguments.put(task, new ArrayList<>(given)));
        unknown = other.unknown;
    }

    List<Object> state() {
        return List.of(levels, arguments, unknown);
    }
}
