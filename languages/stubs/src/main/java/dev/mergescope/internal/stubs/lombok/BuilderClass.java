package dev.mergescope.internal.stubs.lombok;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ParameterizedQualifiedTypeReference;
import org.eclipse.jdt.internal.compiler.ast.ParameterizedSingleTypeReference;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.ast.Wildcard;

/** The members of one builder. Part of it may be written by hand, and then keeps what it has. */
final class BuilderClass {
    private final Optional<LombokType> written;
    private final String prefix;
    private final String self;
    private final String access;
    private final StringBuilder members = new StringBuilder();

    /** {@code self} is the type that the setters return. */
    BuilderClass(Optional<LombokType> written, LombokAnnotation builder, String self, String access) {
        this.written = written;
        this.prefix = builder.value("setterPrefix").orElse("");
        this.self = self;
        this.access = access;
    }

    void addSetters(LombokField field) {
        String name = field.property().orElse(field.name());
        members.append("private " + field.type() + " $" + field.name() + ";");
        Optional<LombokAnnotation> singular = field.find("Singular");
        if (singular.isPresent()) {
            addAdders(field, name, singular.get().name("value").orElse(Singulars.of(name)));
        } else {
            addSetter(name, field.type() + " $value");
        }
        // Methods that are written by hand use Lombok's fields.
        if (singular.isPresent() && written.isPresent()) {
            field.owner().source().markIncomplete();
        } else if (field.has("Builder.Default")) {
            addField(field.type(), name + "$value");
            addField("boolean", name + "$set");
        } else {
            addField(field.type(), name);
        }
    }

    private void addField(String type, String name) {
        written.filter(existing -> LombokSource.all(existing.node().fields).stream()
                        .noneMatch(field -> field.name != null && new String(field.name).equals(name)))
                .ifPresent(existing -> members.append("private " + type + " " + name + ";"));
    }

    private void addAdders(LombokField field, String plural, String singular) {
        String container = new String(field.node().type.getLastToken());
        int count = container.endsWith("Table") ? 3 : container.endsWith("Map") ? 2 : 1;
        List<String> elements = IntStream.range(0, count)
                .mapToObj(index -> elementOf(field.node().type, index))
                .toList();
        boolean guava =
                container.startsWith("Immutable") || field.owner().config().isOn("lombok.singular.useGuava");
        String source = count == 3
                ? "com.google.common.collect.Table"
                : count == 2 ? "java.util.Map" : guava ? "java.lang.Iterable" : "java.util.Collection";
        Stream<String> parameters = IntStream.range(0, count).mapToObj(index -> elements.get(index) + " $" + index);
        addSetter(singular, parameters.collect(Collectors.joining(",")));
        addSetter(
                plural, source + LombokType.angled(elements.stream().map(element -> "? extends " + element)) + " $all");
        addMethod(self, Accessors.prefixed("clear", plural), "(){throw null;}");
    }

    private static String elementOf(TypeReference container, int index) {
        List<TypeReference> arguments = LombokSource.all(
                container instanceof ParameterizedSingleTypeReference simple
                        ? simple.typeArguments
                        : container instanceof ParameterizedQualifiedTypeReference qualified
                                ? qualified.typeArguments[qualified.tokens.length - 1]
                                : null);
        if (index < arguments.size() && arguments.get(index) instanceof Wildcard wildcard) {
            return wildcard.kind == Wildcard.EXTENDS ? wildcard.bound.toString() : "java.lang.Object";
        }
        return index < arguments.size() ? arguments.get(index).toString() : "java.lang.Object";
    }

    private void addSetter(String name, String parameters) {
        addMethod(self, Accessors.prefixed(prefix, name), "(" + parameters + "){throw null;}");
    }

    void addToString() {
        addUnlessWritten("toString", "public java.lang.String toString(){throw null;}");
    }

    void addMethod(String result, String name, String rest) {
        addUnlessWritten(name, access + result + " " + name + rest);
    }

    void addUnlessWritten(String name, String method) {
        if (written.stream().flatMap(LombokType::methods).noneMatch(own -> new String(own.selector).equals(name))) {
            members.append(method);
        }
    }

    void writeInto(LombokType owner, String head, String constructor) {
        written.ifPresentOrElse(
                existing -> existing.add((existing.hasConstructor() ? "" : constructor) + members),
                () -> owner.add(head + "{" + constructor + members + "}"));
    }
}
