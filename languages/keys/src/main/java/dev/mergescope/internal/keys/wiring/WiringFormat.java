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
            Pattern.compile("values\\(\\)|springframework|dagger\\.|\\.inject\\.|org\\.mapstruct"
                    + "|org\\.immutables|Immutable(?!List|Map|Set|Sorted|Multi|Bi|Table)\\w{1,60}\\.builder");

    static final FileParser<List<Wire>> WIRES = new FileParser.Marked<>(
            MARK, (path, text) -> Optional.of(wiresOf(text)).filter(wires -> !wires.isEmpty()));

    private static final Pattern SPRING_IN_KOTLIN =
            Pattern.compile("@(?:Component|Service|Repository|(?:Rest)?Controller|Bean|\\w{3,7}Mapping)\\b.*");
    private static final FileParser<List<Wire>> KOTLIN = new FileParser.Marked<>(
            Pattern.compile("org\\.springframework"),
            (path, text) -> Optional.of(SPRING_IN_KOTLIN
                    .matcher(text)
                    .results()
                    .map(annotation -> new Wire(Sort.IN_KOTLIN, annotation.group(), "", "", 1))
                    .toList()));

    private final Set<Sort> sorts;

    WiringFormat(Set<Sort> sorts) {
        this.sorts = sorts;
    }

    private static List<Wire> wiresOf(String text) {
        AnnotatedFile file = AnnotatedFile.of(text, text.contains(".builder()") && text.contains("Immutable"))
                .orElseThrow(UnreadableText::toldElsewhere);
        List<Wire> wires = new ArrayList<>();
        file.types().forEach(type -> {
            new SpringWires(file, type, wires).read();
            new DaggerWires(file, type, wires).read();
            new EnumCodes(file, type, wires).read();
            new GeneratorWires(file, type, wires).read();
        });
        try {
            GeneratorWires.readBuilderCalls(file, wires);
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
        boolean isKotlin = path.endsWith(".kt") && sorts.contains(Sort.IN_KOTLIN);
        return (isKotlin || path.endsWith(".java")) && !Fixtures.isFixture(path) && !path.contains("/resources/")
                ? Optional.of(isKotlin ? KOTLIN : WIRES)
                : Optional.empty();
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
