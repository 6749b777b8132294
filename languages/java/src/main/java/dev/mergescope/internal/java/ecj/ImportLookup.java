package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Import;
import dev.mergescope.internal.java.source.Outline;
import dev.mergescope.internal.java.source.Problem.Kind;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Strings;
import java.util.Optional;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.FieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;

/** Links a file's imports to what they import, and reports those that lead nowhere. */
record ImportLookup(Inspection inspection) {

    void run() {
        int[] lineEnds = inspection.unit.compilationResult.getLineSeparatorPositions();
        for (Import statement : inspection.outline.imports()) {
            // The compiler may have been given more imports than these, but on the same lines.
            int position = statement.line() > 1 ? lineEnds[statement.line() - 2] + 1 : 0;
            inspection.source = Strings.shared(inspection.ids.of(statement));
            follow(statement, position);
            checkClash(statement, position);
        }
        inspection.source = Strings.shared(inspection.ids.file());
    }

    private void follow(Import statement, int position) {
        String typeName = statement.isStatic() ? statement.container() : statement.name();
        boolean ofPackage = statement.onDemand() && !statement.isStatic();
        Optional<ReferenceBinding> type = inspection.providers.typeNamed(typeName);
        if (type.isPresent()) {
            inspection.typesSeen.add(type.get());
            inspection.link(Relation.IMPORTS, type.get(), position);
            if (statement.isStatic() && !statement.onDemand() && lacks(type.get(), statement.simpleName())) {
                report(statement, type, position);
            }
            return;
        }
        inspection.link(Relation.IMPORTS, ofPackage ? Strings.shared(Ids.ofPackage(typeName)) : typeName, position);
        if (!ofPackage || !inspection.session.hasPackage(typeName)) {
            Optional<ReferenceBinding> outer =
                    ofPackage ? Optional.empty() : inspection.providers.typeNamed(statement.container());
            outer.ifPresent(inspection.typesSeen::add);
            report(statement, outer, position);
        }
    }

    /** The compiler overlooks two imports of one name if either type is absent. */
    private void checkClash(Import statement, int position) {
        if (!inspection.wantsProblems || statement.isStatic() || statement.onDemand()) {
            return;
        }
        String name = statement.simpleName();
        Outline outline = inspection.outline;
        String rival = inspection.ids.source().topLevelTypes().contains(name)
                ? outline.qualify(name)
                : inspection
                        .importOf(name)
                        .filter(first -> !first.isStatic())
                        .orElse(statement)
                        .name();
        if (!rival.equals(statement.name())
                && (inspection.providers.typeNamed(rival).isEmpty()
                        || inspection.providers.typeNamed(statement.name()).isEmpty())) {
            String message = "The import " + statement.name() + " collides with " + rival;
            inspection.reportCertain(name, position, message);
        }
    }

    private static boolean lacks(ReferenceBinding type, String member) {
        char[] name = member.toCharArray();
        Binding found = Members.fieldOrType(type, name);
        return (found == null || (found instanceof FieldBinding field && !field.isStatic()))
                && Members.methods(type, name).stream().noneMatch(MethodBinding::isStatic);
    }

    /** {@code owner} is the type that lacks the imported member, if there is such a type. */
    private void report(Import statement, Optional<ReferenceBinding> owner, int position) {
        inspection.report(
                Kind.IMPORT,
                statement.name(),
                owner.map(type -> nameOf(type)).orElse(""),
                () -> owner.map(type -> inspection.providers.ofMember(statement.simpleName(), type))
                        .orElseGet(() -> inspection.providers.ofLaterApi(statement.name())),
                position,
                "The import " + statement.text() + " cannot be resolved");
    }
}
