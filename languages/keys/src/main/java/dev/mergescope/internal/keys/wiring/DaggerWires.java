package dev.mergescope.internal.keys.wiring;

import static dev.mergescope.internal.keys.wiring.AnnotatedFile.all;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.find;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.has;
import static dev.mergescope.internal.keys.wiring.AnnotatedFile.simpleNameOf;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.MethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileConstants;

/** Reads what one type binds and needs for Dagger. Types go by their simple names, which can only hide a fault. */
record DaggerWires(AnnotatedFile file, TypeDeclaration type, List<Wire> wires) {
    private static final String DAGGER = "dagger.";
    private static final Set<String> COMPONENTS = Set.of("Component", "Subcomponent", "EntryPoint");
    private static final Set<String> ENTRY_POINTS = Set.of("AndroidEntryPoint", "HiltViewModel", "HiltAndroidApp");

    void read() {
        List<Annotation> annotations = file.from(DAGGER, type.annotations);
        String name = new String(type.name);
        String made = find(annotations, ENTRY_POINTS).isPresent() ? "" : name;
        boolean isComponent = find(annotations, COMPONENTS).isPresent();
        all(type.fields)
                .filter(field -> has(field.annotations, "Inject"))
                .forEach(field -> need(field.type, made, field));
        for (AbstractMethodDeclaration any : all(type.methods).toList()) {
            if (any instanceof MethodDeclaration method) {
                readMethod(method, isComponent);
            } else if (has(any.annotations, "(Assisted)?Inject")) {
                wires.add(new Wire(Sort.BINDING, name, "", "", file.lineOf(any)));
                needArgumentsOf(any, made);
            }
        }
    }

    private void readMethod(MethodDeclaration method, boolean isComponent) {
        List<Annotation> annotations = file.from(DAGGER, method.annotations);
        if (find(annotations, Set.of("Provides", "Binds")).isPresent()) {
            bind(method.returnType, method);
            needArgumentsOf(method, simpleNameOf(method.returnType));
        }
        all(method.arguments)
                .filter(argument ->
                        has(method.annotations, "BindsInstance") || has(argument.annotations, "BindsInstance"))
                .forEach(argument -> bind(argument.type, argument));
        if (isComponent && (method.modifiers & (ClassFileConstants.AccStatic | ClassFileConstants.AccDefault)) == 0) {
            boolean injectsMembers = method.arguments != null;
            if (injectsMembers) {
                // The class that gets its fields is made elsewhere, and needs no binding.
                bind(method.arguments[0].type, method);
            }
            need(injectsMembers ? method.arguments[0].type : method.returnType, "", method);
        }
    }

    private void needArgumentsOf(AbstractMethodDeclaration method, String made) {
        all(method.arguments)
                .filter(argument -> !has(argument.annotations, "Assisted"))
                .forEach(argument -> need(argument.type, made, argument));
    }

    private void bind(TypeReference bound, ASTNode place) {
        wires.add(new Wire(Sort.BINDING, keyOf(bound), "", "", file.lineOf(place)));
    }

    /** Dagger makes sets, maps and optionals from other bindings. */
    private void need(TypeReference needed, String made, ASTNode place) {
        TypeReference[][] arguments = needed.getTypeArguments();
        if (arguments != null && simpleNameOf(needed).matches("Provider|Lazy")) {
            all(arguments[arguments.length - 1]).forEach(provided -> need(provided, made, place));
        } else if (!simpleNameOf(needed).matches("Set|Map|Optional|MembersInjector|void")) {
            wires.add(new Wire(Sort.DEPENDENCY, keyOf(needed), "", made, file.lineOf(place)));
        }
    }

    /** A primitive type and its wrapper are one key. */
    private static String keyOf(TypeReference type) {
        String name = simpleNameOf(type);
        return Map.of("int", "Integer", "char", "Character")
                .getOrDefault(name, Character.toUpperCase(name.charAt(0)) + name.substring(1));
    }
}
