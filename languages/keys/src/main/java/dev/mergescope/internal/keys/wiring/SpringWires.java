package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.find;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.nameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.supertypesOf;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.valuesOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.AbstractVariableDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;
import org.jspecify.annotations.Nullable;

/** Reads the beans and injection points of one class. */
record SpringWires(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    static final String SPRING = "org.springframework.";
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
    private static final String OTHER_MARKS =
            "ConfigurationProperties|Named|ManagedBean|Mapper|\\w+(Client|Advice|Configuration)";
    private static final Pattern REGISTERS_BEANS =
            Pattern.compile("@Import\\b|@Enable\\w|FactoryBean|registerBean|BeanDefinition");
    private static final Pattern REGISTERED = Pattern.compile("\\b\\w+(?=\\.class\\b)|(?<=FactoryBean<)\\w+");

    void read() {
        readPossibleBeans();
        List<Annotation> annotations = file.from(SPRING, type.annotations);
        Annotation stereotype = find(annotations, STEREOTYPES).orElse(null);
        if (stereotype == null
                || (type.modifiers & (ClassFileConstants.AccAbstract | ClassFileConstants.AccInterface)) != 0) {
            // An import, a subclass or Spring Boot may still run these.
            all(type.methods).forEach(method -> readBeanMethod(method, true));
            return;
        }
        if (find(annotations, Set.of("SpringBootApplication")).isPresent()) {
            add(Sort.APPLICATION, file.packageName(), "", type);
        }
        boolean isConditional = Stream.iterate(type, any -> any != null, any -> any.enclosingType)
                .anyMatch(any -> has(any.annotations, CONDITION));
        String name = valuesOf(stereotype, "value").stream()
                .map(file::textOf)
                .findFirst()
                .orElse(defaultName());
        Stream<String> types =
                Stream.concat(Stream.of(owner()), supertypesOf(type).map(file::qualifiedNameOf));
        addBean(types, name, type.annotations, isConditional, type);
        all(type.methods).forEach(method -> readBeanMethod(method, isConditional));
        if (!isConditional) {
            add(Sort.COMPONENT_NAME, name, valuesOf(stereotype, "value").isEmpty() ? "" : name, type);
            readInjectionPoints();
            if (find(annotations, CONTROLLERS).isPresent()) {
                all(type.methods).forEach(method -> new SpringRoutes(file, type, wires).read(annotations, method));
            }
        }
    }

    private void readPossibleBeans() {
        boolean mayBeRepository =
                (type.modifiers & ClassFileConstants.AccInterface) != 0 && type.superInterfaces != null;
        if (mayBeRepository || has(type.annotations, OTHER_MARKS)) {
            Stream.concat(Stream.of(new String(type.name)), supertypesOf(type).map(AnnotatedFile::simpleNameOf))
                    .forEach(name -> add(Sort.POSSIBLE_BEAN, name, "", type));
        }
        if (type.enclosingType == null && REGISTERS_BEANS.matcher(file.text()).find()) {
            REGISTERED.matcher(file.text()).results().forEach(name -> add(Sort.POSSIBLE_BEAN, name.group(), "", type));
        }
    }

    /** As with JavaBeans, a name that starts with two capitals stays as it is. */
    private String defaultName() {
        String name = nameOf(type);
        return name.matches("\\p{Lu}{2}.*") ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }

    private void addBean(
            Stream<String> types,
            String name,
            Annotation @Nullable [] annotations,
            boolean isConditional,
            ASTNode place) {
        List<String> names = Stream.concat(Stream.of(name), namesIn(annotations, "Bean|Qualifier|Named"))
                .distinct()
                .toList();
        Sort sort = candidateOf(annotations, isConditional);
        types.forEach(key -> wires.add(new Wire(sort, key, name, owner(), file.lineOf(place), names)));
        names.forEach(qualifier -> add(Sort.QUALIFIER, qualifier, "", place));
    }

    private static Sort candidateOf(Annotation @Nullable [] annotations, boolean isConditional) {
        boolean optsOut = all(annotations)
                .anyMatch(any ->
                        !valuesOf(any, "autowireCandidate", "defaultCandidate").isEmpty());
        if (optsOut || has(annotations, RANK)) {
            return !optsOut && !isConditional && has(annotations, "Primary")
                    ? Sort.PRIMARY_CANDIDATE
                    : Sort.RANKED_CANDIDATE;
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
                .map(file::textOf)
                .findFirst()
                .orElse(new String(method.selector));
        // Overloads of one method make one bean.
        if (wires.stream()
                .noneMatch(known -> known.sort() == Sort.BEAN_METHOD_NAME
                        && known.key().equals(name)
                        && known.owner().equals(owner()))) {
            addBean(
                    Stream.of(file.qualifiedNameOf(method.returnType)),
                    name,
                    method.annotations,
                    isConditional,
                    method);
            if (!isConditional) {
                add(Sort.BEAN_METHOD_NAME, name, file.qualifiedNameOf(method.returnType), method);
            }
        }
        if (!isConditional) {
            all(method.arguments).forEach(this::addInjectionPoint);
        }
    }

    private Stream<String> namesIn(Annotation @Nullable [] annotations, String pattern) {
        return all(annotations)
                .filter(any -> simpleNameOf(any.type).matches(pattern))
                .flatMap(any -> valuesOf(any, "value", "name").stream())
                .map(file::textOf);
    }

    private void readInjectionPoints() {
        List<AbstractMethodDeclaration> constructors = all(type.methods)
                .filter(method -> method.isConstructor() && !method.isDefaultConstructor())
                .toList();
        all(type.methods)
                .filter(method -> isInjected(method.annotations) || constructors.equals(List.of(method)))
                .flatMap(method -> all(method.arguments))
                .forEach(this::addInjectionPoint);
        if (constructors.isEmpty()) {
            all(type.recordComponents).forEach(this::addInjectionPoint);
        }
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

    private String owner() {
        return file.qualify(nameOf(type));
    }

    private void add(Sort sort, String key, String name, ASTNode place) {
        wires.add(new Wire(sort, key, name, owner(), file.lineOf(place)));
    }
}
