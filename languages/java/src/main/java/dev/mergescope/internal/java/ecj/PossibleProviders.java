package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.dotted;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem.PossibleProvider;
import dev.mergescope.internal.java.source.Problem.Via;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.Scope;

/** Finds what could supply a name that does not resolve. */
record PossibleProviders(Inspection inspection) {
    static final PossibleProvider LOMBOK = new PossibleProvider(Via.GENERATOR, "Lombok");
    private static final Set<String> LOMBOK_NAMES =
            Set.of("builder", "toBuilder", "build", "canEqual", "of", "log", "Fields", Declaration.CONSTRUCTOR_NAME);

    /** With these, Lombok may add a member of any name. */
    private static final NameSet RENAMING = NameSet.of(
            List.of("Delegate", "Singular", "prefix", "staticName", "staticConstructor", "builderMethodName"));

    /** For a name without a qualifier. */
    Set<PossibleProvider> ofSimpleName(String name, boolean mayBeType, Scope scope) {
        Optional<Import> single = inspection.importOf(name).filter(statement -> mayBeType || statement.isStatic());
        if (single.isPresent()
                && (!single.get().isStatic() || isOpen(single.get().container()))) {
            return Set.of(new PossibleProvider(Via.IMPORT, single.get().name()));
        }
        Set<PossibleProvider> providers = new HashSet<>(ofLaterApi("java.lang." + name));
        for (Import statement : inspection.outline.imports()) {
            if (statement.onDemand()) {
                providers.addAll(ofLaterApi(statement.name() + "." + name));
            }
            boolean applies = statement.onDemand() && (mayBeType || statement.isStatic());
            if (applies && !inspection.session.hasPackage(statement.name()) && isOpen(statement.name())) {
                providers.add(new PossibleProvider(
                        statement.isStatic() ? Via.STATIC_WILDCARD : Via.WILDCARD, statement.name()));
            }
        }
        for (ReferenceBinding type = scope.enclosingSourceType(); type != null; type = type.enclosingType()) {
            providers.addAll(ofMember(name, type));
        }
        return providers;
    }

    /** An absent class is one class, whether it is named by its import or in full. */
    Set<PossibleProvider> ofQualifiedName(String name) {
        if (!ofLaterApi(name).isEmpty()) {
            return ofLaterApi(name);
        }
        return inspection.outline.imports().stream()
                .filter(statement -> !statement.onDemand() && (statement.name() + ".").startsWith(name + "."))
                .map(statement -> new PossibleProvider(Via.IMPORT, statement.name()))
                .collect(Collectors.toSet());
    }

    Set<PossibleProvider> ofLaterApi(String qualifiedName) {
        return inspection.session.laterApi.providersOf(qualifiedName);
    }

    /** Unless the label is imported, nothing but an enum is as likely to have it, whatever else is absent. */
    Set<PossibleProvider> ofOpenLabel(String name, Scope scope) {
        return inspection.importOf(name).filter(Import::isStatic).isPresent()
                ? ofSimpleName(name, false, scope)
                : Set.of(new PossibleProvider(Via.SELECTOR, "the type of the switch"));
    }

    /** For a member that a type seems to lack. */
    Set<PossibleProvider> ofMember(String name, ReferenceBinding type) {
        Set<PossibleProvider> providers = new HashSet<>();
        boolean inherited = !name.equals(Declaration.CONSTRUCTOR_NAME);
        if (inherited) {
            AbsentTypes.absentSupertypes(type)
                    .forEach(absent -> providers.add(new PossibleProvider(Via.SUPERTYPE, absent)));
        }
        for (ReferenceBinding owner : inherited ? AbsentTypes.hierarchy(type) : List.of(type)) {
            if (owner.isBinaryBinding() && !AbsentTypes.isAbsent(owner)) {
                providers.addAll(ofLaterApi(dotted(owner.compoundName).replace('$', '.') + "." + name));
            }
            inspection
                    .bindings
                    .fileOf(owner)
                    .filter(file -> mayGenerate(file.outline(), name))
                    .ifPresent(file -> providers.add(LOMBOK));
        }
        return providers;
    }

    Optional<ReferenceBinding> typeNamed(String qualifiedName) {
        char[][] tokens = CharOperation.splitOn('.', qualifiedName.toCharArray());
        Binding found = inspection.unit.scope.getImport(tokens, false, 0);
        return found instanceof ReferenceBinding type && type.isValidBinding() && !AbsentTypes.isAbsent(type)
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
        if (!outline.mayLackMembers()) {
            return false;
        }
        if (LOMBOK_NAMES.contains(name)
                || name.contains("Builder")
                || outline.identifiers().intersects(RENAMING)) {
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
