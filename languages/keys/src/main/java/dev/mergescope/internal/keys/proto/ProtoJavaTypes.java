package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OptionElement;
import com.squareup.wire.schema.internal.parser.ServiceElement;
import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.kind.SourceGenerator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Java names of one file's classes, and of the types that its fields have. */
final class ProtoJavaTypes {
    static final String RUNTIME = "com.google.protobuf.";
    static final String STRING = "java.lang.String";

    private static final Map<String, String> BOXES =
            Map.of("int", "Integer", "long", "Long", "float", "Float", "double", "Double", "boolean", "Boolean");

    private static final Pattern NESTED = Pattern.compile("nest_in_file_class\\W+YES");

    final String packageName;
    final String outerClass;
    private final boolean multipleFiles;

    private final ProtoSource source;

    /** @param sort {@link Sort#UNKNOWN} for a message or enum of another file */
    record JavaType(String name, Sort sort) {
        String boxed() {
            return BOXES.containsKey(name) ? "java.lang." + BOXES.get(name) : name;
        }

        boolean mayBe(Sort wanted) {
            return sort == wanted || sort == Sort.UNKNOWN;
        }

        /** The name of a class that protoc derives from this one, such as its builder. */
        String related(String suffix) {
            return name.equals(SourceGenerator.UNKNOWN_TYPE) ? name : name + suffix;
        }
    }

    enum Sort {
        SCALAR,
        MESSAGE,
        ENUM,
        UNKNOWN
    }

    ProtoJavaTypes(String fileName, ProtoSource source) {
        this.source = source;
        List<OptionElement> options = source.file().getOptions();
        packageName = ProtoSource.option(options, "java_package").orElse(source.packageName());
        boolean isOf2024 = source.year() >= 2024;
        multipleFiles =
                isOf2024 || ProtoSource.option(options, "java_multiple_files").equals(Optional.of("true"));
        String usual = ProtoNames.javaCamel(fileName.substring(0, fileName.length() - ".proto".length()));
        boolean taken = Stream.concat(
                        source.types().values().stream().map(TypeElement::getName),
                        source.file().getServices().stream().map(ServiceElement::getName))
                .anyMatch(usual::equals);
        outerClass = ProtoSource.option(options, "java_outer_classname")
                .orElse(isOf2024 ? usual + "Proto" : taken ? usual + "OuterClass" : usual);
    }

    /** Whether the class of a type, or of the one around it, lies in the file's class. */
    boolean isInOuterClass(String inPackage) {
        TypeElement top =
                source.types().get(ProtoSource.qualified(source.packageName(), inPackage.replaceFirst("\\..*", "")));
        List<OptionElement> options = top instanceof MessageElement message
                ? message.getOptions()
                : top instanceof EnumElement enumeration ? enumeration.getOptions() : List.of();
        return !multipleFiles
                || options.stream()
                        .anyMatch(option -> NESTED.matcher(option.toSchema()).find());
    }

    /** Empty for any other type. */
    static String ofScalar(String type) {
        return switch (type) {
            case "double", "float" -> type;
            case "int32", "uint32", "sint32", "fixed32", "sfixed32" -> "int";
            case "int64", "uint64", "sint64", "fixed64", "sfixed64" -> "long";
            case "bool" -> "boolean";
            case "string" -> STRING;
            case "bytes" -> RUNTIME + "ByteString";
            default -> "";
        };
    }

    JavaType of(String type, String scope) {
        String scalar = ofScalar(type);
        if (!scalar.isEmpty()) {
            return new JavaType(scalar, Sort.SCALAR);
        }
        return ProtoSource.meaningsOf(type, scope).stream()
                .filter(source.types()::containsKey)
                .findFirst()
                .map(own -> new JavaType(
                        classOf(own), source.types().get(own) instanceof EnumElement ? Sort.ENUM : Sort.MESSAGE))
                .orElseGet(() -> new JavaType(imported(type.replaceFirst("^\\.", "")), Sort.UNKNOWN));
    }

    String classOf(String fullName) {
        String inPackage = fullName.substring(
                source.packageName().isEmpty() ? 0 : source.packageName().length() + 1);
        return ProtoSource.qualified(packageName, isInOuterClass(inPackage) ? outerClass + "." + inPackage : inPackage);
    }

    /** The files of one package nearly always have the same Java options. If not, the class is merely absent. */
    private String imported(String type) {
        if (type.startsWith("google.protobuf.") && !type.contains("Descriptor")) {
            return "com." + type;
        }
        return multipleFiles && Character.isUpperCase(type.charAt(0))
                ? ProtoSource.qualified(packageName, type)
                : SourceGenerator.UNKNOWN_TYPE;
    }
}
