package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Closure;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A type that Kotlin code can name. */
sealed interface KnownType permits TypeInKotlin, TypeInJava, OutsideType {

    String id();

    /** Nothing for the JDK and libraries. */
    Optional<SourceFile> file();

    /** Its own, without inherited ones. */
    List<KnownMember> members(String name);

    List<KnownType> supertypes();

    Optional<KnownType> nested(String name);

    boolean isInterface();

    default Optional<KnownType> companion() {
        return Optional.empty();
    }

    /** Whether nothing is known of its members. */
    default boolean isAbsent() {
        return false;
    }

    /** Itself and its supertypes, the nearest first. */
    default Set<KnownType> hierarchy() {
        return Closure.of(List.of(this), type -> type.supertypes().stream());
    }

    /** Constructors are not inherited. */
    default List<KnownMember> allMembers(String name) {
        return name.equals(KotlinTerm.CONSTRUCTOR)
                ? members(name)
                : hierarchy().stream()
                        .flatMap(type -> type.members(name).stream())
                        .toList();
    }
}
