package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.FieldElement;
import java.util.ArrayList;
import java.util.List;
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
        ProtoJavaAccessors accessors =
                new ProtoJavaAccessors(new ArrayList<>(), new ArrayList<>(List.of("Builder clear" + name + "()")));
        Matcher map = ProtoEntries.MAP.matcher(field.getType());
        if (map.matches()) {
            accessors.addMap(name, types.of(map.group(1), scope), types.of(map.group(2), scope), openEnums);
        } else if (field.getLabel() != null && field.getLabel().name().equals("REPEATED")) {
            accessors.addRepeated(name, types.of(field.getType(), scope), openEnums);
        } else {
            accessors.addSingle(name, types.of(field.getType(), scope), tracked, openEnums);
        }
        return accessors;
    }

    private static void add(List<String> to, String name, String type, String... signatures) {
        Stream.of(signatures)
                .forEach(signature -> to.add(signature.replace("#", name).replace("@", type)));
    }

    private void addSingle(String name, ProtoJavaTypes.JavaType type, boolean tracked, boolean openEnums) {
        add(getters, name, type.name(), "@ get#()");
        add(ofBuilder, name, type.name(), "Builder set#(@ value)");
        if (tracked || type.mayBe(ProtoJavaTypes.Sort.MESSAGE)) {
            add(getters, name, "", "boolean has#()");
        }
        if (type.name().equals(ProtoJavaTypes.STRING)) {
            add(getters, name, ProtoJavaTypes.BYTES, "@ get#Bytes()");
            add(ofBuilder, name, ProtoJavaTypes.BYTES, "Builder set#Bytes(@ value)");
        }
        if (openEnums && type.mayBe(ProtoJavaTypes.Sort.ENUM)) {
            add(getters, name, "", "int get#Value()");
            add(ofBuilder, name, "", "Builder set#Value(int value)");
        }
        if (type.mayBe(ProtoJavaTypes.Sort.MESSAGE)) {
            add(getters, name, type.related("OrBuilder"), "@ get#OrBuilder()");
            add(ofBuilder, name, type.name(), "Builder merge#(@ value)");
            add(ofBuilder, name, type.related(".Builder"), "Builder set#(@ value)", "@ get#Builder()");
        }
    }

    private void addRepeated(String name, ProtoJavaTypes.JavaType type, boolean openEnums) {
        boolean strings = type.name().equals(ProtoJavaTypes.STRING);
        add(getters, name, type.name(), "@ get#(int index)", "int get#Count()");
        add(getters, name, type.boxed(), "java.util.List<@> get#List()");
        add(ofBuilder, name, type.name(), "Builder set#(int index, @ value)", "Builder add#(@ value)");
        add(
                ofBuilder,
                name,
                type.boxed(),
                strings
                        ? "Builder addAll#(java.lang.Iterable<@> values)"
                        : "Builder addAll#(java.lang.Iterable<? extends @> values)");
        if (strings) {
            add(getters, name, ProtoJavaTypes.BYTES, "@ get#Bytes(int index)");
            add(ofBuilder, name, ProtoJavaTypes.BYTES, "Builder add#Bytes(@ value)");
        }
        if (openEnums && type.mayBe(ProtoJavaTypes.Sort.ENUM)) {
            add(getters, name, "java.lang.Integer", "java.util.List<@> get#ValueList()", "int get#Value(int index)");
            add(
                    ofBuilder,
                    name,
                    "java.lang.Integer",
                    "Builder set#Value(int index, int value)",
                    "Builder add#Value(int value)",
                    "Builder addAll#Value(java.lang.Iterable<@> values)");
        }
        if (type.mayBe(ProtoJavaTypes.Sort.MESSAGE)) {
            add(
                    getters,
                    name,
                    type.related("OrBuilder"),
                    "@ get#OrBuilder(int index)",
                    "java.util.List<? extends @> get#OrBuilderList()");
            add(ofBuilder, name, type.name(), "Builder add#(int index, @ value)", "Builder remove#(int index)");
            add(
                    ofBuilder,
                    name,
                    type.related(".Builder"),
                    "Builder set#(int index, @ value)",
                    "Builder add#(@ value)",
                    "Builder add#(int index, @ value)",
                    "@ get#Builder(int index)",
                    "@ add#Builder()",
                    "@ add#Builder(int index)",
                    "java.util.List<@> get#BuilderList()");
        }
    }

    private void addMap(String name, ProtoJavaTypes.JavaType key, ProtoJavaTypes.JavaType value, boolean openEnums) {
        add(getters, name, key.name(), "int get#Count()", "boolean contains#(@ key)");
        add(ofBuilder, name, key.name(), "Builder remove#(@ key)");
        addMapOf(name, key, value);
        if (openEnums && value.mayBe(ProtoJavaTypes.Sort.ENUM)) {
            addMapOf(name + "Value", key, new ProtoJavaTypes.JavaType("int", ProtoJavaTypes.Sort.SCALAR));
        }
        if (value.mayBe(ProtoJavaTypes.Sort.MESSAGE)) {
            add(ofBuilder, name, key.name(), value.related(".Builder") + " put#BuilderIfAbsent(@ key)");
        }
    }

    private void addMapOf(String name, ProtoJavaTypes.JavaType key, ProtoJavaTypes.JavaType value) {
        String map = "java.util.Map<" + key.boxed() + ", " + value.boxed() + ">";
        add(getters, name, map, "@ get#()", "@ get#Map()");
        add(
                getters,
                name,
                value.name(),
                "@ get#OrDefault(" + key.name() + " key, @ other)",
                "@ get#OrThrow(" + key.name() + " key)");
        add(ofBuilder, name, map, "Builder putAll#(@ values)", "@ getMutable#()");
        add(ofBuilder, name, value.name(), "Builder put#(" + key.name() + " key, @ value)");
    }
}
