package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.EnumConstantElement;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.ExtendElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.RpcElement;
import com.squareup.wire.schema.internal.parser.ServiceElement;
import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.kind.SourceGenerator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Writes the Java declarations of one file. Types, getters and constants are on the lines that they come from, and a
 * builder is on that of its message.
 */
final class ProtoJavaClasses {
    private final ProtoSource source;
    private final ProtoJavaTypes types;
    private final StringBuilder text = new StringBuilder();
    private int line = 1;

    /** Something to write once the text has come to its line. */
    private record Part(int line, Runnable write) {}

    ProtoJavaClasses(String fileName, ProtoSource source) {
        this.source = source;
        this.types = new ProtoJavaTypes(fileName, source);
    }

    String text() {
        text.append(types.packageName.isEmpty() ? "" : "package " + types.packageName + "; ");
        emit("outer class", Map.of("name", types.outerClass));
        extensions(source.file().getExtendDeclarations());
        Map<Boolean, List<TypeElement>> byNested = source.file().getTypes().stream()
                .collect(Collectors.partitioningBy(type -> types.isInOuterClass(type.getName())));
        List<Part> services = source.file().getServices().stream()
                .map(service -> new Part(service.getLocation().getLine(), () -> service(service)))
                .toList();
        write(partsOf(byNested.getOrDefault(true, List.of()), source.packageName(), "public static"));
        text.append("} ");
        write(Stream.concat(
                        services.stream(),
                        partsOf(byNested.getOrDefault(false, List.of()), source.packageName(), "public").stream())
                .toList());
        return text.toString();
    }

    private void write(List<Part> parts) {
        for (Part part : parts.stream().sorted(Comparator.comparing(Part::line)).toList()) {
            text.append("\n".repeat(Math.max(0, part.line() - line)));
            line = Math.max(line, part.line());
            part.write().run();
        }
    }

    private void emit(String part, Map<String, String> values) {
        JavaTemplate.lines(part, values)
                .forEach(declaration -> text.append(declaration).append(' '));
    }

    /** {@code form} has a place for a signature. */
    private static String methods(String form, Stream<String> signatures) {
        return signatures.distinct().map(form::formatted).collect(Collectors.joining());
    }

    private List<Part> partsOf(List<TypeElement> declared, String scope, String modifiers) {
        return declared.stream()
                .map(type -> new Part(type.getLocation().getLine(), () -> {
                    if (type instanceof MessageElement message) {
                        message(message, ProtoSource.qualified(scope, message.getName()), modifiers);
                    } else {
                        enumeration((EnumElement) type);
                    }
                }))
                .toList();
    }

    private boolean hasOpenEnums() {
        return source.proto3() || source.edition();
    }

    private void enumeration(EnumElement type) {
        String name = type.getName();
        emit("enum", Map.of("name", name));
        Set<Integer> numbers = new HashSet<>();
        Map<Boolean, List<EnumConstantElement>> byFirst = type.getConstants().stream()
                .collect(Collectors.partitioningBy(constant -> numbers.add(constant.getTag())));
        write(byFirst.getOrDefault(true, List.of()).stream()
                .map(constant -> new Part(
                        constant.getLocation().getLine(),
                        () -> text.append(constant.getName()).append(", ")))
                .toList());
        text.append(hasOpenEnums() ? "UNRECOGNIZED; " : "; ");
        byFirst.getOrDefault(false, List.of()).forEach(alias -> constant(name, alias.getName(), "null"));
        type.getConstants().forEach(constant -> constant("int", constant.getName() + "_VALUE", constant.getTag()));
        emit("end of enum", Map.of("name", name));
    }

    private void constant(String type, String name, Object value) {
        emit("constant", Map.of("type", type, "name", name, "value", value.toString()));
    }

    private void extensions(List<ExtendElement> extensions) {
        extensions.stream()
                .flatMap(extension -> extension.getFields().stream())
                .map(field -> ProtoNames.uncapitalised(ProtoNames.javaCamel(field.getName())))
                .forEach(name -> constant(SourceGenerator.UNKNOWN_TYPE, name, "null"));
    }

