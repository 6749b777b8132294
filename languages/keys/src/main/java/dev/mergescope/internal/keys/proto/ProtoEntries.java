package dev.mergescope.internal.keys.proto;

import com.squareup.wire.schema.internal.parser.EnumConstantElement;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.ExtendElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.RpcElement;
import com.squareup.wire.schema.internal.parser.ServiceElement;
import com.squareup.wire.schema.internal.parser.TypeElement;
import dev.mergescope.internal.definitions.model.FileEntries;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The entries of one {@code .proto} file, with protoc's scopes. */
final class ProtoEntries {
    static final String FIELD = "ProtoField";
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

    private ProtoEntries(FileTree tree, String path, ProtoSource source, FileEntries entries) {
        this.source = source;
        this.path = path;
        this.imports = new ProtoImports(tree, path, source);
        this.entries = entries;
    }

    static void add(FileTree tree, String path, ProtoSource source, FileEntries entries) {
        ProtoEntries file = new ProtoEntries(tree, path, source, entries);
        Namespace top = new Namespace(KeyedIds.ofFile(path), file.compiledWith(), source.packageName());
        source.imports()
                .forEach((name, lines) -> lines.forEach(line -> file.entries
                        .add("ProtoImport", name, line, "an import")
                        .referring(name, file.imports.ofImport(path, name))
                        .defining(KeyRule.DUPLICATE_PROTO_NAME, path, "import " + name, name + " is imported twice")));
        source.file().getTypes().forEach(type -> file.addType(type, top));
        source.file().getExtendDeclarations().forEach(extension -> file.addExtension(extension, top));
        source.file().getServices().forEach(service -> file.addService(service, top));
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
                .defining(KeyRule.DUPLICATE_PROTO_NAME, in.unit(), fullName, fullName + " is defined twice");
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
        if (type instanceof EnumElement enumeration) {
            boolean aliases =
                    ProtoSource.option(type.getOptions(), "allow_alias").equals(Optional.of("true"));
            for (EnumConstantElement constant : enumeration.getConstants()) {
                // As in C++, a value's name belongs to the scope around its enum.
                FileEntries.Draft value = declare(
                                "ProtoEnumValue",
                                "value",
                                constant.getName(),
                                "=" + constant.getTag() + " in " + type.getName(),
                                constant.getLocation().getLine(),
                                outer)
                        .in(entry.id())
                        .with("number", (long) constant.getTag());
                if (!aliases) {
                    takeNumber(value, own.unit(), constant.getTag(), type.getName());
                }
            }
        } else if (type instanceof MessageElement message) {
            for (FieldElement field : ProtoSource.fieldsOf(message)) {
                FileEntries.Draft added = takeNumber(addField(field, own), own.unit(), field.getTag(), type.getName());
                if (source.proto3() || source.edition()) {
                    String json = Objects.requireNonNullElse(field.getJsonName(), ProtoNames.json(field.getName()));
                    added.defining(
                            KeyRule.DUPLICATE_PROTO_NAME,
                            own.unit(),
                            "json " + json,
                            "the JSON name " + json + " is taken twice");
                }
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
        ProtoReservation.in(type).forEach(reserved -> addReservation(reserved, own));
    }

    private static FileEntries.Draft takeNumber(FileEntries.Draft entry, String unit, int number, String owner) {
        String clause = "number " + number + " is taken twice in " + owner;
        return entry.defining(KeyRule.DUPLICATE_PROTO_NUMBER, unit, String.valueOf(number), clause);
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
                                .referring(type, imports.ofType(type, in.name())));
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
                .forEach(field -> takeNumber(
                        addField(field, in).with("extension", true),
                        path + " extends " + target,
                        field.getTag(),
                        extended));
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

    private void addReservation(ProtoReservation reserved, Namespace in) {
        String phrase =
                (reserved.forExtensions() ? "the extension range " : "the reservation of ") + reserved.written();
        FileEntries.Draft entry = entries.add(
                        "ProtoReservation", in.name() + ":" + reserved.written(), reserved.line(), phrase)
                .in(in.id());
        if (reserved.name().isEmpty()) {
            entry.with("first", reserved.first()).with("last", reserved.last());
        } else {
            entry.with("name", reserved.name());
        }
    }
}
