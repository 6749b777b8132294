package dev.mergescope.internal.keys;

import dev.mergescope.Analysis;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.KeysEdition;
import dev.mergescope.internal.keys.tree.TeamKey;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor;
import dev.mergescope.internal.kind.KindSetup;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Reading;
import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.internal.kind.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Migrations, API descriptions, lock files and configuration; and all files and folders by their names. */
public final class KeysKind implements FileKind {
    /** JSON is left out, since a history file is JSON too. */
    private static final Set<String> OWN_EXTENSIONS = Set.of("proto", "yml", "yaml", "properties", "toml");

    private static final KindDescriptor DESCRIPTOR = new KindDescriptor(
            "keys",
            "keyed file",
            KeyedIds.PREFIX,
            path -> true,
            path -> OWN_EXTENSIONS.contains(FilePaths.extension(path)),
            Map::of,
            List.of(MergeValidator.OUT_OF_ORDER, MergeValidator.SYNTAX_ERROR),
            Optional.of(KeyElements.EDGE_TYPES),
            KindDescriptor.Matching.MERGED_FILES);

    private final Memo<Step, Effect> effects = new Memo<>(
            1_000_000,
            effect -> 1
                    + effect.changes().size()
                    + effect.needs().size()
                    + effect.paths().size());
    private final List<TeamKey> teamKeys;
    private @Nullable FileTrees trees;

    private record Step(FileTrees trees, String base, String side) {}

    KeysKind(List<TeamKey> teamKeys) {
        this.teamKeys = teamKeys;
    }

    /** Named in {@code META-INF/services}. */
    public static final class Provider implements FileKind.Provider {
        @Override
        public FileKind create(KindSetup setup) {
            return new KeysKind(setup.setting("key").stream().map(TeamKey::of).toList());
        }
    }

    @Override
    public KindDescriptor descriptor() {
        return DESCRIPTOR;
    }

    @Override
    public Reading reading(GitRepository repository, String path, String blob) {
        return KeyFormats.CONFIG.parserOf(path).isPresent() || KeyFormats.isChecked(trees(repository), path, blob)
                ? Reading.WHOLE
                : Reading.NONE;
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        return new KeysExtractor(trees(extraction.repository()), extraction);
    }

    @Override
    public String rules(Map<String, String> notes) {
        String noted = notes.get(KeysExtractor.RULE_GROUPS);
        Predicate<String> isUsed = group -> noted == null || noted.lines().anyMatch(group::equals);
        return Stream.concat(
                        Stream.of(KeyRule.values())
                                .filter(rule -> isUsed.test(rule.group()))
                                .map(KeyRule::cypher),
                        Stream.of(KeysExtractor.DOUBTFUL)
                                .filter(isUsed)
                                .map(group -> RuleFiles.read(KeysKind.class, group + ".cypher")))
                .collect(Collectors.joining("\n"));
    }

    @Override
    public Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        return sides.stream().distinct().collect(Collectors.toMap(side -> side, side -> effect(context, base, side)));
    }

    private Effect effect(CheckContext context, String base, String side) {
        return effects.get(
                new Step(trees(context.repository()), base, side), step -> ChangeEffects.of(step.trees(), base, side));
    }

    @Override
    public Outcome validate(CheckContext context, Pair pair) {
        return new MergeValidator(trees(context.repository()), context.phrases(), pair)
                .outcome((base, side) -> effect(context, base, side));
    }

    @Override
    public Verdict explain(CheckContext context, Candidates candidates) {
        if (context.rules().analyses().contains(Analysis.VIOLATIONS)) {
            UnreadableFiles.warnOf(candidates.versions(), trees(context.repository()), context);
        }
        return new Verdict(new KeyFindings(trees(context.repository()), context).of(candidates), List.of());
    }

    private synchronized FileTrees trees(GitRepository repository) {
        if (trees == null || !trees.repository().equals(repository)) {
            trees = new FileTrees(repository, KeysEdition.CURRENT, teamKeys);
        }
        return trees;
    }
}