    private void message(MessageElement message, String fullName, String modifiers) {
        String self = types.classOf(fullName);
        List<Part> parts = new ArrayList<>(partsOf(ProtoSource.nestedIn(message), fullName, "public static"));
        List<String> getters = new ArrayList<>();
        List<String> ofBuilder = new ArrayList<>();
        for (FieldElement field : ProtoSource.fieldsOf(message)) {
            boolean tracked = !source.proto3()
                    || field.getLabel() != null
                    || message.getOneOfs().stream()
                            .anyMatch(oneOf -> oneOf.getFields().contains(field));
            ProtoJavaAccessors accessors = ProtoJavaAccessors.of(field, tracked, hasOpenEnums(), types, fullName);
            getters.addAll(accessors.getters());
            ofBuilder.addAll(accessors.ofBuilder());
            parts.add(new Part(field.getLocation().getLine(), () -> {
                constant("int", field.getName().toUpperCase(Locale.ROOT) + "_FIELD_NUMBER", field.getTag());
                text.append(methods("public %s {} ", accessors.getters().stream()));
            }));
        }
        for (OneOfElement oneOf : message.getOneOfs()) {
            getters.add("%s.%sCase get%<sCase()".formatted(self, ProtoNames.javaCamel(oneOf.getName())));
            ofBuilder.add("Builder clear" + ProtoNames.javaCamel(oneOf.getName()) + "()");
        }
        Map<String, String> values = Map.of(
                "name", message.getName(),
                "self", self,
                "modifiers", modifiers,
                "abstractGetters", methods("%s; ", getters.stream()),
                "accessors", methods("public %s {} ", Stream.concat(getters.stream(), ofBuilder.stream())));
        emit("message", values);
        for (String more : List.of("", ", " + ProtoJavaTypes.RUNTIME + "ExtensionRegistryLite registry")) {
            emit("parsers", Map.of("self", self, "more", more));
        }
        emit("builder", values);
        message.getOneOfs().forEach(oneOf -> cases(self, oneOf));
        extensions(message.getExtendDeclarations());
        write(parts);
        text.append("} ");
    }

    private void cases(String self, OneOfElement oneOf) {
        String cases = methods("%s, ", oneOf.getFields().stream().map(FieldElement::getName))
                .toUpperCase(Locale.ROOT);
        String none = oneOf.getName().replace("_", "").toUpperCase(Locale.ROOT);
        emit(
                "oneof",
                Map.of("self", self, "name", ProtoNames.javaCamel(oneOf.getName()), "cases", cases, "none", none));
    }

    /** What gRPC's plugin adds. A service's methods are on their lines in the interface that servers implement. */
    private void service(ServiceElement service) {
        emit("service", Map.of("name", service.getName()));
        for (String style : List.of("", "Blocking", "BlockingV2", "Future")) {
            emit("stub", Map.of("name", service.getName(), "style", style));
            service.getRpcs().forEach(rpc -> emit(streamingOf(rpc) + style, valuesOf(rpc)));
            text.append("} ");
        }
        service.getRpcs().forEach(rpc -> emit("descriptor of a method", valuesOf(rpc)));
        emit("server", Map.of("name", service.getName()));
        write(service.getRpcs().stream()
                .map(rpc -> new Part(
                        rpc.getLocation().getLine(), () -> emit(streamingOf(rpc) + " on a server", valuesOf(rpc))))
                .toList());
        text.append("} } ");
    }

    private static String streamingOf(RpcElement rpc) {
        return rpc.getRequestStreaming() ? "many" : rpc.getResponseStreaming() ? "one to many" : "one to one";
    }

    private Map<String, String> valuesOf(RpcElement rpc) {
        return Map.of(
                "method", ProtoNames.uncapitalised(ProtoNames.json(rpc.getName())),
                "Method", StringUtils.capitalize(ProtoNames.json(rpc.getName())),
                "request", types.of(rpc.getRequestType(), source.packageName()).name(),
                "response",
                        types.of(rpc.getResponseType(), source.packageName()).name());
    }
}
