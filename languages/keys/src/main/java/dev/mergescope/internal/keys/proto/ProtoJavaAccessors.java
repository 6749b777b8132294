package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.FieldElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** The methods that protoc generates for one field, as signatures. */
record ProtoJavaAccessors(List<String> getters, List<String> ofBuilder) {
    /** Their getters would override those that every message has. */
    private static final Set<String> TAKEN = Set.of(
            "Class",
            "DefaultInstanceForType",
            "ParserForType",
            "SerializedSize",
            "AllFields",
            "DescriptorForType",
            "InitializationErrorString",
            "UnknownFields",
            "CachedSize");

    /** {@code tracked} tells whether a scalar field knows if it is set. */
    static ProtoJavaAccessors of(
            FieldElement field, boolean tracked, boolean openEnums, ProtoJavaTypes types, String scope) {
        // A group's field is named for its type, with that type's capitals.
        boolean group = ProtoSource.GROUP.equals(field.getDocumentation());
        String camel = ProtoNames.javaCamel(group ? field.getType() : field.getName());
        String name = TAKEN.contains(camel) ? camel + "_" : camel;
        Matcher map = ProtoEntries.MAP.matcher(field.getType());
        boolean isMap = map.matches();
        ProtoJavaTypes.JavaType type = types.of(isMap ? map.group(2) : field.getType(), scope);
        ProtoJavaTypes.JavaType key = isMap ? types.of(map.group(1), scope) : type;
        Map<String, String> values = Map.of(
                "name", name,
                "type", type.name(),
                "boxed", type.boxed(),
                "builder", type.related(".Builder"),
                "orBuilder", type.related("OrBuilder"),
                "key", key.name(),
                "boxedKey", key.boxed());
        boolean repeated = field.getLabel() != null && field.getLabel().name().equals("REPEATED");
        String shape = isMap ? "map" : repeated ? "repeated" : "single";
        boolean isMessage = type.mayBe(ProtoJavaTypes.Sort.MESSAGE);
        ProtoJavaAccessors accessors =
                new ProtoJavaAccessors(new ArrayList<>(), new ArrayList<>(List.of("Builder clear" + name + "()")));
        Stream.of(
                        "",
                        tracked || isMessage ? " tracked" : "",
                        type.name().equals(ProtoJavaTypes.STRING) ? " string" : " other",
                        openEnums && type.mayBe(ProtoJavaTypes.Sort.ENUM) ? " enum" : "",
                        isMessage ? " message" : "")
                .distinct()
                .flatMap(trait -> JavaTemplate.lines(shape + trait, values))
                .forEach(line ->
                        (line.startsWith("+") ? accessors.ofBuilder : accessors.getters).add(line.replace("+ ", "")));
        return accessors;
    }
}
