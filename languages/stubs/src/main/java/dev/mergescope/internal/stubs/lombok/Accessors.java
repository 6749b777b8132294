package dev.mergescope.internal.stubs.lombok;

import dev.mergescope.internal.stubs.StubType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;

/** Writes getters, setters and {@code with} methods. */
record Accessors(LombokType type) {
    void write() {
        for (LombokField field : type.fields()) {
            field.property().ifPresent(property -> {
                accessOf(field, "Getter", type.has("Data") || type.has("Value"))
                        .ifPresent(access -> writeGetter(field, property, access));
                accessOf(field, "Setter", type.has("Data"))
                        .filter(access -> !field.isFinal() || field.has("Setter"))
                        .ifPresent(access -> writeSetter(field, property, access));
                accessOf(field, "With", false)
                        .or(() -> accessOf(field, "experimental.Wither", false))
                        .filter(access -> field.isAssignable())
                        .ifPresent(access -> writeWither(field, property, access));
            });
        }
    }

    private Optional<String> accessOf(LombokField field, String annotation, boolean implied) {
        Optional<LombokAnnotation> written =
                field.find(annotation).or(() -> type.find(annotation).filter(any -> !field.isStatic()));
        return written.isPresent()
                ? written.get().access("value")
                : Optional.of("public ").filter(access -> implied && !field.isStatic());
    }

    private void writeGetter(LombokField field, String property, String access) {
        boolean withIs = isBoolean(field) && !type.config().isOn("lombok.getter.noIsPrefix");
        String name = isFluent(field) || (withIs && startsWithIs(property))
                ? property
                : nameOf(withIs ? "is" : "get", property);
        if (isFree(field, property, List.of("get", "is"), name, 0)) {
            field.add(modifiers(field, access) + field.type() + " " + name + "(){throw null;}");
        }
    }

    private void writeSetter(LombokField field, String property, String access) {
        String name = isFluent(field) ? property : nameOf("set", withoutIs(field, property));
        boolean chained = !field.isStatic()
                && field.accessorSetting(accessors -> accessors.value("chain"))
                        .or(() -> field.accessorSetting(accessors -> accessors.value("fluent"))
                                .filter("true"::equals))
                        .map(Boolean::parseBoolean)
                        .orElse(Boolean.parseBoolean(
                                type.config().get("lombok.accessors.chain", "" + isFluent(field))));
        if (isFree(field, property, List.of("set"), name, 1)) {
            field.add(modifiers(field, access) + (chained ? type.self() : "void") + " " + name + "(" + field.type()
                    + " $value){" + (field.isFinal() ? field.name() + "=$value;" : "") + "throw null;}");
        }
    }

    private void writeWither(LombokField field, String property, String access) {
        String name = nameOf("with", withoutIs(field, property));
        String head = type.self() + " " + name + "(" + field.type() + " $value)";
        String arguments = type.fields().stream()
                .filter(LombokField::isAssignable)
                .map(other -> "this." + other.name())
                .collect(Collectors.joining(","));
        if (isFree(field, property, List.of("with"), name, 1)) {
            field.add(
                    type.is(ClassFileConstants.AccAbstract)
                            ? access + "abstract " + head + ";"
                            : modifiers(field, access) + head + "{return new " + type.self() + "(" + arguments + ");}");
        }
    }

    /** A boolean has several names that count as its accessor's. */
    private boolean isFree(LombokField field, String property, List<String> verbs, String name, int arity) {
        Stream<String> others = !isBoolean(field) || isFluent(field)
                ? Stream.of()
                : verbs.stream().flatMap(verb -> Stream.of(verb + property, verb + withoutIs(field, property)));
        return Stream.concat(Stream.of(name), others).noneMatch(any -> type.hasMethod(any, arity));
    }

    private String modifiers(LombokField field, String access) {
        boolean deprecated = LombokSource.all(field.node().annotations).stream()
                .anyMatch(annotation -> new String(annotation.type.getLastToken()).equals("Deprecated"));
        return (deprecated ? "@java.lang.Deprecated " : "")
                + access
                + (field.isStatic() ? "static " : "")
                + (isSet(field, "makeFinal") ? "final " : "");
    }

    private boolean isFluent(LombokField field) {
        return isSet(field, "fluent");
    }

    private boolean isSet(LombokField field, String key) {
        return field.accessorSetting(accessors -> accessors.value(key))
                .map(Boolean::parseBoolean)
                .orElse(type.config().isOn("lombok.accessors." + key));
    }

    private static boolean isBoolean(LombokField field) {
        return field.type().equals("boolean");
    }

    private static boolean startsWithIs(String property) {
        return property.length() > 2 && property.startsWith("is") && !Character.isLowerCase(property.charAt(2));
    }

    private static String withoutIs(LombokField field, String property) {
        return isBoolean(field) && startsWithIs(property) ? property.substring(2) : property;
    }

    private String nameOf(String verb, String property) {
        boolean stays = type.config().get("lombok.accessors.capitalization", "").equalsIgnoreCase("beanspec")
                && property.length() > 1
                && Character.isUpperCase(property.charAt(1));
        return stays ? verb + property : prefixed(verb, property);
    }

    static String prefixed(String verb, String name) {
        return verb.isEmpty() ? name : verb + StubType.capitalized(name);
    }
}
