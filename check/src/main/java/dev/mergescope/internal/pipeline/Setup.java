package dev.mergescope.internal.pipeline;

import dev.mergescope.Finding;
import dev.mergescope.Merge;
import dev.mergescope.MergeFinding;
import dev.mergescope.Progress;
import dev.mergescope.internal.commits.GitSource;
import dev.mergescope.internal.commits.ReadOptions;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.Findings;
import dev.mergescope.internal.kind.Phrases;
import dev.mergescope.internal.kind.RuleChoice;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;

/** What a check or a forecast reads, what it looks for, and where it stores the versions meanwhile. */
public record Setup(
        List<FileKind> kinds,
        ReadOptions reading,
        RuleChoice rules,
        Supplier<TemporaryStore> stores,
        Progress progress) {
    public Setup {
        kinds.forEach(kind -> kind.reportTo(progress));
    }

    /** The kinds on the class path, by name, each with the settings that it knows. */
    public static List<FileKind> kinds(Map<String, List<String>> settings) {
        return ServiceLoader.load(FileKind.class).stream()
                .map(provider -> provider.get().with(settings))
                .sorted(Comparator.comparing(FileKind::name))
                .toList();
    }

    public GitSource open(Path repository) {
        return GitSource.open(repository, kinds, reading, progress);
    }

    /** See {@link FileKind#causeOf}. */
    public Optional<String> causeOf(Finding finding) {
        return rules.isOwn(finding)
                ? Optional.empty()
                : Confirmation.ownerOf(finding, kinds).flatMap(kind -> kind.causeOf(finding));
    }

    /** What the kinds have against landing the right side on the left, which is the trunk. */
    public List<MergeFinding> ofLanding(GitSource source, Merge landing, Phrases phrases) {
        return source.kinds().stream()
                .flatMap(kind -> kind.ofLanding(source.repository(), landing, phrases).stream())
                .filter(finding ->
                        Findings.ruleOf(finding).filter(rules::usesBuiltIn).isPresent())
                .toList();
    }
}
