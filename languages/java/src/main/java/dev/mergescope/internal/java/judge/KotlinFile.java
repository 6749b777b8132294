package dev.mergescope.internal.java.judge;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.LineMap;
import dev.mergescope.internal.java.extract.KotlinResolver;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kotlin.KotlinError;
import java.util.List;

/**
 * A merged Kotlin file as one side has it. Its methods take the lines and errors of the merged file.
 *
 * @param lines leads from the merged file to this one
 */
record KotlinFile(Side side, SourceFile file, LineMap lines) {
    KotlinResolver.Result compiledBy(KotlinResolver resolver) {
        return resolver.resolve(file, side.version(), side.snapshot());
    }

    boolean keeps(KotlinError error) {
        return lines.keeps(error.line());
    }

    Location locate(KotlinError error) {
        return new Location(side.version(), file.path(), lines.map(error.line()));
    }

    /** Whether it has the error on the same line, or as often as the merged file has. */
    boolean has(KotlinError error, List<KotlinError> inMerge, KotlinResolver resolver) {
        List<KotlinError> same = compiledBy(resolver).errors().stream()
                .filter(own -> own.identity().equals(error.identity()))
                .toList();
        return same.stream().anyMatch(own -> own.line() == lines.map(error.line()))
                || same.size()
                        >= inMerge.stream()
                                .filter(other -> other.identity().equals(error.identity()))
                                .count();
    }

    /** Whether the compiler had any trouble with the error's line. */
    boolean failsAt(KotlinError error, KotlinResolver resolver) {
        return compiledBy(resolver).errors().stream().anyMatch(own -> own.line() == lines.map(error.line()));
    }
}
