package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumConstantElement;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.ExtendElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.ReservedElement;
import com.squareup.wire.schema.internal.parser.RpcElement;
import com.squareup.wire.schema.internal.parser.ServiceElement;
import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyReference;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;

/** The entries of one {@code .proto} file, with protoc's scopes. */
final class ProtoEntries {
    static final String FIELD = "ProtoField";
    static final Pattern MAP = Pattern.compile("map<(\\w+), *(.+)>");

    private static final String USE = "ProtoTypeUse";

    private final ProtoSource source;
    private final ProtoImports imports;
    private final FileEntries entries;
    private final String path;

    /**
     * A package, message, enum or service.
     *
     * @param unit with the name, where the names within it must be unique
     */
    private record Namespace(String id, String unit, String name) {}

    ProtoEntries(FileTree tree, String path, ProtoSource source) {
        this.source = source;
        this.path = path;
        this.imports = new ProtoImports(tree, path, source);
        this.entries = new FileEntries(path);
    }

    List<KeyedEntry> all() {
        Namespace top = new Namespace(KeyedIds.ofFile(path), compiledWith(), source.packageName());
        source.imports().forEach((name, lines) -> {
            for (int line : lines) {
                entries.add("ProtoImport", name, line, "an import", top.id(), imports.ofImport(path, name))
                        .with("name", name)
                        .defining(KeyRule.DUPLICATE_PROTO_NAME, path, "import " + name, name + " is imported twice");
            }
        });
        source.file().getTypes().forEach(type -> addType(type, top));
        source.file().getExtendDeclarations().forEach(extension -> addExtension(extension, top));
        source.file().getServices().forEach(service -> addService(service, top));
        return entries.toList();
    }

    static String typeOf(TypeElement type) {
        return type instanceof EnumElement ? "ProtoEnum" : "ProtoMessage";
    }

    /** Maven and Gradle compile a source folder at once. Elsewhere, only a package shows that files go together. */
    private String compiledWith() {
        return FilePaths.inModule(path)
                .map(layout -> path.substring(0, path.length() - layout.rest().length()))
                .filter(root -> root.endsWith("/proto/"))
                .orElseGet(() -> source.packageName().isEmpty() ? path : FilePaths.folder(path));
    }

    private KeyedEntry declare(String type, String name, String detail, Location at, Namespace in) {
        String fullName = ProtoSource.qualified(in.name(), name);
        String noun = type.replaceFirst("^Proto(Enum(?=Value))?", "").toLowerCase(Locale.ROOT);
        return entries.add(type, fullName + detail, at.getLine(), "the " + noun + " " + name, in.id(), null)
                .with("name", name)
                .defining(KeyRule.DUPLICATE_PROTO_NAME, in.unit(), fullName, fullName + " is defined twice");
    }

    private Namespace declareScope(String type, String name, Location at, Namespace outer) {
        String id = declare(type, name, "", at, outer).id();
        return new Namespace(id, id.substring(KeyedIds.PREFIX.length()), ProtoSource.qualified(outer.name(), name));
    }

    private void addType(TypeElement type, Namespace outer) {
        Namespace own = declareScope(typeOf(type), type.getName(), type.getLocation(), outer);
        if (type instanceof EnumElement enumeration) {
            addValues(enumeration, own, outer);
            addReserved(enumeration.getReserveds(), own);
        } else if (type instanceof MessageElement message) {
            addMembers(message, own);
            addReserved(message.getReserveds(), own);
            message.getExtensions()
                    .forEach(range -> addRanges(range.getValues(), "the extension range ", range.getLocation(), own));
        }
    }

    private void addValues(EnumElement type, Namespace own, Namespace outer) {
        boolean aliases = ProtoSource.option(type.getOptions(), "allow_alias").equals(Optional.of("true"));
        // As in C++, a value's name belongs to the scope around its enum.
        Namespace around = new Namespace(own.id(), outer.unit(), outer.name());
        for (EnumConstantElement constant : type.getConstants()) {
            String detail = "=" + constant.getTag() + " in " + type.getName();
            KeyedEntry value = declare("ProtoEnumValue", constant.getName(), detail, constant.getLocation(), around)
                    .with("number", (long) constant.getTag());
            if (!aliases) {
                takeNumber(value, own.unit(), type.getName());
            }
        }
    }

