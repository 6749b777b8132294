package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.classesIn;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.find;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.valuesOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ASTVisitor;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.Argument;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.SingleNameReference;
import org.eclipse.jdt.internal.compiler.ast.StringLiteral;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.lookup.BlockScope;

/** Reads the attributes that Immutables generates builders for, the calls to those, and the properties that MapStruct maps. */
record GeneratorWires(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    /** Guava's collections have names of the same shape. */
    static final Pattern CALL = Pattern.compile(
            "Immutable(?!List|Map|Set|Sorted|Multi|Bi|Table)\\w{1,60}\\s*\\.(?:builder|(?:copyOf|of)\\([^;]{0,200}\\.with)");

    private static final String MAPSTRUCT = "org.mapstruct.";

    void read() {
        if (has(type.annotations, "Immutable") && file.text().contains("org.immutables")) {
            String generated = "Immutable" + new String(type.name).replaceFirst("^Abstract", "");
            if (type.superclass != null || type.superInterfaces != null) {
                add(Sort.ATTRIBUTE, generated, "", type);
            }
            add(Sort.ATTRIBUTE, generated, "builder", type);
            all(type.methods)
                    .filter(MethodDeclaration.class::isInstance)
                    .forEach(method -> readAttribute(generated, (MethodDeclaration) method));
        }
        readNames(file.from(MAPSTRUCT, type.annotations));
        all(type.methods)
                .filter(MethodDeclaration.class::isInstance)
                .map(MethodDeclaration.class::cast)
                .forEach(this::readMappings);
    }

    private void readAttribute(String generated, MethodDeclaration method) {
        String name = new String(method.selector);
        if (method.arguments == null || name.startsWith("with")) {
            add(Sort.ATTRIBUTE, generated, name, method);
        }
        if (method.arguments == null && method.returnType.getTypeArguments() != null) {
            add(Sort.ATTRIBUTE, generated, "add" + AnnotatedFile.propertyOf(name), method);
        }
    }

    private void readNames(List<Annotation> annotations) {
        find(annotations, Set.of("Named"))
                .ifPresent(named ->
                        valuesOf(named, "value").forEach(name -> add(Sort.MAPPING_NAME, file.textOf(name), "", named)));
    }

    private void readMappings(MethodDeclaration method) {
        List<Annotation> annotations = file.from(MAPSTRUCT, method.annotations);
        readNames(annotations);
        List<Argument> sources = all(method.arguments)
                .filter(any -> !has(any.annotations, "MappingTarget|Context|TargetType"))
                .toList();
        TypeReference target = all(method.arguments)
                .filter(any -> has(any.annotations, "MappingTarget"))
                .map(any -> any.type)
                .findFirst()
                .or(() -> annotations.stream()
                        .flatMap(any -> classesIn(any, "resultType"))
                        .findFirst())
                .orElse(method.returnType);
        List<Annotation> mappings = annotations.stream()
                .flatMap(any ->
                        simpleNameOf(any.type).equals("Mappings") ? valuesOf(any, "value").stream() : Stream.of(any))
                .filter(any -> any instanceof Annotation mapping
                        && simpleNameOf(mapping.type).equals("Mapping"))
                .map(Annotation.class::cast)
                .toList();
        for (Annotation mapping : mappings) {
            pathOf(mapping, "target")
                    .ifPresent(path ->
                            add(Sort.MAPPED_TARGET, file.qualifiedNameOf(target), String.join(".", path), mapping));
            valuesOf(mapping, "qualifiedByName")
                    .forEach(name -> add(Sort.MAPPING_NAME_USE, file.textOf(name), "", mapping));
            pathOf(mapping, "source").ifPresent(path -> readSource(path, sources, mapping));
        }
    }

    /** A path starts with a parameter's name, unless there is only one. */
    private void readSource(List<String> path, List<Argument> sources, Annotation mapping) {
        Optional<Argument> named = sources.stream()
                .filter(any -> path.get(0).equals(new String(any.name)))
                .findFirst();
        if (named.isPresent() && path.size() > 1) {
            add(
                    Sort.MAPPED_SOURCE,
                    file.qualifiedNameOf(named.get().type),
                    String.join(".", path.subList(1, path.size())),
                    mapping);
        } else if (named.isEmpty() && sources.size() == 1) {
            add(Sort.MAPPED_SOURCE, file.qualifiedNameOf(sources.get(0).type), String.join(".", path), mapping);
        }
    }

    private static Optional<List<String>> pathOf(Annotation mapping, String element) {
        return valuesOf(mapping, element).stream()
                .filter(StringLiteral.class::isInstance)
                .map(value -> new String(((StringLiteral) value).source()))
                .filter(path -> path.matches("\\w++(?:\\.\\w++){0,20}"))
                .map(path -> List.of(path.split("\\.")))
                .findFirst();
    }

    /** Those in a chain from {@code builder()} up to {@code build()}, and those that copy a value with one attribute changed. */
    static void readBuilderCalls(AnnotatedFile file, List<Wire> wires) {
        ASTVisitor calls = new ASTVisitor() {
            @Override
            public boolean visit(MessageSend call, BlockScope scope) {
                MessageSend first = call;
                boolean isCopy = call.receiver instanceof MessageSend;
                while (first.receiver instanceof MessageSend earlier && !new String(first.selector).equals("build")) {
                    isCopy &= new String(first.selector).startsWith("with");
                    first = earlier;
                }
                String start = new String(first.selector);
                if ((start.equals("builder") || (isCopy && start.matches("copyOf|of")))
                        && first.receiver instanceof SingleNameReference name
                        && name.toString().startsWith("Immutable")) {
                    int line = file.lineAt(call.nameSourceStart());
                    wires.add(new Wire(Sort.BUILDER_CALL, name.toString(), new String(call.selector), "", line));
                }
                return true;
            }
        };
        file.unit().traverse(calls, null, false);
    }

    private void add(Sort sort, String key, String name, ASTNode place) {
        wires.add(new Wire(sort, key, name, "", file.lineOf(place)));
    }
}
