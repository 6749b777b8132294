package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.find;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.nameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.valuesOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.QualifiedNameReference;
import org.eclipse.jdt.internal.compiler.ast.StringLiteral;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.jspecify.annotations.Nullable;

/** Reads the beans, routes and injection points of one class. */
record SpringWires(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    private static final String SPRING = "org.springframework.";
    private static final Set<String> CONTROLLERS = Set.of("Controller", "RestController");
    private static final Set<String> STEREOTYPES = Set.of(
            "Component",
            "Service",
            "Repository",
            "Controller",
            "RestController",
            "Configuration",
            "SpringBootApplication");
    private static final String CONDITION = "Profile|.*Conditional.*|If\\p{Lu}.*";
    private static final String RANK = "Primary|Fallback|Priority";
    private static final Pattern MAPPING = Pattern.compile("(?:Request|Get|Post|Put|Patch|Delete)Mapping");
    private static final List<String> ROUTE_CONDITIONS =
            List.of("params", "headers", "consumes", "produces", "version");

    void read() {
        if (file.text().contains("BeanNameGenerator")) {
            add(Sort.NAME_GENERATOR, "", "", type);
        }
        List<Annotation> annotations = file.from(SPRING, type.annotations);
        Annotation stereotype = find(annotations, STEREOTYPES).orElse(null);
        if (stereotype == null
                || (type.modifiers & (ClassFileConstants.AccAbstract | ClassFileConstants.AccInterface)) != 0) {
            return;
        }
        if (find(annotations, Set.of("SpringBootApplication")).isPresent()) {
            add(Sort.APPLICATION, file.packageName(), "", type);
        }
        boolean isConditional = Stream.iterate(type, any -> any != null, any -> any.enclosingType)
                .anyMatch(any -> has(any.annotations, CONDITION));
        String name = valuesOf(stereotype, "value").stream()
                .map(this::textOf)
                .findFirst()
                .orElse(defaultName());
        Stream<String> supertypes = Stream.concat(Stream.ofNullable(type.superclass), all(type.superInterfaces))
                .map(file::qualifiedNameOf);
        Stream.concat(Stream.of(file.qualify(nameOf(type))), supertypes)
                .forEach(key -> add(candidateOf(type.annotations, isConditional), key, name, type));
        addQualifiers(name, type.annotations, type);
        all(type.methods).forEach(method -> readBeanMethod(method, isConditional));
        if (!isConditional) {
            add(Sort.COMPONENT_NAME, name, valuesOf(stereotype, "value").isEmpty() ? "" : name, type);
            readInjectionPoints();
            if (find(annotations, CONTROLLERS).isPresent()) {
                all(type.methods).forEach(method -> readRoutes(annotations, method));
            }
        }
    }

    /** As with JavaBeans, a name that starts with two capitals stays as it is. */
    private String defaultName() {
        String name = nameOf(type);
        return name.matches("\\p{Lu}{2}.*") ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    private static Sort candidateOf(Annotation @Nullable [] annotations, boolean isConditional) {
        boolean optsOut = all(annotations)
                .anyMatch(any ->
                        !valuesOf(any, "autowireCandidate", "defaultCandidate").isEmpty());
        if (optsOut || has(annotations, RANK)) {
            return Sort.RANKED_CANDIDATE;
        }
        return isConditional ? Sort.CONDITIONAL_CANDIDATE : Sort.CANDIDATE;
    }

    private void readBeanMethod(AbstractMethodDeclaration any, boolean inConditional) {
        Annotation bean =
                find(file.from(SPRING, any.annotations), Set.of("Bean")).orElse(null);
        if (bean == null || !(any instanceof MethodDeclaration method)) {
            return;
        }
        boolean isConditional = inConditional || has(method.annotations, CONDITION);
        String name = valuesOf(bean, "value", "name").stream()
                .map(this::textOf)
                .findFirst()
                .orElse(new String(method.selector));
        addQualifiers(name, method.annotations, method);
        // Overloads of one method make one bean.
        if (wires.stream()
                .noneMatch(known -> known.sort() == Sort.BEAN_METHOD_NAME
                        && known.key().equals(name)
                        && known.owner().equals(owner()))) {
            add(candidateOf(method.annotations, isConditional), file.qualifiedNameOf(method.returnType), name, method);
            if (!isConditional) {
                add(Sort.BEAN_METHOD_NAME, name, name, method);
            }
        }
        if (!isConditional) {
            all(method.arguments).forEach(this::addInjectionPoint);
        }
    }

    private void addQualifiers(String name, Annotation @Nullable [] annotations, ASTNode place) {
        Stream.concat(Stream.of(name), namesIn(annotations, "Bean|Qualifier|Named"))
                .distinct()
                .forEach(qualifier -> add(Sort.QUALIFIER, qualifier, "", place));
    }

    private Stream<String> namesIn(Annotation @Nullable [] annotations, String pattern) {
        return all(annotations)
                .filter(any -> simpleNameOf(any.type).matches(pattern))
                .flatMap(any -> valuesOf(any, "value", "name").stream())
                .map(this::textOf);
    }

    private void readInjectionPoints() {
        List<AbstractMethodDeclaration> constructors = all(type.methods)
                .filter(method -> method.isConstructor() && !method.isDefaultConstructor())
                .toList();
        all(type.methods)
                .filter(method -> isInjected(method.annotations) || constructors.equals(List.of(method)))
                .flatMap(method -> all(method.arguments))
                .forEach(this::addInjectionPoint);
        boolean takesFinalFields = constructors.isEmpty() && has(type.annotations, "(Required|All)ArgsConstructor");
        all(type.fields)
                .filter(field -> field.type != null && !field.isStatic())
                .filter(field -> isInjected(field.annotations)
                        || (takesFinalFields && field.isFinal() && field.initialization == null))
                .forEach(this::addInjectionPoint);
    }

    private static boolean isInjected(Annotation @Nullable [] annotations) {
        return all(annotations)
                .anyMatch(any -> simpleNameOf(any.type).matches("Autowired|Inject")
                        && valuesOf(any, "required").isEmpty());
    }

    /** Any other annotation may be a qualifier, and a generic type may take any number of beans. */
    private void addInjectionPoint(AbstractVariableDeclaration variable) {
        namesIn(variable.annotations, "Qualifier")
                .filter(name -> variable.type.getTypeArguments() == null && !has(variable.annotations, "Nullable"))
                .forEach(name -> add(Sort.QUALIFIED_POINT, name, "", variable));
        if (variable.type.dimensions() == 0
                && variable.type.getTypeArguments() == null
                && !variable.type.toString().matches("boolean|int|long|double|String|Object")
                && all(variable.annotations)
                        .allMatch(any -> simpleNameOf(any.type).matches("Autowired|Inject|NonNull|Getter"))) {
            add(Sort.INJECTION_POINT, file.qualifiedNameOf(variable.type), new String(variable.name), variable);
        }
    }

    private void readRoutes(List<Annotation> ofClass, AbstractMethodDeclaration method) {
        Optional<Annotation> outer = find(ofClass, Set.of("RequestMapping"));
        for (Annotation mapping : file.from(SPRING, method.annotations)) {
            String sort = simpleNameOf(mapping.type);
            if (!MAPPING.matcher(sort).matches()) {
                continue;
            }
            List<Annotation> both =
                    Stream.concat(outer.stream(), Stream.of(mapping)).toList();
            String verb = sort.startsWith("Request")
                    ? joined(both, "method").replaceAll("<[\\w.]*\\.(\\w+)>", "$1")
                    : sort.replace("Mapping", "").toUpperCase(Locale.ROOT);
            String conditions = ROUTE_CONDITIONS.stream()
                    .map(element -> joined(both, element))
                    .collect(Collectors.joining(";"));
            for (String start : outer.map(this::pathsOf).orElseGet(this::inheritedPaths)) {
                pathsOf(mapping).stream()
                        .map(end -> ("/" + start + (end.isEmpty() ? "" : "/" + end)).replaceAll("/+", "/"))
                        .distinct()
                        .forEach(path -> add(
                                Sort.ROUTE,
                                verb + " " + path.replaceAll("\\{\\w+", "{") + " " + conditions,
                                (verb + " " + path).strip(),
                                mapping));
            }
        }
    }

    /** A supertype or an annotation of the team's own may give the class a path, which is not known here. */
    private List<String> inheritedPaths() {
        String unknown = Stream.of(
                        Stream.ofNullable(type.superclass),
                        all(type.superInterfaces),
                        all(type.annotations)
                                .map(any -> any.type)
                                .filter(any -> simpleNameOf(any).matches(".+(Mapping|Api|Version)")))
                .flatMap(types -> types)
                .map(AnnotatedFile::simpleNameOf)
                .collect(Collectors.joining(","));
        return List.of(unknown.isEmpty() ? "" : "<" + unknown + ">");
    }

    private List<String> pathsOf(Annotation mapping) {
        List<String> paths =
                valuesOf(mapping, "value", "path").stream().map(this::textOf).toList();
        return paths.isEmpty() ? List.of("") : paths;
    }

    private String joined(List<Annotation> mappings, String element) {
        return mappings.stream()
                .flatMap(mapping -> valuesOf(mapping, element).stream())
                .map(this::textOf)
                .sorted()
                .collect(Collectors.joining(","));
    }

    /** A constant stands for itself, and means the same in two classes only if it names its own. */
    private String textOf(Expression value) {
        if (value instanceof StringLiteral literal) {
            return new String(literal.source());
        }
        return "<" + (value instanceof QualifiedNameReference ? "" : owner() + ".") + value + ">";
    }

    private String owner() {
        return file.qualify(nameOf(type));
    }

    private void add(Sort sort, String key, String name, ASTNode place) {
        wires.add(new Wire(sort, key, name, owner(), file.lineOf(place)));
    }
}
