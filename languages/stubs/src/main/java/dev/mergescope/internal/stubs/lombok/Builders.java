package dev.mergescope.internal.stubs.lombok;

import static dev.mergescope.internal.stubs.lombok.LombokSource.all;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccAbstract;
import static org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants.AccStatic;

import dev.mergescope.internal.stubs.StubType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeParameter;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.jspecify.annotations.Nullable;

/** Writes the classes and methods of {@code @Builder} and {@code @SuperBuilder}. */
record Builders(LombokType type) {
    void write() {
        List<LombokField> fields =
                type.fields().stream().filter(LombokField::isAssignable).toList();
        type.find("Builder").ifPresent(builder -> write(builder, fields, null));
        type.find("experimental.SuperBuilder").ifPresent(builder -> writeInheritable(builder, fields));
        for (AbstractMethodDeclaration method : all(type.node().methods)) {
            List<LombokField> parameters = method.isCompactConstructor()
                    ? fields
                    : all(method.arguments).stream()
                            .map(argument -> new LombokField(type, argument))
                            .toList();
            type.source().find(method.annotations, "Builder").ifPresent(builder -> write(builder, parameters, method));
        }
    }

    private void write(LombokAnnotation builder, List<LombokField> fields, @Nullable AbstractMethodDeclaration target) {
        MethodDeclaration method = target instanceof MethodDeclaration plain ? plain : null;
        TypeParameter[] variables = method == null ? type.node().typeParameters : method.typeParameters;
        String result = method == null ? type.self() : method.returnType.toString();
        String built =
                method == null ? type.name() : StubType.capitalized(new String(method.returnType.getLastToken()));
        String name = builder.name("builderClassName").orElse(classNameFor(built));
        String self = name + LombokType.arguments(variables);
        String access = builder.access("access").orElse("public ");
        String placement = method == null || (method.modifiers & AccStatic) != 0 || type.isUtility() ? "static " : "";
        BuilderClass members = new BuilderClass(
                type.memberType(name), builder, self, access.equals("protected ") ? "public " : access);
        fields.forEach(members::addSetters);
        // The call shows whether the constructor that Lombok relies on exists.
        String body = method != null
                ? "throw null;"
                : "return new " + result
                        + fields.stream().map(field -> "$" + field.name()).collect(Collectors.joining(",", "(", ");"));
        String thrown = target == null || target.thrownExceptions == null
                ? ""
                : all(target.thrownExceptions).stream()
                        .map(TypeReference::toString)
                        .collect(Collectors.joining(",", " throws ", ""));
        String build = builder.value("buildMethodName").orElse("build");
        members.addMethod(result, build, "()" + thrown + "{" + body + "}");
        members.addToString();
        members.writeInto(type, access + placement + "class " + name + LombokType.parameters(variables), name + "(){}");
        addFactories(builder, access + placement + LombokType.parameters(variables) + self, access + self);
    }

    private String classNameFor(String built) {
        return type.config().get("lombok.builder.className", "*Builder").replace("*", built);
    }

    private void addFactories(LombokAnnotation builder, String headOfBuilder, String headOfToBuilder) {
        String name = builder.value("builderMethodName").orElse("builder");
        if (!name.isEmpty() && type.methods().noneMatch(method -> new String(method.selector).equalsIgnoreCase(name))) {
            type.add(headOfBuilder + " " + name + "(){throw null;}");
        }
        if (builder.isOn("toBuilder") && !type.hasMethod("toBuilder", 0)) {
            type.add(headOfToBuilder + " toBuilder(){throw null;}");
        }
    }

    private void writeInheritable(LombokAnnotation builder, List<LombokField> fields) {
        String name = classNameFor(type.name());
        List<TypeParameter> own = all(type.node().typeParameters);
        List<TypeParameter> written = type.memberType(name)
                .map(existing -> all(existing.node().typeParameters))
                .orElse(List.of());
        String built = written.size() < 2 ? "$C" : new String(written.get(written.size() - 2).name);
        String self = written.size() < 2 ? "$B" : new String(written.get(written.size() - 1).name);
        List<String> arguments =
                own.stream().map(variable -> new String(variable.name)).toList();
        String any = name + LombokType.angled(Stream.concat(arguments.stream(), Stream.of("?", "?")));
        String variables = LombokType.angled(Stream.concat(
                own.stream().map(TypeParameter::toString),
                Stream.of(
                        built + " extends " + type.self(),
                        self + " extends " + name
                                + LombokType.angled(Stream.concat(arguments.stream(), Stream.of(built, self))))));
        BuilderClass members = new BuilderClass(type.memberType(name), builder, self, "public ");
        fields.forEach(members::addSetters);
        members.addUnlessWritten("self", "protected abstract " + self + " self();");
        members.addMethod("abstract " + built, builder.value("buildMethodName").orElse("build"), "();");
        members.addToString();
        TypeReference parent = type.node().superclass;
        String inherited = "";
        if (parent != null) {
            String[] parts = parent.toString().split("<", 2);
            inherited = " extends " + parts[0] + "." + classNameFor(new String(parent.getLastToken())) + "<"
                    + (parts.length == 1 ? "" : parts[1].substring(0, parts[1].length() - 1) + ",") + built + "," + self
                    + ">";
        }
        members.writeInto(type, "public abstract static class " + name + variables + inherited, "");
        if (type.methods()
                .noneMatch(method -> method.isConstructor()
                        && all(method.arguments).size() == 1
                        && new String(method.arguments[0].type.getLastToken()).equals(name))) {
            type.add("protected " + type.name() + "(" + any + " $builder){" + (parent == null ? "" : "super($builder);")
                    + "throw null;}");
        }
        if (!type.is(AccAbstract)) {
            addFactories(
                    builder,
                    "public static " + LombokType.parameters(type.node().typeParameters) + any,
                    "public " + any);
        }
    }
}
