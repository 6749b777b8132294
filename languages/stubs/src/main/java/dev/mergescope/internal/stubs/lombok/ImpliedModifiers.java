package dev.mergescope.internal.stubs.lombok;

import static dev.mergescope.internal.stubs.lombok.LombokSource.all;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccFinal;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccInterface;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccPrivate;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccProtected;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccPublic;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccStatic;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Writes the modifiers of {@code @Value}, {@code @FieldDefaults} and {@code @UtilityClass}. */
record ImpliedModifiers(LombokType type) {
    void write() {
        if (type.is(AccInterface) || type.node().isRecord()) {
            return;
        }
        if (type.isFinal() && !type.is(AccFinal)) {
            type.source().insertModifier(type.node().declarationSourceStart, "final ");
        }
        Set<Integer> declarations = new HashSet<>();
        type.fields().stream()
                .filter(field -> declarations.add(field.node().declarationSourceStart))
                .forEach(
                        field -> type.source().insertModifier(field.node().declarationSourceStart, modifiersOf(field)));
        if (type.isUtility()) {
            all(type.node().methods).stream()
                    .filter(method ->
                            !method.isConstructor() && !method.isClinit() && (method.modifiers & AccStatic) == 0)
                    .forEach(method -> type.source().insertModifier(method.declarationSourceStart, "static "));
            all(type.node().memberTypes).stream()
                    .filter(member -> (member.modifiers & AccStatic) == 0)
                    .forEach(member -> type.source().insertModifier(member.declarationSourceStart, "static "));
            boolean inUtility = type.around().size() > 1
                    && type.source().has(type.around().get(1).annotations, "experimental.UtilityClass");
            if (type.around().size() > 1 && !type.is(AccStatic) && !inUtility) {
                type.source().insertModifier(type.node().declarationSourceStart, "static ");
            }
        }
    }

    private String modifiersOf(LombokField field) {
        boolean isPrivate = type.has("Value") || type.config().isOn("lombok.fieldDefaults.defaultPrivate");
        String access = field.is(AccPublic | AccProtected | AccPrivate)
                        || field.isStatic()
                        || field.has("experimental.PackagePrivate")
                ? ""
                : type.find("experimental.FieldDefaults")
                        .filter(defaults -> defaults.value("level").isPresent())
                        .flatMap(defaults -> defaults.access("level"))
                        .or(() -> Optional.of("private ").filter(modifier -> isPrivate))
                        .orElse("");
        // A default's initialiser stays in the text, and would keep a constructor from assigning a final field.
        return access
                + (field.isStatic() && !field.is(AccStatic) ? "static " : "")
                + (field.isFinal() && !field.is(AccFinal) && !field.has("Builder.Default") ? "final " : "");
    }
}
