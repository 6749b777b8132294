package dev.mergescope.internal.java.extract;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.store.StoredElement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hashes the lines of a file's declarations, so that an element's log sees edits. The recipe is part of the store's format. */
record Fingerprints(List<String> lines, String module) {
    Fingerprints(SourceFile file) {
        this(file.text().lines().map(String::strip).toList(), file.module());
    }

    String ofFile() {
        return of(lines.stream());
    }

    /** With the annotations above it. Its own name is left out, so that it is known again after a rename. */
    String of(Declaration declaration) {
        int end = Math.max(0, Math.min(lines.size(), declaration.lastLine()));
        int start = Math.max(0, Math.min(end, declaration.line() - 1));
        while (start > 0 && lines.get(start - 1).matches("@[^;{}]*")) {
            start--;
        }
        String name =
                declaration.kind() == Declaration.Kind.CONSTRUCTOR ? declaration.simpleTypeName() : declaration.name();
        return of(lines.subList(start, end).stream().map(line -> line.replace(name, "\0")));
    }

    private String of(Stream<String> some) {
        return Long.toHexString(StoredElement.digest(
                        some.filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"))))
                + " " + module;
    }
}
