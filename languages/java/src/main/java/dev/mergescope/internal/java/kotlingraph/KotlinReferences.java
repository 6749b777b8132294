package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Resolution.Reference;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Strings;
import dev.mergescope.internal.java.source.TypeDependencies;
import dev.mergescope.internal.kotlin.KotlinElement;
import dev.mergescope.internal.kotlin.KotlinElement.Head;
import dev.mergescope.internal.kotlin.KotlinElement.Mention;
import dev.mergescope.internal.kotlin.KotlinElement.Role;
import dev.mergescope.internal.kotlin.KotlinElement.Sort;
import dev.mergescope.internal.kotlin.KotlinSource;
import dev.mergescope.internal.kotlin.KotlinTerm;
import dev.mergescope.internal.kotlin.KotlinTerm.Selection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the edges of one Kotlin file. */
public final class KotlinReferences {

    private final ProjectTypes types;
    private final KotlinNames names;
    private final Ids ids;
    private final Map<Link, Integer> lines = new LinkedHashMap<>();

    private KotlinReferences(ProjectTypes types, SourceFile file) {
        this.types = types;
        this.names = types.namesIn(file);
        this.ids = names.ids();
    }

    /** {@code java} resolves a Java file of the snapshot. */
    public static Resolution of(SourceFile file, Snapshot snapshot, Function<SourceFile, Resolution> java) {
        KotlinSource source = KotlinFiles.sourceOf(file);
        if (source.failure().isPresent()) {
            return Resolution.empty(source.failure().get());
        }
        try {
            return new KotlinReferences(new ProjectTypes(snapshot, java), file).resolve(source);
        } catch (StackOverflowError tooDeep) {
            return Resolution.empty("has too long a chain of inferred types");
        }
    }

    private Resolution resolve(KotlinSource source) {
        ids.source().outline().imports().forEach(this::linkImport);
        source.elements().stream()
                .filter(element -> element.head().sort() != Sort.ALIAS)
                .forEach(this::linkElement);
        return new Resolution(
                lines.entrySet().stream()
                        .map(found -> new Reference(found.getKey(), found.getValue()))
                        .toList(),
                new TypeDependencies(types.dependencies(), List.of()),
                NameSet.NONE,
                List.of(),
                true,
                null);
    }

    private void linkImport(Import statement) {
        List<KnownType> owners = names.imported(statement.name())
                .map(List::of)
                .orElseGet(() -> statement.onDemand()
                        ? List.of()
                        : names.imported(statement.container())
                                .map(List::of)
                                .orElseGet(() -> names.membersOf(statement.container(), statement.simpleName()).stream()
                                        .map(KnownMember::owner)
                                        .toList()));
        owners.forEach(type -> link(ids.of(statement), Relation.IMPORTS, type.id(), type, statement.line()));
        if (owners.isEmpty()) {
            link(ids.of(statement), Relation.IMPORTS, Ids.ofPackage(statement.container()), null, statement.line());
        }
    }

    private void linkElement(KotlinElement element) {
        Head head = element.head();
        String id = head.member().isEmpty()
                ? ids.ofType(head.type())
                : Ids.ofMember(ids.ofType(head.type()), head.member());
        // The parts of a package's name are no uses.
        Set<KotlinTerm> inPackageNames = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Mention mention : element.mentions()) {
            if (names.meanings().of(mention.term(), head.type()).named().isPresent()) {
                for (KotlinTerm term = mention.term();
                        term instanceof Selection part
                                && !names.meanings()
                                        .of(part.receiver(), head.type())
                                        .prefix()
                                        .isEmpty();
                        term = part.receiver()) {
                    inPackageNames.add(part.receiver());
                }
            }
        }
        element.mentions().stream()
                .filter(mention -> !inPackageNames.contains(mention.term()))
                .forEach(mention -> linkMention(id, head, mention));
        if (head.is("override") && head.sort() == Sort.FUNCTION) {
            names.ownType(head.type()).stream()
                    .flatMap(type -> type.hierarchy().stream().skip(1))
                    .forEach(type -> overriddenIn(type, head)
                            .ifPresent(above -> link(id, Relation.OVERRIDES, above.id(), type, element.line())));
        }
    }

    /** The one of the same signature, or else the only one with as many parameters. */
    private static Optional<KnownMember> overriddenIn(KnownType type, Head head) {
        List<KnownMember> alike = type.members(head.name()).stream()
                .filter(member -> member.isCallable() && !member.modifiers().contains("private"))
                .filter(member -> KnownMember.countIn(member.signature()) == KnownMember.countIn(head.member()))
                .toList();
        return alike.stream()
                .filter(member -> alike.size() == 1 || member.signature().equalsIgnoreCase(head.member()))
                .findFirst();
    }

    private void linkMention(String id, Head head, Mention mention) {
        TermMeaning meaning = names.meanings().of(mention.term(), head.type());
        KnownType named = meaning.named().orElse(null);
        String target = meaning.target();
        if (target.isEmpty()) {
            meaning.named()
                    .ifPresent(type -> link(id, relationTo(type, head, mention), type.id(), type, mention.line()));
        } else if (Ids.memberIn(target).contains("(")) {
            boolean assigns = mention.role() == Role.ASSIGNMENT;
            link(id, Relation.CALLS, assigns ? setterFor(meaning) : target, named, mention.line());
            if (named != null && target.contains(KotlinTerm.CONSTRUCTOR)) {
                link(id, Relation.USES, named.id(), named, mention.line());
            }
        } else {
            if (mention.role() != Role.ASSIGNMENT) {
                link(id, Relation.READS, target, named, mention.line());
            }
            if (mention.role() == Role.ASSIGNMENT || (mention.role() == Role.UPDATE && !meaning.isFinal())) {
                link(id, Relation.WRITES, target, named, mention.line());
            }
        }
    }

    /** For a Java getter that is assigned as a property. */
    private static String setterFor(TermMeaning getter) {
        String name = Ids.nameIn(getter.target()).replaceFirst("^(?:get|is)", "set");
        return TermMeaning.among(getter.named().stream().flatMap(type -> type.allMembers(name).stream()), 1)
                .orElse(TermMeaning.unresolved(name, 1, ""))
                .target();
    }

    /** A class is extended by calling its constructor, which tells it from an interface where a library is absent. */
    private Relation relationTo(KnownType type, Head head, Mention mention) {
        return switch (mention.role()) {
            case ANNOTATION -> Relation.ANNOTATED_WITH;
            case RESULT -> head.sort() == Sort.PROPERTY ? Relation.HAS_TYPE : Relation.RETURNS;
            case SUPERTYPE -> {
                boolean isClass = type.isAbsent()
                        ? lines.keySet().stream()
                                .anyMatch(link -> link.source().equals(ids.ofType(head.type()))
                                        && link.target().startsWith(Ids.ofMember(type.id(), KotlinTerm.CONSTRUCTOR)))
                        : !type.isInterface();
                yield isClass || head.sort() == Sort.INTERFACE ? Relation.EXTENDS : Relation.IMPLEMENTS;
            }
            default -> Relation.USES;
        };
    }

    private void link(String source, Relation relation, String target, @Nullable KnownType declaring, int line) {
        lines.putIfAbsent(new Link(Strings.shared(source), relation, Strings.shared(target)), line);
        Optional.ofNullable(declaring)
                .flatMap(KnownType::file)
                .filter(file -> !file.path().equals(ids.source().path()))
                .ifPresent(file -> lines.putIfAbsent(
                        new Link(
                                ids.file(),
                                Relation.DEPENDS_ON,
                                types.idsOf(file).file()),
                        line));
    }
}
