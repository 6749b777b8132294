package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.kotlin.KotlinTerm;
import dev.mergescope.internal.kotlin.KotlinTerm.Name;
import dev.mergescope.internal.kotlin.KotlinTerm.Selection;
import dev.mergescope.internal.kotlin.KotlinTerm.Super;
import dev.mergescope.internal.kotlin.KotlinTerm.TypeName;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out what the terms of one file stand for, each once. */
final class KotlinMeanings {

    private static final Set<String> GIVE_THEIR_RECEIVER = Set.of("apply", "also", "takeIf", "takeUnless");
    private static final Set<String> SCOPE_FUNCTIONS = Set.of("let", "run", "with", "use");
    private static final Pattern LIBRARY_PACKAGE =
            Pattern.compile("(?:com|org|net|io|javax|jakarta|androidx?|kotlinx?)\\..*");

    private final KotlinNames names;
    private final Map<String, IdentityHashMap<KotlinTerm, TermMeaning>> known = new HashMap<>();

    KotlinMeanings(KotlinNames names) {
        this.names = names;
    }

    TermMeaning of(KotlinTerm term, String owner) {
        IdentityHashMap<KotlinTerm, TermMeaning> inOwner = known.computeIfAbsent(owner, key -> new IdentityHashMap<>());
        // The entry also ends a cycle of inferred types.
        TermMeaning meaning = inOwner.putIfAbsent(term, TermMeaning.NONE);
        if (meaning == null) {
            meaning = workOut(term, owner);
            inOwner.put(term, meaning);
        }
        return meaning;
    }

    private TermMeaning workOut(KotlinTerm term, String owner) {
        if (term instanceof TypeName type) {
            return TermMeaning.ofType(typeOf(type.parts(), owner));
        } else if (term instanceof Name name) {
            return ofName(name, owner);
        } else if (term instanceof Selection selection) {
            return ofSelection(selection, owner);
        }
        return TermMeaning.NONE;
    }

    private Optional<KnownType> typeOf(List<String> parts, String owner) {
        Optional<KnownType> type = names.typeNamed(parts.get(0), owner);
        if (type.isEmpty()
                && parts.size() > 1
                && Character.isLowerCase(parts.get(0).charAt(0))) {
            return names.imported(String.join(".", parts));
        }
        for (String part : parts.subList(1, parts.size())) {
            type = type.flatMap(outer -> outer.nested(part));
        }
        return type;
    }

    private TermMeaning ofName(Name use, String owner) {
        String name = use.name();
        boolean isCapitalized = Character.isUpperCase(name.charAt(0));
        List<Optional<KnownType>> receivers = Stream.concat(
                        use.receivers().stream()
                                .map(receiver -> of(receiver, owner).type()),
                        names.around(owner).stream().map(Optional::of))
                .toList();
        boolean mayBeHidden = false;
        for (int index = 0; index < receivers.size(); index++) {
            Optional<KnownType> receiver = receivers.get(index);
            // A receiver of an unknown type may have any member.
            if (receiver.isEmpty() && !isCapitalized) {
                return withoutMember(Optional.empty(), name, use.arguments(), name);
            }
            Optional<TermMeaning> member = receiver.flatMap(type -> memberOf(type, name, use.arguments(), owner));
            if (member.isPresent()) {
                return mayBeHidden ? TermMeaning.unresolved(name, use.arguments(), "") : member.get();
            }
            mayBeHidden |= !isCapitalized
                    && index < use.receivers().size()
                    && receiver.filter(KotlinMeanings::extendsLibrary).isPresent();
        }
        return firstAmong(
                        names.membersInFile(name), member -> member.extension().isEmpty(), use.arguments())
                .or(() -> names.typeNamed(name, owner).map(type -> created(type, use.arguments())))
                .or(() -> names.importsOf(name).findFirst().map(dotted -> ofLibrary(dotted, use.arguments())))
                .orElseGet(() -> withoutMember(
                        receivers.stream().findFirst().flatMap(first -> first), name, use.arguments(), name));
    }

    private static boolean extendsLibrary(KnownType type) {
        return type.hierarchy().stream()
                .anyMatch(any -> any.isAbsent() && !any.id().startsWith("kotlin."));
    }

    /** The class of a library's function is not known, but its package is. */
    private TermMeaning ofLibrary(String dotted, int arguments) {
        String container = KotlinNames.outerOf(dotted);
        String name = dotted.substring(dotted.lastIndexOf('.') + 1);
        KnownType owner = names.imported(container).orElse(OutsideType.absent(container + "." + Ids.UNKNOWN_OWNER));
        return owner.isAbsent() && names.membersOf(container, name).isEmpty()
                ? TermMeaning.ofAbsent(owner, name, arguments)
                : TermMeaning.unresolved(name, arguments, "");
    }

    /** Kotlin's scope functions make no edge. */
    private static TermMeaning withoutMember(Optional<KnownType> receiver, String name, int arguments, String prefix) {
        boolean isOfKotlin = arguments > 0 && (SCOPE_FUNCTIONS.contains(name) || GIVE_THEIR_RECEIVER.contains(name));
        return isOfKotlin
                ? new TermMeaning(
                        "", Optional.empty(), receiver.filter(any -> GIVE_THEIR_RECEIVER.contains(name)), "", false)
                : TermMeaning.unresolved(name, arguments, prefix);
    }

