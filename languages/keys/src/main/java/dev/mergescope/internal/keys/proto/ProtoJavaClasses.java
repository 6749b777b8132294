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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the Java declarations of one file. Types, getters and constants are on the lines that they come from, and a
 * builder is on that of its message.
 */
final class ProtoJavaClasses {
    private static final String RUNTIME = ProtoJavaTypes.RUNTIME;
    private static final String INVALID = " throws " + RUNTIME + "InvalidProtocolBufferException";
    private static final String REGISTRY = RUNTIME + "ExtensionRegistryLite registry";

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
        text.append("public final class ").append(types.outerClass).append(" { ");
        methods(
                "public static ",
                List.of(
                        RUNTIME + "Descriptors.FileDescriptor getDescriptor()",
                        "void registerAllExtensions(" + REGISTRY + ")"));
        extensions(source.file().getExtendDeclarations());
        List<Part> declared = partsOf(
                source.file().getTypes(), source.packageName(), types.multipleFiles ? "public " : "public static ");
        List<Part> services = source.file().getServices().stream()
                .map(service -> new Part(service.getLocation().getLine(), () -> service(service)))
                .toList();
        write(types.multipleFiles ? List.of() : declared);
        text.append("} ");
        write(Stream.concat(services.stream(), types.multipleFiles ? declared.stream() : Stream.empty())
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

    private void methods(String modifiers, List<String> signatures) {
        signatures.stream()
                .distinct()
                .forEach(signature ->
                        text.append(modifiers).append(signature).append(modifiers.isEmpty() ? "; " : " {} "));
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
        text.append("public enum ").append(name).append(" implements " + RUNTIME + "ProtocolMessageEnum { ");
        Set<Integer> numbers = new HashSet<>();
        Map<Boolean, List<EnumConstantElement>> byFirst = type.getConstants().stream()
                .collect(Collectors.partitioningBy(constant -> numbers.add(constant.getTag())));
        write(byFirst.getOrDefault(true, List.of()).stream()
                .map(constant -> new Part(
                        constant.getLocation().getLine(),
                        () -> text.append(constant.getName()).append(", ")))
                .toList());
        text.append(hasOpenEnums() ? "UNRECOGNIZED; " : "; ");
        byFirst.getOrDefault(false, List.of())
                .forEach(alias -> text.append("public static final %s %s = null; ".formatted(name, alias.getName())));
        type.getConstants().forEach(constant -> constant(constant.getName() + "_VALUE", constant.getTag()));
        methods(
                "public ",
                List.of(
                        "int getNumber()",
                        RUNTIME + "Descriptors.EnumValueDescriptor getValueDescriptor()",
                        RUNTIME + "Descriptors.EnumDescriptor getDescriptorForType()"));
        methods(
                "public static ",
                List.of(
                        name + " forNumber(int number)",
                        name + " valueOf(int number)",
                        name + " valueOf(" + RUNTIME + "Descriptors.EnumValueDescriptor value)",
                        RUNTIME + "Descriptors.EnumDescriptor getDescriptor()"));
        text.append("} ");
    }

    private void constant(String name, int value) {
        text.append("public static final int ")
                .append(name)
                .append(" = ")
                .append(value)
                .append("; ");
    }

    private void extensions(List<ExtendElement> extensions) {
        extensions.stream().flatMap(extension -> extension.getFields().stream()).forEach(field -> {
            String name = ProtoNames.javaCamel(field.getName());
            text.append("public static final %s %s = null; "
                    .formatted(SourceGenerator.UNKNOWN_TYPE, ProtoNames.uncapitalised(name)));
        });
    }

    private void message(MessageElement message, String fullName, String modifiers) {
        String name = message.getName();
        String self = types.classOf(fullName);
        Set<FieldElement> inOneofs = message.getOneOfs().stream()
                .flatMap(oneOf -> oneOf.getFields().stream())
                .collect(Collectors.toSet());
        Map<FieldElement, ProtoJavaAccessors> fields = new LinkedHashMap<>();
        ProtoSource.fieldsOf(message)
                .forEach(field -> fields.put(
                        field,
                        ProtoJavaAccessors.of(
                                field,
                                !source.proto3() || field.getLabel() != null || inOneofs.contains(field),
                                hasOpenEnums(),
                                types,
                                fullName)));
        List<String> getters = Stream.concat(
                        fields.values().stream().flatMap(field -> field.getters().stream()),
                        message.getOneOfs().stream().map(oneOf -> caseGetter(self, oneOf)))
                .toList();

        text.append("public interface %sOrBuilder extends %sMessageOrBuilder { ".formatted(name, RUNTIME));
        methods("", getters);
        text.append("} %sfinal class %s extends %sAbstractMessage implements %sOrBuilder { "
                .formatted(modifiers, name, RUNTIME, self));
        common(self);
        text.append(
                "public static final class Builder extends %sAbstractMessage.Builder<Builder> implements %sOrBuilder { "
                        .formatted(RUNTIME, self));
        methods(
                "public ",
                List.of(
                        self + " build()",
                        self + " buildPartial()",
                        self + " getDefaultInstanceForType()",
                        "Builder clear()",
                        "Builder clone()",
                        "Builder mergeFrom(" + self + " other)"));
        methods("public ", getters);
        methods(
                "public ",
                fields.values().stream()
                        .flatMap(field -> field.ofBuilder().stream())
                        .toList());
        methods(
                "public ",
                message.getOneOfs().stream()
                        .map(oneOf -> "Builder clear" + ProtoNames.javaCamel(oneOf.getName()) + "()")
                        .toList());
        text.append("} ");
        message.getOneOfs().forEach(oneOf -> cases(self, oneOf));
        extensions(message.getExtendDeclarations());

        List<Part> parts = new ArrayList<>(partsOf(ProtoSource.nestedIn(message), fullName, "public static "));
        fields.forEach((field, accessors) ->
                parts.add(new Part(field.getLocation().getLine(), () -> {
                    constant(field.getName().toUpperCase(Locale.ROOT) + "_FIELD_NUMBER", field.getTag());
                    methods("public ", accessors.getters());
                })));
        write(parts);
        text.append("} ");
    }

    private void common(String self) {
        methods(
                "public ",
                List.of(
                        "Builder toBuilder()",
                        "Builder newBuilderForType()",
                        self + " getDefaultInstanceForType()",
                        RUNTIME + "Parser<" + self + "> getParserForType()"));
        methods(
                "public static ",
                List.of(
                        "Builder newBuilder()",
                        "Builder newBuilder(" + self + " prototype)",
                        self + " getDefaultInstance()",
                        RUNTIME + "Parser<" + self + "> parser()",
                        RUNTIME + "Descriptors.Descriptor getDescriptor()"));
        for (String more : List.of("", ", " + REGISTRY)) {
            methods(
                    "public static ",
                    Stream.of("byte[]", "java.nio.ByteBuffer", ProtoJavaTypes.BYTES)
                            .map(input -> self + " parseFrom(" + input + " data" + more + ")" + INVALID)
                            .toList());
            methods(
                    "public static ",
                    Stream.of(
                                    "parseFrom(java.io.InputStream",
                                    "parseFrom(" + RUNTIME + "CodedInputStream",
                                    "parseDelimitedFrom(java.io.InputStream")
                            .map(start -> self + " " + start + " input" + more + ") throws java.io.IOException")
                            .toList());
        }
    }

    private static String caseGetter(String self, OneOfElement oneOf) {
        return "%s.%sCase get%<sCase()".formatted(self, ProtoNames.javaCamel(oneOf.getName()));
    }

    private void cases(String self, OneOfElement oneOf) {
        String name = ProtoNames.javaCamel(oneOf.getName()) + "Case";
        text.append("public enum ").append(name).append(" { ");
        oneOf.getFields()
                .forEach(field ->
                        text.append(field.getName().toUpperCase(Locale.ROOT)).append(", "));
        text.append(oneOf.getName().replace("_", "").toUpperCase(Locale.ROOT)).append("_NOT_SET; ");
        methods("public ", List.of("int getNumber()"));
        methods("public static ", List.of(name + " forNumber(int number)"));
        text.append("} ");
        methods("public ", List.of(caseGetter(self, oneOf)));
    }

    /** What gRPC's plugin adds. A service's methods are on their lines in the class that servers extend. */
    private void service(ServiceElement service) {
        String name = service.getName();
        text.append("public final class ")
                .append(name)
                .append("Grpc { public static final java.lang.String SERVICE_NAME = null; ");
        methods("public static ", List.of("io.grpc.ServiceDescriptor getServiceDescriptor()"));
        for (String style : List.of("", "Blocking", "Future")) {
            String stub = name + style + "Stub";
            methods("public static ", List.of("%s new%sStub(io.grpc.Channel channel)".formatted(stub, style)));
            text.append("public static final class %s extends io.grpc.stub.AbstractStub<%<s> { ".formatted(stub));
            methods(
                    "public ",
                    service.getRpcs().stream()
                            .flatMap(rpc -> signature(rpc, style).stream())
                            .toList());
            text.append("} ");
        }
        service.getRpcs()
                .forEach(rpc -> methods(
                        "public static ",
                        List.of("io.grpc.MethodDescriptor<%s, %s> get%sMethod()"
                                .formatted(
                                        classOf(rpc.getRequestType()),
                                        classOf(rpc.getResponseType()),
                                        ProtoNames.capitalised(ProtoNames.json(rpc.getName()))))));
        text.append("public abstract static class ")
                .append(name)
                .append("ImplBase implements io.grpc.BindableService { ");
        methods("public ", List.of("io.grpc.ServerServiceDefinition bindService()"));
        write(service.getRpcs().stream()
                .map(rpc -> new Part(
                        rpc.getLocation().getLine(),
                        () -> methods("public ", signature(rpc, "").stream().toList())))
                .toList());
        text.append("} } ");
    }

    private Optional<String> signature(RpcElement rpc, String style) {
        String method = ProtoNames.uncapitalised(ProtoNames.json(rpc.getName()));
        String request = classOf(rpc.getRequestType());
        String response = classOf(rpc.getResponseType());
        String observer = "io.grpc.stub.StreamObserver<" + response + "> responses";
        if (rpc.getRequestStreaming()) {
            return Optional.of("io.grpc.stub.StreamObserver<" + request + "> " + method + "(" + observer + ")")
                    .filter(any -> style.isEmpty());
        }
        String call = " " + method + "(" + request + " request";
        return switch (style) {
            case "Blocking" ->
                Optional.of(
                        (rpc.getResponseStreaming() ? "java.util.Iterator<" + response + ">" : response) + call + ")");
            case "Future" ->
                Optional.of("com.google.common.util.concurrent.ListenableFuture<" + response + ">" + call + ")")
                        .filter(any -> !rpc.getResponseStreaming());
            default -> Optional.of("void" + call + ", " + observer + ")");
        };
    }

    private String classOf(String type) {
        return types.of(type, source.packageName()).name();
    }
}
