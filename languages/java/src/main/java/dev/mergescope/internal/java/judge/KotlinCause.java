package dev.mergescope.internal.java.judge;

import static java.util.Objects.requireNonNull;

import dev.mergescope.Location;
import dev.mergescope.internal.java.extract.KotlinResolver;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.reach.FileEdit;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.JvmLanguage;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import dev.mergescope.internal.kotlin.KotlinError;
import dev.mergescope.internal.kotlin.KotlinOutline;
import dev.mergescope.internal.kotlin.KotlinSignature;
import dev.mergescope.internal.kotlin.KotlinSignature.Trait;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which change gave a line of Kotlin its new error, and whether something unseen could mend it. */
final class KotlinCause {
    private static final Pattern OF_FLAGS = Pattern.compile("OPT_IN.*|UNSUPPORTED.*|INLINE_FROM_HIGHER.*|.*ACTUAL.*");
    private static final Pattern OF_ALL_OPEN = Pattern.compile("FINAL_SUPERTYPE|OVERRIDING_FINAL_MEMBER");
    private static final Pattern ALL_OPEN_PLUGIN =
            Pattern.compile("all-?open|plugin\\.spring|kotlin[-.]spring|>spring<");

    private final KotlinError error;
    private final SourceFile file;
    private final Side result;
    private final KotlinFile earlier;
    private final KotlinResolver resolver;
    private final List<String> lines;
    private final Set<String> words;
    private final Optional<Changed> changed;

    private record Changed(Action action, KotlinSignature signature, SourceFile file, FileEdit edit) {}

    /** {@code earlier} has the error's line, and not the error. */
    KotlinCause(KotlinError error, SourceFile file, Side result, KotlinFile earlier, KotlinResolver resolver) {
        this.error = error;
        this.file = file;
        this.result = result;
        this.earlier = earlier;
        this.resolver = resolver;
        this.lines = file.writtenText().lines().toList();
        Set<String> told = KotlinOutline.wordsIn(error.message());
        this.words = KotlinOutline.wordsIn(lineAt(error.line()) + " " + error.message());
        Set<String> wanted = error.isUnresolved() ? Set.of(error.name()) : withInferred(words, result);
        this.changed = FileEdit.between(earlier.side().snapshot(), result.snapshot()).stream()
                .filter(edit -> edit.files()
                        .anyMatch(any -> !any.isStub() || wanted.stream().anyMatch(any::mentions)))
                .flatMap(KotlinCause::changesOf)
                .filter(change -> wanted.contains(change.signature().name())
                        && !(error.isUnresolved() && change.action() == Action.ADDS))
                .min(Comparator.comparing((Changed change) ->
                                !told.contains(change.signature().name()))
                        .thenComparing(
                                change -> !told.contains(change.signature().ownerName()))
                        .thenComparing(
                                change -> !words.contains(change.signature().name()))
                        .thenComparing(change -> change.action() != Action.CHANGES)
                        .thenComparing(change -> change.file().path()));
    }

    /** With the names that give those among them their types. */
    private static Set<String> withInferred(Set<String> names, Side result) {
        return Closure.of(
                names,
                name -> result.snapshot()
                        .mentioning(name)
                        .filter(any -> KotlinFiles.isCompiled(any.path()))
                        .flatMap(any -> KotlinFiles.signaturesOf(any).stream())
                        .filter(signature ->
                                signature.is(Trait.INFERRED) && signature.name().equals(name))
                        .flatMap(signature -> signature.words().stream()));
    }

    private String lineAt(int line) {
        return line >= 1 && line <= lines.size() ? lines.get(line - 1) : "";
    }

    private static Stream<Changed> changesOf(FileEdit edit) {
        List<KotlinSignature> before = KotlinFiles.signaturesOf(edit.before());
        List<KotlinSignature> after = KotlinFiles.signaturesOf(edit.after());
        Set<String> old = before.stream().map(KotlinSignature::qualifiedName).collect(Collectors.toSet());
        Set<String> now = after.stream().map(KotlinSignature::qualifiedName).collect(Collectors.toSet());
        return Stream.concat(
                KotlinFiles.onlyIn(after, before)
                        .map(added -> new Changed(
                                old.contains(added.qualifiedName()) ? Action.CHANGES : Action.ADDS,
                                added,
                                requireNonNull(edit.after()),
                                edit)),
                KotlinFiles.onlyIn(before, after)
                        .map(gone -> new Changed(
                                now.contains(gone.qualifiedName()) && before.size() <= after.size()
                                        ? Action.CHANGES
                                        : Action.REMOVES,
                                gone,
                                requireNonNull(edit.before()),
                                edit)));
    }

    /** How the compiler recovers on a line that it could not resolve before tells nothing, unless a change names the cause. */
    boolean isAccidental() {
        return earlier.failsAt(error, resolver)
                && (changed.filter(change -> words.contains(change.signature().name()))
                                .isEmpty()
                        || error.restsOnUnknownType());
    }