    /** For a type's name, which is its constructor's too. */
    private static TermMeaning created(KnownType type, int arguments) {
        if (arguments == KotlinTerm.NOT_CALLED) {
            return TermMeaning.ofType(Optional.of(type));
        }
        return TermMeaning.among(type.members(KotlinTerm.CONSTRUCTOR).stream(), arguments)
                .orElseGet(() -> type.isAbsent()
                        ? TermMeaning.ofAbsent(type, KotlinTerm.CONSTRUCTOR, arguments)
                        : TermMeaning.ofType(Optional.of(type)));
    }

    private TermMeaning ofSelection(Selection use, String owner) {
        String name = use.name();
        int arguments = use.arguments();
        if (use.receiver() instanceof Super) {
            return TermMeaning.among(
                            names.ownType(owner).stream()
                                    .flatMap(type -> type.supertypes().stream())
                                    .flatMap(type -> type.allMembers(name).stream()),
                            arguments)
                    .orElseGet(() -> name.equals(KotlinTerm.CONSTRUCTOR)
                            ? TermMeaning.NONE
                            : withoutMember(Optional.empty(), name, arguments, ""));
        }
        TermMeaning receiver = of(use.receiver(), owner);
        if (receiver.type().isEmpty()) {
            return inPackage(receiver.prefix(), name, arguments);
        }
        KnownType type = receiver.type().get();
        if (name.equals(KotlinTerm.CONSTRUCTOR)) {
            return created(type, arguments);
        }
        boolean isTypeName = receiver.namesType() && !(use.receiver() instanceof TypeName);
        return Stream.concat(type.companion().filter(any -> isTypeName).stream(), Stream.of(type))
                .flatMap(holder -> memberOf(holder, name, arguments, owner).stream())
                .findFirst()
                .or(() -> type.nested(name)
                        .filter(any -> isTypeName || !type.isAbsent())
                        .map(nested -> created(nested, arguments)))
                .orElseGet(() -> beyondMembers(type, name, arguments));
    }

    private TermMeaning beyondMembers(KnownType type, String name, int arguments) {
        TermMeaning unknown = withoutMember(Optional.of(type), name, arguments, "");
        // Any value may have been cast, and an absent type may be what an extension of the project asks for.
        boolean isLibrarys = type.isAbsent()
                && !type.id().equals("kotlin.Any")
                && names.membersInFile(name).stream().allMatch(List::isEmpty);
        return isLibrarys && !unknown.target().isEmpty() ? TermMeaning.ofAbsent(type, name, arguments) : unknown;
    }

    private TermMeaning inPackage(String prefix, String name, int arguments) {
        if (prefix.isEmpty()) {
            return name.equals(KotlinTerm.CONSTRUCTOR)
                    ? TermMeaning.NONE
                    : withoutMember(Optional.empty(), name, arguments, "");
        }
        return TermMeaning.among(names.membersOf(prefix, name).stream(), arguments)
                .or(() -> names.imported(prefix + "." + name)
                        .filter(type -> !type.isAbsent()
                                || LIBRARY_PACKAGE.matcher(prefix + ".").matches())
                        .map(type -> created(type, arguments)))
                .orElseGet(() -> withoutMember(Optional.empty(), name, arguments, prefix + "." + name));
    }

    /** A member wins over a Java getter, and that over an extension. */
    private Optional<TermMeaning> memberOf(KnownType type, String name, int arguments, String owner) {
        Predicate<KnownMember> extendsIt = member -> member.extension()
                .filter(extended -> extended.get()
                        .map(wanted -> wanted.id().equals("kotlin.Any")
                                || type.hierarchy().contains(wanted))
                        .orElse(true))
                .isPresent();
        List<KnownMember> members = type.allMembers(name).stream()
                .filter(member -> member.extension().isEmpty())
                .filter(member -> member.owner() instanceof TypeInKotlin
                        || !member.modifiers().contains("private"))
                .toList();
        return TermMeaning.among(members.stream(), arguments)
                .or(() -> arguments == KotlinTerm.NOT_CALLED ? getterOf(type, name) : Optional.empty())
                .or(() -> TermMeaning.among(
                        names.around(owner).stream()
                                .flatMap(outer -> outer.allMembers(name).stream())
                                .filter(extendsIt),
                        arguments))
                .or(() -> firstAmong(names.membersInFile(name), extendsIt, arguments));
    }

    private static Optional<TermMeaning> getterOf(KnownType type, String name) {
        String getter =
                name.matches("is\\p{Lu}.*") ? name : "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
        return type.hierarchy().stream()
                        .anyMatch(any -> !(any instanceof TypeInKotlin)
                                && !any.members(getter).isEmpty())
                ? TermMeaning.among(type.allMembers(getter).stream(), 0)
                : Optional.empty();
    }

    private static Optional<TermMeaning> firstAmong(
            List<List<KnownMember>> groups, Predicate<KnownMember> wanted, int arguments) {
        return groups.stream()
                .flatMap(group -> TermMeaning.among(group.stream().filter(wanted), arguments).stream())
                .findFirst();
    }
}
