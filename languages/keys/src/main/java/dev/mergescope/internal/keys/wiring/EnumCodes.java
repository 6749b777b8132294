package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.nameOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Literal;
import org.eclipse.jdt.internal.compiler.ast.NumberLiteral;
import org.eclipse.jdt.internal.compiler.ast.StringLiteral;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;

/** Reads the values by which an enum's own code looks its constants up. Other values may well repeat. */
record EnumCodes(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    /** The ways to look up by a field, which is written as FIELD. */
    private static final String LOOKUP = String.join(
            "|",
            "to\\w*Map\\(\\s*(?:\\w+\\s*->\\s*\\w+\\.|\\w+::)FIELD\\s*,",
            "\\.put\\(\\s*\\w+\\.FIELD\\s*,\\s*\\w+\\s*\\)",
            "\\b(?!this\\b)\\w+\\.FIELD\\s*(?:==\\s*\\w+|\\.equals\\(\\s*\\w+\\s*\\))\\s*\\)\\s*(?:\\{?\\s*return\\s+\\w+\\s*;|\\.find)",
            "\\(\\s*(?:\\w+\\s*->\\s*)?\\w+\\s*(?:==|\\.equals\\()\\s*\\w+\\.FIELD[\\s)]*(?:\\{?\\s*return\\s+\\w+\\s*;|\\.find)");

    /** Such values stand for "none". */
    private static final Pattern NO_CODE = Pattern.compile("0L?|\"\"");

    void read() {
        if (TypeDeclaration.kind(type.modifiers) != TypeDeclaration.ENUM_DECL) {
            return;
        }
        String body = file.text()
                .substring(type.bodyStart, Math.min(file.text().length(), Math.max(type.bodyStart, type.bodyEnd)));
        List<List<String>> constructors = all(type.methods)
                .filter(method -> method.isConstructor() && !method.isDefaultConstructor())
                .map(method -> namesOf(all(method.arguments)))
                .toList();
        // Lombok's constructor takes the fields.
        for (List<String> parameters : constructors.isEmpty()
                ? List.of(namesOf(all(type.fields).filter(field -> field.type != null && !field.isStatic())))
                : constructors) {
            if (constructors.stream()
                            .filter(other -> other.size() == parameters.size())
                            .count()
                    <= 1) {
                parameters.stream()
                        .filter(parameter -> body.contains("values()") && isKey(parameter, body))
                        .forEach(parameter -> addCodes(parameters, parameter));
            }
        }
    }

    private static List<String> namesOf(Stream<? extends AbstractVariableDeclaration> variables) {
        return variables.map(variable -> new String(variable.name)).toList();
    }

    private static boolean isKey(String field, String body) {
        String read = "(?:(?i:get)?(?i:" + Pattern.quote(field) + "))(?:\\(\\))?";
        return Pattern.compile(LOOKUP.replace("FIELD", read)).matcher(body).find();
    }

    /** A deprecated constant may keep its code as another name for a newer one. */
    private void addCodes(List<String> parameters, String field) {
        for (FieldDeclaration constant : all(type.fields).toList()) {
            if (constant.type == null
                    && !has(constant.annotations, "Deprecated")
                    && constant.initialization instanceof AllocationExpression call
                    && all(call.arguments).count() == parameters.size()
                    && call.arguments[parameters.indexOf(field)] instanceof Literal code
                    && (code instanceof NumberLiteral || code instanceof StringLiteral)
                    && !NO_CODE.matcher(code.toString()).matches()) {
                String phrase = "the " + field + " " + code + " of " + nameOf(type);
                wires.add(new Wire(Sort.ENUM_CODE, file.qualify(phrase), phrase, "", file.lineOf(constant)));
            }
        }
    }
}