    /** {@code onSide} leads from a place in the result to the side that has it. */
    Cause cause(UnaryOperator<Location> onSide) {
        return changed.map(change -> {
                    KotlinSignature signature = change.signature();
                    boolean isOld = change.file().equals(change.edit().before());
                    Side side = isOld ? earlier.side() : result;
                    Ids ids = side.snapshot().idsOf(change.file());
                    String id = signature.is(Trait.TYPE) || signature.name().equals(signature.ownerName())
                            ? ids.ofType(signature.is(Trait.TYPE) ? signature.qualifiedName() : signature.owner())
                            : signature.owner().isEmpty()
                                    ? ids.ofType(JvmLanguage.packageMember(signature.name()))
                                    : Ids.ofMember(ids.ofType(signature.owner()), signature.name());
                    Location place = new Location(side.version(), change.file().path(), signature.line());
                    return new Cause(change.action(), id, null, null, isOld ? place : onSide.apply(place));
                })
                .orElse(Cause.UNKNOWN);
    }

    /** {@code changer} is the side that made the change, if that can be taken to compile. */
    Optional<String> doubt(Optional<Side> changer) {
        if (error.isOfSyntax()) {
            return Optional.empty();
        }
        if (OF_FLAGS.matcher(error.code()).matches() || isOpenedByPlugin()) {
            return Optional.of("a flag or a plugin of Kotlin's compiler may allow it");
        }
        if (error.restsOnUnknownType() || hasNewAbsentImport() || bringsAbsentType()) {
            return Optional.of("it rests on a type that is not at hand");
        }
        boolean losesMember =
                changed.filter(change -> !change.signature().owner().isEmpty()).isPresent();
        if ((error.isUnresolved() ? !losesMember : changed.isEmpty())
                && !earlier.side()
                        .snapshot()
                        .build()
                        .hasSameFiles(result.snapshot().build())) {
            return Optional.of("the build changes too, and a library or a plugin may supply it");
        }
        return changer.filter(this::hasSameError)
                .map(side -> "the other side has this error too, so a library or generated code may supply it");
    }

    private boolean isOpenedByPlugin() {
        var build = result.snapshot().build().files();
        return OF_ALL_OPEN.matcher(error.code()).matches()
                && build.blobs().keySet().stream().map(build::textOf).anyMatch(ALL_OPEN_PLUGIN.asPredicate());
    }

    private KotlinResolver.Result merged() {
        return resolver.resolve(file, result.version(), result.snapshot());
    }

    private boolean hasNewAbsentImport() {
        return merged().errors().stream()
                .filter(other -> !earlier.keeps(other))
                .map(other -> lineAt(other.line()).strip())
                .anyMatch(line -> line.startsWith("import ")
                        && (line.contains("*") || words.contains(line.replaceAll(".*\\W(\\w+)\\W*$", "$1"))));
    }

    /** Whether the changed declaration now has a type, or may now be inherited from one, of which nothing is known. */
    private boolean bringsAbsentType() {
        Set<String> absent = absentIn(merged());
        if (changed.filter(change ->
                        change.action() == Action.REMOVES && change.signature().is(Trait.OVERRIDE))
                .filter(change -> !absent.isEmpty() || !change.file().path().endsWith(".kt"))
                .isPresent()) {
            return true;
        }
        Stream<FileEdit> edits = changed.map(change -> Stream.of(change.edit()))
                .orElseGet(() -> FileEdit.between(earlier.side().snapshot(), result.snapshot()).stream());
        return edits.flatMap(KotlinCause::changesOf)
                .filter(change -> change.file().equals(change.edit().after()))
                .filter(change -> change.signature().is(Trait.TYPE)
                        || changed.map(cause -> cause.signature()
                                        .name()
                                        .equals(change.signature().name()))
                                .orElse(true))
                .anyMatch(change -> change.file().path().endsWith(".kt")
                        ? !Collections.disjoint(change.signature().words(), absent) && !isCounted(change)
                        : change.signature().is(Trait.TYPE) && change.file().hasSupertypes());
    }

    /** The number of a function's parameters does not depend on their types. */
    private boolean isCounted(Changed change) {
        return !change.signature().is(Trait.TYPE)
                && Set.of("NO_VALUE_FOR_PARAMETER", "TOO_MANY_ARGUMENTS", "NAMED_PARAMETER_NOT_FOUND")
                        .contains(error.code());
    }

    private Set<String> absentIn(KotlinResolver.Result compiled) {
        return compiled.around().stream()
                .filter(other -> other.isUnresolved() && !other.name().equals(error.name()))
                .map(KotlinError::name)
                .collect(Collectors.toSet());
    }

    private boolean hasSameError(Side changer) {
        String name = changed.map(change -> change.signature().name()).orElse(error.name());
        List<SourceFile> users = changer.snapshot()
                .mentioning(name)
                .filter(user -> KotlinFiles.isCompiled(user.path())
                        && (user.root().equals(file.root())
                                || !user.sameContent(earlier.side().snapshot().find(user.path()))))
                .toList();
        return resolver.resolve(users, changer.version(), changer.snapshot()).values().stream()
                .flatMap(compiled -> compiled.errors().stream())
                .anyMatch(other -> other.identity().equals(error.identity()));
    }
}
