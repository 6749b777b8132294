package dev.mergescope.internal.stubs.lombok;

import static dev.mergescope.internal.stubs.lombok.LombokSource.all;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.FieldDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;

/** A field, a record's component or a parameter, with the modifiers that Lombok gives it. */
record LombokField(LombokType owner, AbstractVariableDeclaration node) {
    private static final Pattern NON_NULL =
            Pattern.compile(".*\\.Non[nN]ull|(org\\.jetbrains|org\\.antlr|com\\.sun\\.istack)\\..*NotNull");

    String name() {
        return new String(node.name);
    }

    /** That of a variable, so an array in place of variable arity. */
    String type() {
        return node.type.toString().replace("...", "[]");
    }

    Optional<LombokAnnotation> find(String annotation) {
        return owner.source().find(node.annotations, annotation);
    }

    boolean has(String annotation) {
        return find(annotation).isPresent();
    }

    boolean is(int modifiers) {
        return (node.modifiers & modifiers) != 0;
    }

    boolean isStatic() {
        return is(ClassFileConstants.AccStatic) || owner.isUtility() || owner.is(ClassFileConstants.AccInterface);
    }

    boolean isFinal() {
        boolean byDefault = owner.has("Value")
                || owner.find("experimental.FieldDefaults")
                        .flatMap(defaults -> defaults.value("makeFinal"))
                        .map(Boolean::parseBoolean)
                        .orElse(owner.config().isOn("lombok.fieldDefaults.defaultFinal"));
        return is(ClassFileConstants.AccFinal) || (byDefault && !isStatic() && !has("experimental.NonFinal"));
    }

    /** Lombok moves the initialiser of a builder's default elsewhere. */
    boolean isInitialised() {
        return node.initialization != null && !has("Builder.Default");
    }

    /** Whether a constructor can give it a value. */
    boolean isAssignable() {
        return !isStatic() && !(isFinal() && isInitialised());
    }

    boolean isRequired() {
        return !isStatic()
                && !isInitialised()
                && (isFinal()
                        || all(node.annotations).stream()
                                .flatMap(annotation -> owner.source().meaningsOf(annotation.type))
                                .anyMatch(NON_NULL.asMatchPredicate()));
    }

    /** A setting of {@code @Accessors}, from the field or the nearest type around it that has it. */
    <T> Optional<T> accessorSetting(Function<LombokAnnotation, Optional<T>> setting) {
        return Stream.concat(
                        Stream.ofNullable(node.annotations),
                        owner.around().stream().map(type -> type.annotations))
                .flatMap(annotations -> owner.source().find(annotations, "experimental.Accessors").stream())
                .flatMap(accessors -> setting.apply(accessors).stream())
                .findFirst();
    }

    /** The name without its prefix. Nothing if there are prefixes, and it has none of them. */
    Optional<String> property() {
        List<String> prefixes = accessorSetting(accessors -> accessors.values("prefix"))
                .orElse(owner.config().all("lombok.accessors.prefix"));
        String name = name();
        for (String prefix : prefixes.isEmpty() ? List.of("") : prefixes) {
            if (prefix.isEmpty()) {
                return Optional.of(name);
            }
            if (name.startsWith(prefix) && name.length() > prefix.length()) {
                char first = name.charAt(prefix.length());
                if (!Character.isLetter(prefix.charAt(prefix.length() - 1)) || !Character.isLowerCase(first)) {
                    return Optional.of(Character.toLowerCase(first) + name.substring(prefix.length() + 1));
                }
            }
        }
        return Optional.empty();
    }

    /** Adds members after the field's declaration, so that they have its line. */
    void add(String members) {
        int end = all(owner.node().fields).stream()
                .filter(other -> other.declarationSourceStart == node.declarationSourceStart)
                .mapToInt(other -> other.declarationEnd)
                .max()
                .orElse(-1);
        if (node instanceof FieldDeclaration && owner.source().charAt(end) == ';') {
            owner.source().insert(end + 1, members);
        } else {
            owner.add(members);
        }
    }
}
