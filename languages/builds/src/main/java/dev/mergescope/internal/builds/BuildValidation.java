package dev.mergescope.internal.builds;

import dev.mergescope.Location;
import dev.mergescope.MergeFinding;
import dev.mergescope.MergeViolation;
import dev.mergescope.internal.builds.model.Build;
import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.BuildModule.Refusal;
import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.kind.NewFaults;
import dev.mergescope.internal.kind.NewFaults.NewFault;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.rules.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells what Maven's model builder and the TOML parser refuse in a merge, and which of its build files cannot be read. */
record BuildValidation(Builds builds, Pair pair) {
    private record Fault(String module, Refusal refusal) {
        /** A parser's message has line numbers in it, and a parent's fault shows in each module. */
        String identity() {
            return refusal.isUnreadable() ? refusal.path() : refusal.message();
        }
    }

    Outcome outcome() {
        Build merged = builds.of(pair.results().get(0));
        Build before = builds.of(pair.isLanding() ? pair.left() : pair.base());
        List<Gap> gaps = new ArrayList<>();
        for (Build build : List.of(merged, builds.of(pair.left()))) {
            for (Map.Entry<String, String> file : builds.unloadable(build).entrySet()) {
                if (!merged.hasSameFiles(before)) {
                    return new Outcome.NotChecked(file.getKey() + " " + file.getValue());
                }
                gaps.add(new Gap(Gap.Reason.NO_CHECKER, "a build file " + file.getValue(), List.of(file.getKey())));
            }
        }
        if (pair.isLanding()) {
            gaps.addAll(new LibraryUpgrades(builds, pair).gaps());
        }
        return merged.hasSameFiles(before) ? new Outcome.Checked(List.of(), gaps) : ofChanged(merged, before, gaps);
    }

    private Outcome ofChanged(Build merged, Build before, List<Gap> gaps) {
        List<NewFault<Fault>> faults = new NewFaults<>(
                        this::faultsIn,
                        Fault::identity,
                        (gone, added) ->
                                gone.refusal().message().equals(added.refusal().message()))
                .in(pair);
        List<MergeFinding> findings = faults.stream().map(this::findingOf).toList();
        for (Refusal refusal : merged.unreadable()) {
            String path = refusal.path();
            if (faults.stream().anyMatch(found -> found.fault().refusal().equals(refusal))) {
                continue;
            }
            if (merged.files().differAt(before.files(), path)) {
                return new Outcome.NotChecked(path + " cannot be read: " + refusal.message(), findings, gaps);
            }
            gaps.add(new Gap(Gap.Reason.NO_CHECKER, "a part of the build cannot be read", List.of(path)));
        }
        return new Outcome.Checked(findings, gaps);
    }

    private Collection<Fault> faultsIn(String commit) {
        Map<String, Fault> faults = new LinkedHashMap<>();
        for (BuildModule module : builds.of(commit).modules()) {
            module.errors().get().stream()
                    .filter(refusal -> refusal.line() > 0)
                    .map(refusal -> new Fault(BuildElements.idOf(module), refusal))
                    .forEach(fault -> faults.putIfAbsent(fault.identity(), fault));
        }
        return faults.values();
    }

    private MergeFinding findingOf(NewFault<Fault> found) {
        Refusal refusal = found.fault().refusal();
        Location place = new Location(pair.results().get(0), refusal.path(), refusal.line());
        return new MergeViolation(
                RuleChoice.COMPILE_ERROR,
                Level.ERROR,
                refusal.path() + " is not valid: " + refusal.message(),
                List.of(found.fault().module()),
                Map.of("module", found.fault().module()),
                null,
                pair.merges(),
                List.of(pair.onSide(builds.repository(), place)),
                found.own());
    }
}
