package dev.mergescope.internal.java.ecj;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem.Excuse;
import dev.mergescope.internal.java.source.Problem.Way;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;

/** Finds what could supply a name that does not resolve. */
final class Excuses {
    private static final Excuse LOMBOK = new Excuse(Way.GENERATOR, "Lombok");
    private static final Set<String> LOMBOK_NAMES =
            Set.of("builder", "toBuilder", "build", "canEqual", "of", "log", "Fields", Declaration.CONSTRUCTOR_NAME);

    private final Inspection inspection;

    Excuses(Inspection inspection) {
        this.inspection = inspection;
    }

    /** For a name without a qualifier. */
    Set<Excuse> ofSimpleName(String name, boolean mayBeType, Scope scope) {
        Optional<Import> single = inspection.importOf(name).filter(statement -> mayBeType || statement.isStatic());
        if (single.isPresent()
                && (!single.get().isStatic() || isOpen(single.get().container()))) {
            return Set.of(new Excuse(Way.IMPORT, single.get().name()));
        }
        Set<Excuse> excuses = new HashSet<>();
        for (Import statement : inspection.outline().imports()) {
            boolean applies = statement.onDemand() && (mayBeType || statement.isStatic());
            if (applies && !inspection.session().hasPackage(statement.name()) && isOpen(statement.name())) {
                excuses.add(new Excuse(statement.isStatic() ? Way.STATIC_WILDCARD : Way.WILDCARD, statement.name()));
            }
        }
        for (ReferenceBinding type = scope.enclosingSourceType(); type != null; type = type.enclosingType()) {
            excuses.addAll(ofMember(name, type));
        }
        return excuses;
    }

    /** Unless the label is imported, nothing but an enum is as likely to have it, whatever else is absent. */
    Set<Excuse> ofOpenLabel(String name, Scope scope) {
        return inspection.importOf(name).filter(Import::isStatic).isPresent()
                ? ofSimpleName(name, false, scope)
                : Set.of(new Excuse(Way.SELECTOR, "the type of the switch"));
    }

    /** For a member that a type seems to lack. */
    Set<Excuse> ofMember(String name, ReferenceBinding type) {
        Set<Excuse> excuses = new HashSet<>();
        boolean inherited = !name.equals(Declaration.CONSTRUCTOR_NAME);
        if (inherited) {
            Absence.absentSupertypes(type).forEach(absent -> excuses.add(new Excuse(Way.SUPERTYPE, absent)));
        }
        for (ReferenceBinding owner : inherited ? Absence.hierarchy(type) : List.of(type)) {
            if (inspection
                    .bindings()
                    .fileOf(owner)
                    .filter(file -> mayGenerate(file.outline(), name))
                    .isPresent()) {
                excuses.add(LOMBOK);
            }
        }
        return excuses;
    }

    Optional<ReferenceBinding> typeNamed(String qualifiedName) {
        char[][] tokens = CharOperation.splitOn('.', qualifiedName.toCharArray());
        Binding found = inspection.unit().scope.getImport(tokens, false, 0);
        return found instanceof ReferenceBinding type && type.isValidBinding() && !Absence.isAbsent(type)
                ? Optional.of(type)
                : Optional.empty();
    }

    /** Whether the type may have members that are not known. */
    private boolean isOpen(String typeName) {
        return typeNamed(typeName)
                .map(type -> !ofMember("builder", type).isEmpty())
                .orElse(true);
    }

    /** Lombok names most of what it generates after a field, so a getter goes when its field does. */
    private static boolean mayGenerate(Outline outline, String name) {
        if (!outline.usesLombok()) {
            return false;
        }
        if (LOMBOK_NAMES.contains(name)
                || name.contains("Builder")
                || List.of("Delegate", "Singular", "prefix", "staticName", "staticConstructor", "builderMethodName")
                        .stream()
                        .anyMatch(outline.identifiers()::contains)) {
            return true;
        }
        return outline.declarations().stream()
                .filter(declaration -> declaration.kind() == Declaration.Kind.FIELD)
                .anyMatch(field -> field.name().equals(name) || isAccessorOf(name, field.name()));
    }

    private static boolean isAccessorOf(String name, String field) {
        return Stream.of("get", "set", "is", "with")
                .filter(name::startsWith)
                .map(prefix -> name.substring(prefix.length()))
                .anyMatch(rest -> rest.equalsIgnoreCase(field) || ("is" + rest).equalsIgnoreCase(field));
    }
}
