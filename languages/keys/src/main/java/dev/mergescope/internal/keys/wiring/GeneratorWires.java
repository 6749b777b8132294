package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.valuesOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Optional;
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
    void read() {
        if (has(type.annotations, "Immutable") && file.text().contains("org.immutables")) {
            String generated = "Immutable" + new String(type.name).replaceFirst("^Abstract", "");
            if (type.superclass != null || type.superInterfaces != null) {
                add(Sort.ATTRIBUTE, generated, "", type);
            }
            add(Sort.ATTRIBUTE, generated, "builder", type);
            all(type.methods)
                    .filter(method -> !method.isConstructor() && !method.isClinit() && method.arguments == null)
                    .forEach(method -> add(Sort.ATTRIBUTE, generated, new String(method.selector), method));
        }
        all(type.methods)
                .filter(MethodDeclaration.class::isInstance)
                .map(MethodDeclaration.class::cast)
                .forEach(this::readMappings);
    }

    private void readMappings(MethodDeclaration method) {
        List<Argument> sources = all(method.arguments)
                .filter(any -> !has(any.annotations, "MappingTarget|Context|TargetType"))
                .toList();
        TypeReference target = all(method.arguments)
                .filter(any -> has(any.annotations, "MappingTarget"))
                .map(any -> any.type)
                .findFirst()
                .orElse(method.returnType);
        List<Annotation> mappings = file.from("org.mapstruct.", method.annotations).stream()
                .flatMap(any ->
                        simpleNameOf(any.type).equals("Mappings") ? valuesOf(any, "value").stream() : Stream.of(any))
                .filter(any -> any instanceof Annotation mapping
                        && simpleNameOf(mapping.type).equals("Mapping"))
                .map(Annotation.class::cast)
                .toList();
        for (Annotation mapping : mappings) {
            pathOf(mapping, "target")
                    .ifPresent(path -> add(Sort.MAPPED_TARGET, file.qualifiedNameOf(target), path.get(0), mapping));
            pathOf(mapping, "source").ifPresent(path -> readSource(path, sources, mapping));
        }
    }

    /** A path starts with a parameter's name, unless there is only one. */
    private void readSource(List<String> path, List<Argument> sources, Annotation mapping) {
        Optional<Argument> named = sources.stream()
                .filter(any -> path.get(0).equals(new String(any.name)))
                .findFirst();
        if (named.isPresent() && path.size() > 1) {
            add(Sort.MAPPED_SOURCE, file.qualifiedNameOf(named.get().type), path.get(1), mapping);
        } else if (named.isEmpty() && sources.size() == 1) {
            add(Sort.MAPPED_SOURCE, file.qualifiedNameOf(sources.get(0).type), path.get(0), mapping);
        }
    }

    private static Optional<List<String>> pathOf(Annotation mapping, String element) {
        return valuesOf(mapping, element).stream()
                .filter(StringLiteral.class::isInstance)
                .map(value -> new String(((StringLiteral) value).source()))
                .filter(path -> path.matches("\\w[\\w.]*"))
                .map(path -> List.of(path.split("\\.")))
                .findFirst();
    }

    /** Those in a chain from {@code builder()} up to {@code build()}. */
    static void readBuilderCalls(AnnotatedFile file, List<Wire> wires) {
        ASTVisitor calls = new ASTVisitor() {
            @Override
            public boolean visit(MessageSend call, BlockScope scope) {
                MessageSend first = call;
                while (first.receiver instanceof MessageSend earlier && !new String(first.selector).equals("build")) {
                    first = earlier;
                }
                if (new String(first.selector).equals("builder")
                        && first.receiver instanceof SingleNameReference name
                        && name.toString().startsWith("Immutable")) {
                    int line = file.lineAt(call.nameSourceStart());
                    wires.add(new Wire(Sort.BUILDER_CALL, name.toString(), new String(call.selector), "", line));
                }
                return true;
            }
        };
        if (file.text().contains(".builder()")) {
            file.unit().traverse(calls, null, false);
        }
    }

    private void add(Sort sort, String key, String name, ASTNode place) {
        wires.add(new Wire(sort, key, name, "", file.lineOf(place)));
    }
}
