package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.EnumConstantElement;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.ExtendElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.RpcElement;
import com.squareup.wire.schema.internal.parser.ServiceElement;
import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.keys.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The entries of one {@code .proto} file, with protoc's scopes. */
final class ProtoEntries {
    static final String FIELD = "ProtoField";
    static final String ENUM_VALUE = "ProtoEnumValue";
    static final String RESERVATION = "ProtoReservation";
    static final Pattern MAP = Pattern.compile("map<(\\w+), *(.+)>");

    private static final Pattern SCALAR =
            Pattern.compile("double|float|[us]?int(32|64)|s?fixed(32|64)|bool|string|bytes");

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

    private ProtoEntries(FileTree tree, String path, ProtoSource source) {
        this.source = source;
        this.path = path;
        this.imports = new ProtoImports(tree, path, source);
        this.entries = new FileEntries(path);
    }

    static List<KeyedEntry> of(FileTree tree, String path, ProtoSource source) {
        ProtoEntries file = new ProtoEntries(tree, path, source);
        Namespace top = new Namespace(KeyedIds.ofFile(path), file.compiledWith(), source.packageName());
        source.imports()
                .forEach((name, lines) -> lines.forEach(line -> file.entries
                        .add("ProtoImport", name, line, "an import")
                        .referring(file.imports.ofImport(path, name))
                        .taking(new UniqueKey(
                                KeyRule.DUPLICATE_PROTO_NAME, path, "import " + name, "both import " + name))));
        source.file().getTypes().forEach(type -> file.addType(type, top));
        source.file().getExtendDeclarations().forEach(extension -> file.addExtension(extension, top));
        source.file().getServices().forEach(service -> file.addService(service, top));
        return file.entries.toList();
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

    private FileEntries.Draft declare(String type, String noun, String name, String detail, int line, Namespace in) {
        String fullName = ProtoSource.qualified(in.name(), name);
        return entries.add(type, fullName + detail, line, "the " + noun + " " + name)
                .in(in.id())
                .with("name", name)
                .taking(new UniqueKey(KeyRule.DUPLICATE_PROTO_NAME, in.unit(), fullName, "both are named " + fullName));
    }

    private static Namespace inside(FileEntries.Draft entry, Namespace outer, String name) {
        return new Namespace(
                entry.id(), entry.id().substring(KeyedIds.PREFIX.length()), ProtoSource.qualified(outer.name(), name));
    }

    private void addType(TypeElement type, Namespace outer) {
        FileEntries.Draft entry = declare(
                typeOf(type),
                type instanceof EnumElement ? "enum" : "message",
                type.getName(),
                "",
                type.getLocation().getLine(),
                outer);
        Namespace own = inside(entry, outer, type.getName());
        Map<FileEntries.Draft, Map.Entry<String, Integer>> numbered = new LinkedHashMap<>();
        if (type instanceof EnumElement enumeration) {
            boolean aliases =
                    ProtoSource.option(type.getOptions(), "allow_alias").equals(Optional.of("true"));
            for (EnumConstantElement constant : enumeration.getConstants()) {
                // As in C++, a value's name belongs to the scope around its enum.
                FileEntries.Draft value = declare(
                                ENUM_VALUE,
                                "value",
                                constant.getName(),
                                "=" + constant.getTag() + " in " + type.getName(),
                                constant.getLocation().getLine(),
                                outer)
                        .in(entry.id())
                        .with("number", (long) constant.getTag());
                numbered.put(
                        aliases ? value : value.taking(number(own.unit(), constant.getTag(), type.getName())),
                        Map.entry(constant.getName(), constant.getTag()));
            }
        } else if (type instanceof MessageElement message) {
            for (FieldElement field : ProtoSource.fieldsOf(message)) {
                FileEntries.Draft added =
                        addField(field, own).taking(number(own.unit(), field.getTag(), type.getName()));
                if (source.proto3() || source.edition()) {
                    String json = Objects.requireNonNullElse(field.getJsonName(), ProtoNames.json(field.getName()));
                    added.taking(new UniqueKey(
                            KeyRule.DUPLICATE_PROTO_NAME,
                            own.unit(),
                            "json " + json,
                            "both have the JSON name " + json));
                }
                numbered.put(added, Map.entry(field.getName(), field.getTag()));
            }
            // Wire, unlike protoc, lets a oneof share its name with one of its own fields.
            message.getOneOfs().stream()
                    .filter(oneOf -> oneOf.getFields().stream()
                            .noneMatch(field -> field.getName().equals(oneOf.getName())))
                    .forEach(oneOf -> declare(
                            "ProtoOneof",
                            "oneof",
                            oneOf.getName(),
                            "",
                            oneOf.getLocation().getLine(),
                            own));
            message.getExtendDeclarations().forEach(extension -> addExtension(extension, own));
            ProtoSource.nestedIn(message).forEach(nested -> addType(nested, own));
        }
        addReservations(ProtoReservation.in(type), numbered, own);
    }

    private static UniqueKey number(String unit, int number, String owner) {
        return new UniqueKey(
                KeyRule.DUPLICATE_PROTO_NUMBER,
                unit,
                String.valueOf(number),
                "both take number " + number + " in " + owner);
    }

    private FileEntries.Draft addField(FieldElement field, Namespace in) {
        int line = field.getLocation().getLine();
        FileEntries.Draft entry = declare(FIELD, "field", field.getName(), "=" + field.getTag(), line, in)
                .with("number", (long) field.getTag())
                .with("type", field.getType());
        Matcher map = MAP.matcher(field.getType());
        addUse(
                        map.matches() ? map.group(2) : field.getType(),
                        in,
                        field.getName(),
                        "the field " + field.getName(),
                        line)
                .ifPresent(use -> use.in(entry.id()));
        return entry;
    }

    private Optional<FileEntries.Draft> addUse(String type, Namespace in, String user, String phrase, int line) {
        return SCALAR.matcher(type).matches()
                ? Optional.empty()
                : Optional.of(
                        entries.add("ProtoTypeUse", ProtoSource.qualified(in.name(), user) + ":" + type, line, phrase)
                                .in(in.id())
                                .referring(imports.ofType(type, in.name())));
    }

    /** Across files, protoc only warns of an extension number that is taken twice. */
    private void addExtension(ExtendElement extension, Namespace in) {
        String extended = extension.getName().replaceFirst("^\\.", "");
        addUse(
                extension.getName(),
                in,
                "extend",
                "an extension",
                extension.getLocation().getLine());
        String target = Objects.requireNonNullElse(
                imports.ofType(extension.getName(), in.name()).target(), extended);
        extension
                .getFields()
                .forEach(field -> addField(field, in)
                        .with("extension", true)
                        .taking(number(path + " extends " + target, field.getTag(), extended)));
    }

    private void addService(ServiceElement service, Namespace outer) {
        Namespace own = inside(
                declare(
                        "ProtoService",
                        "service",
                        service.getName(),
                        "",
                        service.getLocation().getLine(),
                        outer),
                outer,
                service.getName());
        for (RpcElement rpc : service.getRpcs()) {
            int line = rpc.getLocation().getLine();
            String id = declare("ProtoMethod", "method", rpc.getName(), "(" + rpc.getRequestType() + ")", line, own)
                    .id();
            Stream.of(rpc.getRequestType(), rpc.getResponseType())
                    .distinct()
                    .forEach(type -> addUse(type, own, rpc.getName(), "the method " + rpc.getName(), line)
                            .ifPresent(use -> use.in(id)));
        }
    }

    /** A reservation takes a key together with each field, value or earlier reservation that it overlaps. */
    private void addReservations(
            List<ProtoReservation> reservations,
            Map<FileEntries.Draft, Map.Entry<String, Integer>> numbered,
            Namespace in) {
        Map<FileEntries.Draft, ProtoReservation> earlier = new LinkedHashMap<>();
        for (ProtoReservation reserved : reservations) {
            FileEntries.Draft entry = entries.add(
                            RESERVATION,
                            in.name() + ":" + reserved.written(),
                            reserved.line(),
                            (reserved.forExtensions() ? "the extension range " : "the reservation of ")
                                    + reserved.written())
                    .in(in.id());
            if (reserved.name().isEmpty()) {
                entry.with("first", reserved.first()).with("last", reserved.last());
            } else {
                entry.with("name", reserved.name());
            }
            numbered.forEach((member, named) -> {
                if (reserved.covers(named.getValue())) {
                    overlap(entry, member, in, "number " + named.getValue(), " is both used and reserved in ");
                } else if (reserved.name().equals(named.getKey())) {
                    overlap(entry, member, in, "the name " + named.getKey(), " is both used and reserved in ");
                }
            });
            earlier.forEach((other, before) -> {
                long shared = Math.max(reserved.first(), before.first());
                if (reserved.name().isEmpty()
                        ? reserved.covers(shared) && before.covers(shared)
                        : reserved.name().equals(before.name())) {
                    overlap(
                            entry,
                            other,
                            in,
                            reserved.name().isEmpty() ? "number " + shared : "the name " + reserved.name(),
                            " is reserved twice in ");
                }
            });
            earlier.put(entry, reserved);
        }
    }

    private static void overlap(
            FileEntries.Draft one, FileEntries.Draft other, Namespace in, String what, String fault) {
        UniqueKey key = new UniqueKey(
                KeyRule.RESERVED_IN_PROTO,
                in.unit(),
                what,
                what + fault + in.name().substring(in.name().lastIndexOf('.') + 1));
        one.taking(key);
        other.taking(key);
    }
}
