package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.classesIn;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.find;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.jspecify.annotations.Nullable;

/**
 * Reads what one type binds and needs for Dagger. Types go by their simple names, which can only hide a missing binding. An
 * owner is {@code Type#method} for a provider, {@code Type#new} for a constructor, and {@code Type} for the type's members.
 */
record DaggerWires(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    /** The owner of the modules that Hilt installs. */
    static final String HILT = "";

    private static final String DAGGER = "dagger.";
    private static final Set<String> COMPONENTS = Set.of("Component", "Subcomponent", "EntryPoint");
    private static final Set<String> ENTRY_POINTS = Set.of("AndroidEntryPoint", "HiltViewModel", "HiltAndroidApp");
    private static final String NO_QUALIFIER =
            "Inject|Provides|Binds|BindsInstance|Singleton|Reusable|Nullable|NonNull|Override|SuppressWarnings";

    void read() {
        List<Annotation> annotations = file.from(DAGGER, type.annotations);
        boolean isComponent = find(annotations, COMPONENTS).isPresent();
        if (isComponent || find(annotations, ENTRY_POINTS).isPresent()) {
            add(Sort.COMPONENT, name(), name(), type);
        }
        if (has(type.annotations, "Qualifier")) {
            add(Sort.QUALIFIER_TYPE, name(), name(), type);
        }
        annotations.forEach(this::readModules);
        if (all(type.annotations)
                .anyMatch(any -> any.toString().matches("(?s).*(AssistedFactory|onConstructor.*Inject).*"))) {
            add(Sort.CONSTRUCTOR, name(), name() + "#new", type);
        }
        all(type.fields)
                .filter(field -> has(field.annotations, "Inject"))
                .forEach(field -> need(field.type, field.annotations, name(), field));
        for (AbstractMethodDeclaration any : all(type.methods).toList()) {
            if (any instanceof MethodDeclaration method) {
                readProvider(method);
                if (isComponent) {
                    readComponentMethod(method);
                }
            } else if (has(any.annotations, "(Assisted)?Inject")) {
                add(Sort.CONSTRUCTOR, name(), name() + "#new", any);
                needArgumentsOf(any, name() + "#new");
            }
        }
    }

    private void readModules(Annotation annotation) {
        classesIn(annotation, "modules", "includes")
                .forEach(module -> add(Sort.INSTALLED, simpleNameOf(module), name(), annotation));
        classesIn(annotation, "dependencies")
                .forEach(other -> add(Sort.COMPONENT_DEPENDENCY, simpleNameOf(other), name(), annotation));
        if (simpleNameOf(annotation.type).equals("Module")) {
            add(Sort.MODULE, name(), name(), annotation);
            if (has(type.annotations, "InstallIn")) {
                add(Sort.INSTALLED, name(), HILT, annotation);
            }
        }
    }

    /** What goes into a set or a map is no binding for its own type. */
    private void readProvider(MethodDeclaration method) {
        String owner = name() + "#" + new String(method.selector);
        if (find(file.from(DAGGER, method.annotations), Set.of("Provides", "Binds"))
                        .isPresent()
                && !has(method.annotations, "(Elements)?Into(Set|Map)")) {
            bind(method.returnType, method.annotations, owner, method);
            needArgumentsOf(method, owner);
        }
        all(method.arguments)
                .filter(argument ->
                        has(method.annotations, "BindsInstance") || has(argument.annotations, "BindsInstance"))
                .forEach(argument -> bind(argument.type, argument.annotations, owner, argument));
    }

    private void readComponentMethod(MethodDeclaration method) {
        if ((method.modifiers & (ClassFileConstants.AccStatic | ClassFileConstants.AccDefault)) != 0) {
            return;
        }
        if (method.arguments == null) {
            need(method.returnType, method.annotations, name(), method);
        } else {
            add(Sort.INJECTED_MEMBERS, simpleNameOf(method.arguments[0].type), name(), method);
        }
    }

    private void needArgumentsOf(AbstractMethodDeclaration method, String owner) {
        all(method.arguments)
                .filter(argument -> !has(argument.annotations, "Assisted"))
                .forEach(argument -> need(argument.type, argument.annotations, owner, argument));
    }

    private void bind(TypeReference bound, Annotation @Nullable [] annotations, String owner, ASTNode place) {
        String key = keyOf(bound);
        String exact = key.matches("String|Integer|Long|Boolean") ? key : file.qualifiedNameOf(bound);
        wires.add(new Wire(Sort.BINDING, key, exact, owner, file.lineOf(place), qualifiersIn(annotations)));
    }

    /** Dagger makes sets, maps and optionals from other bindings. */
    private void need(TypeReference needed, Annotation @Nullable [] annotations, String owner, ASTNode place) {
        if (simpleNameOf(needed).matches("Provider|Lazy")) {
            argumentsOf(needed).forEach(provided -> need(provided, annotations, owner, place));
        } else if (!simpleNameOf(needed).matches("(Immutable)?(Set|Map)|Optional|MembersInjector|void")) {
            wires.add(
                    new Wire(Sort.DEPENDENCY, keyOf(needed), "", owner, file.lineOf(place), qualifiersIn(annotations)));
        }
    }

    /** Those that may be one, as {@code Named("east")}. */
    private List<String> qualifiersIn(Annotation @Nullable [] annotations) {
        return all(annotations)
                .filter(any -> !simpleNameOf(any.type).matches(NO_QUALIFIER))
                .map(any -> simpleNameOf(any.type)
                        + all(any.memberValuePairs())
                                .map(pair -> "(\"" + file.textOf(pair.value) + "\")")
                                .collect(Collectors.joining()))
                .sorted()
                .toList();
    }

    /** A primitive type and its wrapper are one key. */
    private static String keyOf(TypeReference type) {
        String name = simpleNameOf(type);
        String arguments = argumentsOf(type).map(DaggerWires::keyOf).collect(Collectors.joining(", "));
        return Map.of("int", "Integer", "char", "Character").getOrDefault(name, AnnotatedFile.capitalized(name))
                + (arguments.isEmpty() ? "" : "<" + arguments + ">")
                + "[]".repeat(type.dimensions());
    }

    private static Stream<TypeReference> argumentsOf(TypeReference type) {
        TypeReference[][] arguments = type.getTypeArguments();
        return arguments == null ? Stream.empty() : all(arguments[arguments.length - 1]);
    }

    private String name() {
        return new String(type.name);
    }

    private void add(Sort sort, String key, String owner, ASTNode place) {
        wires.add(new Wire(sort, key, "", owner, file.lineOf(place)));
    }
}
