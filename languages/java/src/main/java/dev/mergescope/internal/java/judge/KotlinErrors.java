package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.java.extract.KotlinResolver;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the errors of Kotlin's front end that are new in a merge: those on a line that compiled in an earlier version. */
record KotlinErrors(MergedPair pair, Side result, KotlinResolver resolver, Shortfalls shortfalls) {
    /** No plugin and no flag mends these, so they count in new code too if all of its names are resolved. */
    private static final Pattern PLAIN_FAULT = Pattern.compile(
            "NO_VALUE_FOR_PARAMETER|TOO_MANY_ARGUMENTS|NAMED_PARAMETER_NOT_FOUND|NO_ELSE_IN_WHEN|NOTHING_TO_OVERRIDE"
                    + "|(?:RETURN|INITIALIZER)_TYPE_MISMATCH");

    private record Merged(SourceFile file, KotlinResolver.Result compiled, List<KotlinFile> sides) {}

    List<NewError> in(List<SourceFile> reached) {
        List<SourceFile> files =
                reached.stream().filter(file -> !isAsOnASide(file)).toList();
        List<Merged> failing = resolver.resolve(files, result.version(), result.snapshot()).entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(SourceFile::path)))
                .filter(file -> !file.getValue().errors().isEmpty()
                        || file.getValue().syntaxError().isPresent())
                .map(file ->
                        new Merged(file.getKey(), file.getValue(), on(Stream.of(pair.left, pair.right), file.getKey())))
                .toList();
        // The sides take less time in batches too.
        for (Side side : List.of(pair.left, pair.right)) {
            resolver.resolve(
                    failing.stream()
                            .flatMap(merged -> merged.sides().stream()
                                    .filter(own -> own.side().equals(side)
                                            && merged.compiled().errors().stream()
                                                    .anyMatch(own::keeps)))
                            .map(KotlinFile::file)
                            .toList(),
                    side.version(),
                    side.snapshot());
        }
        return failing.stream().flatMap(merged -> errorsOf(merged).stream()).toList();
    }

    private boolean isAsOnASide(SourceFile file) {
        return pair.judgedAgainst().stream()
                .anyMatch(side -> file.sameContent(side.snapshot().find(file.path()))
                        && resolver.inputOf(side.snapshot().file(file.path()), side.version(), side.snapshot())
                                == resolver.inputOf(file, result.version(), result.snapshot()));
    }

    private List<KotlinFile> on(Stream<Side> sides, SourceFile merged) {
        return sides.flatMap(side -> pair.counterpart(merged, result.snapshot(), side).stream()
                        .map(file -> new KotlinFile(side, file, new LineMap(merged.content(), file.content()))))
                .toList();
    }

    private List<NewError> errorsOf(Merged merged) {
        List<NewError> found = new ArrayList<>();
        merged.compiled().errors().forEach(error -> judge(error, merged).ifPresent(found::add));
        Optional<KotlinError> syntax = merged.compiled().syntaxError();
        if (syntax.isPresent() && found.isEmpty()) {
            shortfalls.unjudged(
                    merged.file(),
                    "cannot be compiled, as Kotlin 2.4 cannot parse "
                            + SourceFile.fileName(syntax.get().path()) + ":"
                            + syntax.get().line()
                            + "; mend that, or leave it out with --exclude");
        }
        // What fails to resolve makes the code after it fail too.
        boolean hasCertain = found.stream().anyMatch(NewError::isCertain);
        Map<Location, List<NewError>> byLine = found.stream()
                .filter(error -> error.isCertain() || !hasCertain)
                .collect(Collectors.groupingBy(NewError::location));
        return byLine.values().stream()
                .map(same -> same.stream()
                        .min(Comparator.comparing(error -> error.cause().id() == null))
                        .orElseThrow())
                .sorted(Comparator.comparing(error -> error.location().line()))
                .toList();
    }

    private Optional<NewError> judge(KotlinError error, Merged merged) {
        List<KotlinFile> keeping =
                merged.sides().stream().filter(side -> side.keeps(error)).toList();
        List<KotlinFile> having = keeping.stream()
                .filter(side -> side.has(error, merged.compiled().errors(), resolver))
                .toList();
        if (keeping.isEmpty()
                || having.stream().anyMatch(side -> pair.judgedAgainst().contains(side.side()))) {
            return Optional.empty();
        }
        boolean own = !having.isEmpty();
        Optional<KotlinFile> earlier = Stream.concat(
                        keeping.stream().filter(side -> !having.contains(side)),
                        on(own ? pair.beforeTrunkWasMerged() : Stream.empty(), merged.file()).stream()
                                .filter(side -> side.keeps(error)
                                        && !side.has(error, merged.compiled().errors(), resolver)))
                .filter(side -> side.compiledBy(resolver).syntaxError().isEmpty())
                .findFirst();
        if (earlier.isEmpty()) {
            return own ? inNewCode(error, merged, having.get(0)) : withoutComparison(merged);
        }
        KotlinCause cause = new KotlinCause(error, merged.file(), result, earlier.get(), resolver);
        if (cause.isAccidental()) {
            return Optional.empty();
        }
        // A branch that has the error by itself cannot show that it is harmless.
        Optional<Side> changer =
                Optional.of(pair.opposite(earlier.get().side())).filter(side -> !own || side.equals(pair.left));
        Location place = (own ? having.get(0) : earlier.get()).locate(error);
        return Optional.of(newError(
                error,
                merged.file(),
                place,
                cause.cause(pair::onSide),
                cause.doubt(changer).orElse(null),
                own));
    }

    private Optional<NewError> withoutComparison(Merged merged) {
        shortfalls.unjudged(merged.file(), "cannot be compared with a side, on which Kotlin 2.4 cannot parse a file");
        return Optional.empty();
    }

    private Optional<NewError> inNewCode(KotlinError error, Merged merged, KotlinFile branch) {
        if (PLAIN_FAULT.matcher(error.code()).matches()
                && merged.compiled().around().stream()
                        .noneMatch(any -> any.isUnresolved()
                                || any.restsOnUnknownType()
                                || any.code().contains("ACTUAL"))) {
            return Optional.of(newError(error, merged.file(), branch.locate(error), Cause.UNKNOWN, null, true));
        }
        shortfalls.remark(
                "Errors in new Kotlin code were put down to absent libraries, plugins or generated code",
                merged.file().path());
        return Optional.empty();
    }

    private NewError newError(
            KotlinError error, SourceFile file, Location place, Cause cause, @Nullable String doubt, boolean own) {
        Ids ids = result.snapshot().idsOf(file);
        String message = error.message().replaceFirst("\\.$", "");
        Problem problem = new Problem(Problem.Kind.OTHER, error.name(), error.code(), Set.of(), error.line(), message);
        return new NewError(problem, file.name(), ids.file(), place, cause, doubt, own);
    }
}