    private void addMembers(MessageElement message, Namespace own) {
        for (FieldElement field : ProtoSource.fieldsOf(message)) {
            KeyedEntry added = takeNumber(addField(field, own), own.unit(), message.getName());
            if (source.proto3() || source.edition()) {
                String json = Objects.requireNonNullElse(field.getJsonName(), ProtoNames.json(field.getName()));
                String clause = "the JSON name " + json + " is taken twice";
                added.defining(KeyRule.DUPLICATE_PROTO_NAME, own.unit(), "json " + json, clause);
            }
        }
        // Wire, unlike protoc, lets a oneof share its name with one of its own fields.
        message.getOneOfs().stream()
                .filter(oneOf ->
                        oneOf.getFields().stream().map(FieldElement::getName).noneMatch(oneOf.getName()::equals))
                .forEach(oneOf -> declare("ProtoOneof", oneOf.getName(), "", oneOf.getLocation(), own));
        message.getExtendDeclarations().forEach(extension -> addExtension(extension, own));
        ProtoSource.nestedIn(message).forEach(nested -> addType(nested, own));
    }

    private static KeyedEntry takeNumber(KeyedEntry entry, String unit, String owner) {
        String clause = "number " + entry.text("number") + " is taken twice in " + owner;
        return entry.defining(KeyRule.DUPLICATE_PROTO_NUMBER, unit, entry.text("number"), clause);
    }

    private KeyedEntry addField(FieldElement field, Namespace in) {
        KeyedEntry entry = declare(FIELD, field.getName(), "=" + field.getTag(), field.getLocation(), in);
        addUse(MAP.matcher(field.getType()).replaceFirst("$2"), entry, in);
        return entry.with("number", (long) field.getTag()).with("type", field.getType());
    }

    private void addUse(String type, KeyedEntry user, Namespace in) {
        if (ProtoJavaTypes.ofScalar(type).isEmpty()) {
            String name = ProtoSource.qualified(in.name(), user.text("name")) + ":" + type;
            entries.add(USE, name, user.line(), user.phrase(), user.id(), imports.ofType(type, in.name()))
                    .with("name", type);
        }
    }

    /** Across files, protoc only warns of an extension number that is taken twice. */
    private void addExtension(ExtendElement extension, Namespace in) {
        KeyReference type = imports.ofType(extension.getName(), in.name());
        String name = ProtoSource.qualified(in.name(), "extend") + ":" + extension.getName();
        entries.add(USE, name, extension.getLocation().getLine(), "an extension", in.id(), type)
                .with("name", extension.getName());
        String extended = extension.getName().replaceFirst("^\\.", "");
        String unit = path + " extends " + Objects.requireNonNullElse(type.target(), extended);
        extension.getFields().forEach(field -> takeNumber(addField(field, in).with("extension", true), unit, extended));
    }

    private void addService(ServiceElement service, Namespace outer) {
        Namespace own = declareScope("ProtoService", service.getName(), service.getLocation(), outer);
        for (RpcElement rpc : service.getRpcs()) {
            String detail = "(" + rpc.getRequestType() + ")";
            KeyedEntry method = declare("ProtoMethod", rpc.getName(), detail, rpc.getLocation(), own);
            Stream.of(rpc.getRequestType(), rpc.getResponseType())
                    .distinct()
                    .forEach(type -> addUse(type, method, own));
        }
    }

    private void addReserved(List<ReservedElement> statements, Namespace in) {
        statements.forEach(one -> addRanges(one.getValues(), "the reservation of ", one.getLocation(), in));
    }

    /** Each value is a range, a number or a name. */
    private void addRanges(List<Object> values, String phrase, Location at, Namespace in) {
        for (Object given : values) {
            Object value = given instanceof Integer number ? new IntRange(number, number) : given;
            String written =
                    value.toString().replaceFirst("^(-?\\d+)\\.\\.\\1$", "$1").replace("..", " to ");
            KeyedEntry entry = entries.add(
                    "ProtoReservation", in.name() + ":" + written, at.getLine(), phrase + written, in.id(), null);
            if (value instanceof IntRange range) {
                entry.with("first", (long) range.getFirst()).with("last", (long) range.getLast());
            } else {
                entry.with("name", written);
            }
        }
    }
}
