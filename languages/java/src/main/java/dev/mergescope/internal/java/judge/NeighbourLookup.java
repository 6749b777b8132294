package dev.mergescope.internal.java.judge;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.JvmLanguage;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.stubs.NeighbourNames;
import dev.mergescope.internal.stubs.NeighbourNames.Use;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what the names in a Kotlin, Scala or Groovy file mean among the files of one snapshot. */
record NeighbourLookup(SourceFile file, JvmLanguage language, NeighbourNames names, Snapshot snapshot) {
    /**
     * A top-level declaration of the project.
     *
     * @param type its name in the stub, if it is no type
     * @param rest the parts of the name that follow it
     */
    record Meaning(SourceFile file, String name, String type, List<String> rest) {
        String qualifiedName() {
            return file.qualify(name);
        }
    }

    static Optional<NeighbourLookup> of(SourceFile file, Snapshot snapshot) {
        return JvmLanguage.of(file.path())
                .map(language -> new NeighbourLookup(file, language, language.namesIn(file.writtenText()), snapshot));
    }

    boolean has(Use use) {
        return same(use).isPresent();
    }

    Optional<Use> same(Use use) {
        return names.uses().stream()
                .filter(own -> own.isImport() == use.isImport() && own.parts().equals(use.parts()))
                .findFirst();
    }

    /** Whether the file itself tells what the first part of the name means, by an import or a declaration. */
    boolean settles(Use use) {
        String first = use.parts().get(0);
        boolean relative = !use.isImport() || language == JvmLanguage.SCALA;
        return relative
                && (names.declared().contains(first)
                        || (names.imports().containsKey(first)
                                && !(use.isImport() && use.parts().size() == 1)));
    }

    Optional<Meaning> meaningOf(Use use) {
        List<String> starts = new ArrayList<>(List.of(""));
        if (language == JvmLanguage.SCALA || (!use.isImport() && use.parts().size() == 1)) {
            starts.addAll(names.packages());
            for (String wildcard : names.wildcards().stream().sorted().toList()) {
                starts.add(wildcard);
                if (language == JvmLanguage.SCALA) {
                    names.packages().forEach(open -> starts.add(open + "." + wildcard));
                }
            }
        }
        return starts.stream()
                .filter(start -> !start.isEmpty()
                        || use.parts().size() > 1
                        || names.packages().isEmpty())
                .flatMap(start -> meaningIn(start, use.parts()).stream())
                .findFirst();
    }

    private Optional<Meaning> meaningIn(String start, List<String> parts) {
        String prefix = start.isEmpty() ? "" : start + ".";
        for (int index = 0; index < parts.size(); index++) {
            String name = parts.get(index);
            for (String type : List.of(name, JvmLanguage.packageMember(name))) {
                Optional<SourceFile> declaring = snapshot.declaring(prefix + type, file.root());
                if (declaring.isPresent()) {
                    return Optional.of(
                            new Meaning(declaring.get(), name, type, parts.subList(index + 1, parts.size())));
                }
            }
            prefix += name + ".";
        }
        return Optional.empty();
    }

    /** The id of the member that an import names after its type, if that type declares it. */
    Optional<String> memberOf(Meaning meaning) {
        Ids ids = snapshot.idsOf(meaning.file());
        return meaning.rest().stream()
                .limit(1)
                .flatMap(name -> meaning.file().outline().declarations().stream()
                        .filter(declared -> declared.name().equals(name)
                                && declared.type().equals(meaning.type() + (declared.isType() ? "." + name : ""))))
                .map(ids::of)
                .findFirst();
    }

    /** False only if the type's file shows no way in which it could have the member. */
    static boolean mayHaveMember(Meaning meaning) {
        SourceFile declaring = meaning.file();
        return Stream.of(declaring.scan().identifiers(), declaring.outline().identifiers())
                        .anyMatch(identifiers ->
                                identifiers.contains(meaning.rest().get(0)))
                || declaring.hasSupertypes()
                || !declaring.isReadable();
    }
}
