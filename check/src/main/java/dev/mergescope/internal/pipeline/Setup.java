package dev.mergescope.internal.pipeline;

import dev.mergescope.Finding;
import dev.mergescope.Location;
import dev.mergescope.Progress;
import dev.mergescope.Violation;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.KindDescriptor.Matching;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.kind.OutsideFiles;
import dev.mergescope.internal.kind.RuleChoice;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/**
 * What a check or a forecast reads, what it looks for, and where it stores the versions meanwhile.
 *
 * @param screened false only to test screening: then every merge is judged, with all files
 */
public record Setup(
        List<FileKind> kinds,
        ReadOptions reading,
        RuleChoice rules,
        Supplier<TemporaryStore> stores,
        Progress progress,
        OutsideFiles outside,
        boolean screened) {

    /** {@code settings} are those of the kinds, each by its option's name. */
    public static Setup of(
            Map<String, List<String>> settings,
            ReadOptions reading,
            RuleChoice rules,
            Supplier<TemporaryStore> stores,
            Progress progress) {
        OutsideFiles outside = new OutsideFiles();
        List<FileKind> kinds = kinds(new KindSetup(settings, progress, outside));
        return new Setup(kinds, reading, rules, stores, progress, outside, true);
    }

    /** The kinds on the class path, by name. */
    public static List<FileKind> kinds(KindSetup setup) {
        return ServiceLoader.load(FileKind.Provider.class).stream()
                .map(provider -> provider.get().create(setup))
                .sorted(Comparator.comparing(kind -> kind.descriptor().name()))
                .toList();
    }

    public Setup unscreened() {
        return new Setup(kinds, reading, rules, stores, progress, outside, false);
    }

    /** A rule of the user's can match anywhere, so it takes all files and all pairs. */
    public boolean storesEverything() {
        return !screened || !rules.own().isEmpty();
    }

    /** The same for one kind, which the user's rules may be unable to match. */
    boolean storesAllOf(FileKind kind) {
        return !screened
                || LocalPattern.of(rules.own())
                        .map(patterns -> patterns.stream()
                                .anyMatch(pattern -> pattern.mayMatch(kind)
                                        || reading.choose(kinds).stream().noneMatch(pattern::mayMatch)))
                        .orElse(true);
    }

    public GitSource open(Path repository) {
        return GitSource.open(repository, kinds, reading, progress);
    }

    /**
     * A text that the built-in findings of one cause share, so that a report for people can tell them as one. A finding
     * on a merge ends with the place of its cause, and the faults of a version are mended file by file. A compiler's
     * errors are each told by themselves.
     */
    public Optional<String> causeOf(Finding finding) {
        List<Location> places = finding.locations();
        return ownerOf(finding)
                .filter(kind -> !rules.isOwn(finding)
                        && !places.isEmpty()
                        && kind.descriptor().matching() != Matching.MERGED_MODELS)
                .map(kind -> finding instanceof Violation || places.size() == 1
                        ? Findings.ruleOf(finding).orElse("") + " "
                                + places.get(0).path()
                        : places.get(places.size() - 1).toString());
    }

    /** The kind of the finding's first element. */
    Optional<FileKind> ownerOf(Finding finding) {
        return Findings.elementsOf(finding).stream().findFirst().flatMap(this::ownerOf);
    }

    Optional<FileKind> ownerOf(String id) {
        return kinds.stream()
                .filter(kind -> id.startsWith(kind.descriptor().idPrefix()))
                .max(Comparator.comparing(kind -> kind.descriptor().idPrefix().length()));
    }
}
