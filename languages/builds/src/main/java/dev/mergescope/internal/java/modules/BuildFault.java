package dev.mergescope.internal.java.modules;

import dev.mergescope.internal.java.build.Build;
import dev.mergescope.internal.java.build.BuildModule;
import dev.mergescope.internal.java.build.BuildReference;
import dev.mergescope.internal.java.build.BuildReference.Sort;
import dev.mergescope.internal.kind.RuleChoice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Something that may stop a build before it compiles anything.
 *
 * @param key equal for the same fault in two versions
 * @param references the one that leads nowhere, or those that make a cycle; none if the file is refused as it is
 * @param clause what is wrong, as in "names the module core, which is not there"
 */
record BuildFault(
        String rule,
        List<String> key,
        BuildModule module,
        List<BuildReference> references,
        String path,
        int line,
        String clause) {
    static final String CYCLE = "module-cycle";

    /** With the references that something outside of the repository may satisfy. */
    static List<BuildFault> in(Build build) {
        List<BuildModule> modules = build.modules();
        List<BuildFault> faults = new ArrayList<>();
        for (BuildModule module : modules) {
            module.references().get().stream()
                    .filter(reference -> !reference.isFound())
                    .forEach(reference -> faults.add(dangling(module, reference)));

            module.errors().stream()
                    .filter(refusal -> refusal.line() > 0)
                    .forEach(refusal -> faults.add(new BuildFault(
                            RuleChoice.COMPILE_ERROR,
                            List.of(refusal.path()),
                            module,
                            List.of(),
                            refusal.path(),
                            refusal.line(),
                            refusal.message())));
        }
        Map<String, BuildModule> byId = new HashMap<>();
        modules.forEach(module -> byId.put(BuildElements.idOf(module), module));
        mayBeInCycles(byId).forEach(module -> cycleFrom(module, byId).ifPresent(faults::add));
        return faults;
    }

    private static BuildFault dangling(BuildModule module, BuildReference reference) {
        String name = reference.sort() == Sort.PARENT
                        || (reference.sort() == Sort.REQUIRED_MODULE
                                && module.tool().equals("maven"))
                ? reference.target()
                : reference.name();
        return new BuildFault(
                reference.sort().rule(),
                List.of(reference.sort().rule(), module.folder(), reference.name()),
                module,
                List.of(reference),
                reference.path(),
                reference.line(),
                "names " + reference.sort().noun() + " " + name);
    }

    private static Stream<BuildReference> required(BuildModule module) {
        return module.references().get().stream()
                .filter(reference -> reference.isFound() && reference.sort() == Sort.REQUIRED_MODULE);
    }

    /** What is left when the modules that can be built are taken away. Mostly that is nothing. */
    private static List<BuildModule> mayBeInCycles(Map<String, BuildModule> byId) {
        Map<String, List<String>> open = new TreeMap<>();
        byId.forEach((id, module) -> open.put(
                id,
                required(module)
                        .map(reference -> BuildElements.targetOf(module, reference))
                        .toList()));
        for (int size = -1; size != open.size(); ) {
            size = open.size();
            open.values().removeIf(targets -> targets.stream().noneMatch(open::containsKey));
        }
        return open.keySet().stream()
                .flatMap(id -> Stream.ofNullable(byId.get(id)))
                .toList();
    }

    /** The shortest way from a module back to itself. */
    private static Optional<BuildFault> cycleFrom(BuildModule start, Map<String, BuildModule> byId) {
        record Way(BuildModule end, List<BuildReference> references, List<String> names) {}
        Deque<Way> open = new ArrayDeque<>(List.of(new Way(start, List.of(), List.of())));
        Set<String> seen = new HashSet<>();
        while (!open.isEmpty()) {
            Way way = open.pop();
            for (BuildReference reference : required(way.end()).toList()) {
                BuildModule next = byId.get(BuildElements.targetOf(way.end(), reference));
                if (next == null || !seen.add(next.folder())) {
                    continue;
                }
                Way longer = new Way(
                        next,
                        Stream.concat(way.references().stream(), Stream.of(reference))
                                .toList(),
                        Stream.concat(way.names().stream(), Stream.of(next.name()))
                                .toList());
                if (next.folder().equals(start.folder())) {
                    BuildReference first = longer.references().get(0);
                    return Optional.of(new BuildFault(
                            CYCLE,
                            List.of(CYCLE, start.folder()),
                            start,
                            longer.references(),
                            first.path(),
                            first.line(),
                            start.name() + " requires " + String.join(", which requires ", longer.names())));
                }
                open.add(longer);
            }
        }
        return Optional.empty();
    }

    boolean mayBeSuppliedElsewhere() {
        return references.stream().anyMatch(reference -> reference.outcome() == BuildReference.Outcome.ELSEWHERE);
    }

    /** Equal for the faults that one finding tells. */
    List<String> subject() {
        return rule.equals(CYCLE)
                ? references.stream().map(BuildReference::target).sorted().toList()
                : List.of(
                        rule,
                        path,
                        references.isEmpty() ? "" : references.get(0).name());
    }
}
