package dev.mergescope.internal.stubs;

import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;

/** A type as Java sees it. It may have more members than the original, and all of them are public. */
public final class StubType {
    /** Takes any value, and nothing is said about its members. */
    public static final String ANY_TYPE = "val";

    /** Stands for supertypes that are not known. Its subtypes may have any member, and may be of any type. */
    public static final String ANY_SUPERTYPE = "$Supertypes";

    /** Ends the name of an empty class that stands for a function, a value or a type alias in a package. */
    public static final String PACKAGE_MEMBER = "$Member";

    /** The parameters of a method that takes any arguments. */
    public static final List<String> ANY_ARGUMENTS = List.of(ANY_TYPE + "...");

    private static final Set<String> RESTRICTED = Set.of("var", "yield", "record", "sealed", "permits", ANY_TYPE);

    private final String name;
    private final int line;
    private final Map<String, StubType> nested = new LinkedHashMap<>();
    private final Map<String, Integer> constants = new LinkedHashMap<>();
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final Map<String, Method> methods = new LinkedHashMap<>();
    private Form form = Form.CLASS;
    private int typeParameters;
    private boolean inherits;

    public enum Form {
        CLASS,
        INNER_CLASS,
        INTERFACE,
        ENUM,
        ANNOTATION
    }

    public enum Dispatch {
        STATIC,
        INSTANCE,
        OVERRIDE,
        ABSTRACT
    }

    /** A constructor has its class's name and no result. */
    public record Method(String name, List<String> parameters, String result, Dispatch dispatch, int line) {
        public Method with(Dispatch other) {
            return new Method(name, parameters, result, other, line);
        }
    }

    private record Field(String type, int line) {}

    private record Part(int line, Consumer<StubUnit> writer) {}

    public StubType(String name, int line) {
        this.name = name;
        this.line = line;
    }

    static boolean isJavaName(String name) {
        return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name);
    }

    public static String capitalized(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    public String name() {
        return name;
    }

    public Form form() {
        return form;
    }

    public StubType form(Form other) {
        form = other;
        return this;
    }

    /** From the tokens between the brackets. */
    public void typeParameters(List<TokenTree> tokens) {
        int count = TokenTree.splitAtCommas(tokens).size();
        typeParameters = Math.max(typeParameters, count);
    }

    /** Notes that it has supertypes, or other members that its text does not show. */
    public void inherits() {
        inherits = true;
    }

    public StubType nested(String simpleName, int at) {
        return nested.computeIfAbsent(simpleName, key -> new StubType(key, at));
    }

    public void addConstant(String constant, int at) {
        constants.putIfAbsent(constant, at);
    }

    /** Declared static, it can be read through an instance too. */
    public void addField(String field, String type, int at) {
        fields.putIfAbsent(field, new Field(type, at));
    }

    public void addConstructor(List<String> parameters, int at) {
        add(new Method(name, parameters, "", Dispatch.INSTANCE, at));
    }

    /** Overloads with equally many parameters become one that takes anything. */
    public void add(Method method) {
        String key =
                method.name() + method.result().isEmpty() + method.parameters().size();
        methods.merge(key, method, StubType::either);
    }

    private static Method either(Method first, Method second) {
        List<String> parameters =
                new ArrayList<>(Collections.nCopies(first.parameters().size(), ANY_TYPE));
        if ((first.parameters() + " " + second.parameters()).contains("...")) {
            parameters.set(parameters.size() - 1, ANY_ARGUMENTS.get(0));
        }
        boolean isStatic = first.dispatch() == Dispatch.STATIC || second.dispatch() == Dispatch.STATIC;
        return new Method(
                first.name(),
                parameters,
                first.result().equals(second.result()) ? first.result() : ANY_TYPE,
                isStatic ? Dispatch.STATIC : Dispatch.INSTANCE,
                first.line());
    }

    void writeMembers(StubUnit unit) {
        List<Part> parts = new ArrayList<>();
        nested.values().stream()
                .filter(type -> isJavaName(type.name) && !RESTRICTED.contains(type.name) && !type.name.equals(name))
                .forEach(type -> parts.add(new Part(type.line, out -> type.write(out, !name.isEmpty()))));
        fields.forEach((field, declared) -> {
            if (isJavaName(field) && !constants.containsKey(field)) {
                String java = "public static " + declared.type() + " " + field;
                parts.add(part(declared.line(), java + (isInterface() ? "=any();" : ";")));
            }
        });
        methods.values().stream()
                .filter(method -> isJavaName(method.name()))
                .filter(method -> !method.result().isEmpty() || form == Form.CLASS || form == Form.INNER_CLASS)
                .forEach(method -> parts.add(part(method.line(), textOf(method))));
        parts.stream()
                .sorted(Comparator.comparingInt(Part::line))
                .forEach(part -> part.writer().accept(unit));
    }

    private static Part part(int at, String java) {
        return new Part(at, unit -> unit.write(at, java));
    }

    private boolean isInterface() {
        return form == Form.INTERFACE || form == Form.ANNOTATION;
    }

    private void write(StubUnit unit, boolean isMember) {
        boolean isAbstract = methods.values().stream().anyMatch(method -> method.dispatch() == Dispatch.ABSTRACT);
        String keyword = switch (form) {
            case CLASS, INNER_CLASS -> isAbstract ? "abstract class " : "class ";
            case INTERFACE -> "interface ";
            case ENUM -> "enum ";
            case ANNOTATION -> "@interface ";
        };
        String variables = typeParameters == 0 || form == Form.ENUM || form == Form.ANNOTATION
                ? ""
                : IntStream.range(0, typeParameters)
                        .mapToObj(index -> "T" + index)
                        .collect(Collectors.joining(",", "<", ">"));
        String supertypes = !inherits || form == Form.ANNOTATION
                ? ""
                : (form == Form.ENUM ? " implements " : " extends ") + ANY_SUPERTYPE;
        unit.write(
                line,
                "public " + (isMember && form == Form.CLASS ? "static " : "") + keyword + name + variables + supertypes
                        + "{");
        if (form == Form.ENUM) {
            constants.forEach((constant, at) -> unit.write(at, isJavaName(constant) ? constant + "," : ""));
            unit.write(line, ";");
        }
        writeMembers(unit);
        unit.write(line, "}");
    }

    private String textOf(Method method) {
        if (form == Form.ANNOTATION) {
            return method.result() + " " + method.name() + "() default 0;";
        }
        boolean isAbstract = method.dispatch() == Dispatch.ABSTRACT && form != Form.ENUM;
        String modifiers = method.dispatch() == Dispatch.STATIC
                ? "static "
                : isAbstract ? "abstract " : form == Form.INTERFACE ? "default " : "";
        return (method.dispatch() == Dispatch.OVERRIDE ? "@Override public " : "public ")
                + modifiers
                + method.result()
                + " "
                + method.name()
                + IntStream.range(0, method.parameters().size())
                        .mapToObj(index -> method.parameters().get(index) + " $" + index)
                        .collect(Collectors.joining(",", "(", ")"))
                + (isAbstract ? ";" : "{}");
    }
}
