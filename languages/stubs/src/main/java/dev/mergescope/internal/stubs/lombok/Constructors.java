package dev.mergescope.internal.stubs.lombok;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes constructors. They assign their fields, so that a final field which one leaves out is an error. */
record Constructors(LombokType type) {
    void write() {
        if (type.node().isRecord()) {
            return;
        }
        type.find("NoArgsConstructor").ifPresent(annotation -> write(annotation, field -> false));
        type.find("RequiredArgsConstructor").ifPresent(annotation -> write(annotation, LombokField::isRequired));
        type.find("AllArgsConstructor").ifPresent(annotation -> write(annotation, LombokField::isAssignable));
        type.find("experimental.StandardException")
                .flatMap(annotation -> annotation.access("access"))
                .ifPresent(this::writeThoseOfException);
        if (type.hasConstructor()
                || Stream.of(
                                "NoArgsConstructor",
                                "RequiredArgsConstructor",
                                "AllArgsConstructor",
                                "experimental.SuperBuilder")
                        .anyMatch(type::has)) {
            return;
        }
        Optional<String> factory = type.find("Value")
                .or(() -> type.find("Data"))
                .flatMap(annotation -> annotation.value("staticConstructor"));
        if (type.has("Builder")) {
            write("", "", LombokField::isAssignable, false);
        } else if (type.has("Value") || type.has("Data")) {
            write(
                    "public ",
                    factory.orElse(""),
                    type.has("Value") ? LombokField::isAssignable : LombokField::isRequired,
                    false);
        } else if (type.isUtility()) {
            write("private ", "", field -> false, true);
        }
    }

    private void write(LombokAnnotation annotation, Predicate<LombokField> takes) {
        annotation
                .access("access")
                .ifPresent(access ->
                        write(access, annotation.value("staticName").orElse(""), takes, annotation.isOn("force")));
    }

    private void write(String access, String factory, Predicate<LombokField> takes, boolean fillsTheRest) {
        List<LombokField> fields = type.fields().stream().filter(takes).toList();
        String parameters = fields.stream()
                .map(field -> field.type() + " " + field.name())
                .collect(Collectors.joining(",", "(", ")"));
        String body = fields.stream()
                .filter(field -> field.node().initialization == null)
                .map(field -> "this." + field.name() + "=" + field.name() + ";")
                .collect(Collectors.joining("", "{", fillsTheRest ? "throw null;}" : "}"));
        type.add((type.isEnum() || !factory.isEmpty() ? "private " : access) + type.name() + parameters + body);
        if (!factory.isEmpty()) {
            type.add(access + "static " + LombokType.parameters(type.node().typeParameters) + type.self() + " "
                    + factory + parameters + "{throw null;}");
        }
    }

    private void writeThoseOfException(String access) {
        for (List<String> types :
                List.of(List.<String>of(), List.of("String"), List.of("Throwable"), List.of("String", "Throwable"))) {
            if (type.methods()
                    .noneMatch(method -> method.isConstructor()
                            && LombokSource.all(method.arguments).stream()
                                    .map(argument -> new String(argument.type.getLastToken()))
                                    .toList()
                                    .equals(types))) {
                type.add(access + type.name()
                        + types.stream()
                                .map(name -> "java.lang." + name + " $" + name)
                                .collect(Collectors.joining(",", "(", ")"))
                        + "{super((java.lang.String)null);}");
            }
        }
    }
}
