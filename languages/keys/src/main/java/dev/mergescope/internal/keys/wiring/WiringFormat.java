package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.FileTrees;
import dev.mergescope.internal.keys.tree.Fixtures;
import dev.mergescope.internal.keys.tree.ParseResult;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A format whose names come from the wires of Java files. They all share one reading of each file. */
abstract class WiringFormat implements NameFormat {
    private static final Pattern MARK =
            Pattern.compile("values\\(\\)|springframework|dagger\\.|\\.inject\\.|org\\.mapstruct|org\\.immutables|"
                    + GeneratorWires.CALL.pattern());

    static final FileParser<List<Wire>> WIRES = new FileParser.Marked<>(
            MARK, (path, text) -> Optional.of(wiresOf(text)).filter(wires -> !wires.isEmpty()));

    private final Set<Sort> sorts;

    WiringFormat(Set<Sort> sorts) {
        this.sorts = sorts;
    }

    private static List<Wire> wiresOf(String text) {
        boolean hasBuilderCalls = GeneratorWires.CALL.matcher(text).find();
        AnnotatedFile file = AnnotatedFile.of(text, hasBuilderCalls).orElseThrow(UnreadableText::toldElsewhere);
        List<Wire> wires = new ArrayList<>(text.contains("springframework") ? SpringSetting.wiresIn(text) : List.of());
        try {
            file.types().forEach(type -> {
                new SpringWires(file, type, wires).read();
                new DaggerWires(file, type, wires).read();
                new EnumCodes(file, type, wires).read();
                new GeneratorWires(file, type, wires).read();
            });
            if (hasBuilderCalls) {
                GeneratorWires.readBuilderCalls(file, wires);
            }
        } catch (StackOverflowError e) {
            throw UnreadableText.refused("has an expression that is nested too deeply");
        }
        return wires;
    }

    @Override
    public abstract FileNames namesIn(FileTree tree, String path);

    /** Tests are wired in ways of their own. */
    @Override
    public Optional<FileParser<?>> parserOf(String path) {
        return wiresParser(path).map(parser -> parser);
    }

    private Optional<FileParser<List<Wire>>> wiresParser(String path) {
        return parserByName(path).filter(parser -> !Fixtures.isFixture(path));
    }

    private Optional<FileParser<List<Wire>>> parserByName(String path) {
        if (path.contains("/resources/")) {
            return Optional.of(SpringSetting.PARSER)
                    .filter(parser -> sorts.contains(Sort.SETTING)
                            && SpringSetting.FILE.matcher(path).matches());
        }
        if (path.endsWith(".kt") && (sorts.contains(Sort.SPRING_IN_KOTLIN) || sorts.contains(Sort.DAGGER_IN_KOTLIN))) {
            return Optional.of(KotlinWires.PARSER);
        }
        return path.endsWith(".java") ? Optional.of(WIRES) : Optional.empty();
    }

    @Override
    public boolean standsForChecker(String path) {
        return false;
    }

    @Override
    public boolean dependsOnEntriesAlone() {
        return true;
    }

    @Override
    public boolean isAffectedBy(FileChange change, FileTrees trees) {
        return parserOf(change.path()).isPresent()
                && !wiresAt(change.path(), change.before(), trees)
                        .equals(wiresAt(change.path(), change.after(), trees));
    }

    private ParseResult<List<Wire>> wiresAt(String path, @Nullable String blob, FileTrees trees) {
        ParseResult<List<Wire>> all = trees.parse(wiresParser(path).orElseThrow(), path, blob);
        return new ParseResult<>(
                Optional.of(ownOf(all.content()).map(Wire::withoutLine).toList()), all.failure());
    }

    /** A use that cannot be judged stays in the model, so a change to it is noticed. */
    static void addUse(FileNames names, boolean isJudged, String key, String phrase, Wire use) {
        names.add(isJudged ? FileNames.Role.NEEDED : FileNames.Role.TRUSTED, key, phrase, use.line());
    }

    Stream<Wire> wiresIn(FileTree tree, String path) {
        return ownOf(wiresParser(path).flatMap(parser -> tree.read(parser, path)));
    }

    List<Wire> allIn(FileTree tree) {
        return tree.derived(
                this,
                "wires",
                () -> filesIn(tree).stream()
                        .flatMap(file -> wiresIn(tree, file))
                        .toList());
    }

    private Stream<Wire> ownOf(Optional<List<Wire>> wires) {
        return wires.stream().flatMap(List::stream).filter(wire -> sorts.contains(wire.sort()));
    }
}
