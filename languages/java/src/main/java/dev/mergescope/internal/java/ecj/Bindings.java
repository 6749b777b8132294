package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.nameOf;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Strings;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.lookup.Binding;
import org.eclipse.jdt.internal.compiler.lookup.FieldBinding;
import org.eclipse.jdt.internal.compiler.lookup.MethodBinding;
import org.eclipse.jdt.internal.compiler.lookup.ReferenceBinding;
import org.eclipse.jdt.internal.compiler.lookup.SourceTypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.jspecify.annotations.Nullable;

/** The ids of what one session has resolved. Local classes, type variables and absent types have none. */
final class Bindings {
    private final Snapshot snapshot;
    private final IdentityHashMap<Binding, Optional<String>> ids = new IdentityHashMap<>();
    private final IdentityHashMap<TypeDeclaration, Map<ASTNode, String>> signatures = new IdentityHashMap<>();

    Bindings(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    Optional<SourceFile> fileOf(TypeBinding type) {
        return type.erasure() instanceof SourceTypeBinding source
                ? Optional.ofNullable(snapshot.find(new String(source.getFileName())))
                : Optional.empty();
    }

    Optional<String> idOf(@Nullable Binding binding) {
        if (binding == null || !binding.isValidBinding()) {
            return Optional.empty();
        }
        Optional<String> id = ids.get(binding);
        if (id == null) {
            id = compute(binding).map(Strings::shared);
            ids.put(binding, id);
        }
        return id;
    }

    String signatureOf(ASTNode member, TypeDeclaration type) {
        return signatures.computeIfAbsent(type, SyntaxTrees::signatures).getOrDefault(member, "");
    }

    private Optional<String> compute(Binding binding) {
        if (binding instanceof MethodBinding method) {
            MethodBinding original = method.original();
            return idOf(original.declaringClass).map(type -> Ids.ofMember(type, signatureOf(original)));
        }
        if (binding instanceof FieldBinding field) {
            return idOf(field.original().declaringClass).map(type -> Ids.ofMember(type, new String(field.name)));
        }
        return binding instanceof TypeBinding type ? ofType(type) : Optional.empty();
    }

    private Optional<String> ofType(TypeBinding type) {
        if (type.isArrayType()) {
            return idOf(type.leafComponentType()).map(leaf -> leaf + "[]".repeat(type.dimensions()));
        }
        if (type.isBaseType()) {
            return Optional.of(nameOf(type));
        }
        if (AbsentTypes.isVariable(type)
                || AbsentTypes.isAbsent(type)
                || !(type.erasure() instanceof ReferenceBinding named)) {
            return Optional.empty();
        }
        if (named.isLocalType() || isNameless(named.outermostEnclosingType())) {
            return Optional.empty();
        }
        String name = new String(named.qualifiedSourceName());
        String packageName = new String(named.qualifiedPackageName());
        return Optional.of(fileOf(named)
                .map(file -> snapshot.idsOf(file).ofType(name))
                .orElse(packageName.isEmpty() ? name : packageName + "." + name));
    }

    private static boolean isNameless(ReferenceBinding type) {
        return type.isImplicitType() || nameOf(type).equals("package-info");
    }

    private String signatureOf(MethodBinding method) {
        TypeDeclaration source = SyntaxTrees.declarationOf(method.declaringClass);
        String written = source == null ? "" : signatureOf(method.sourceMethod(), source);
        if (!written.isEmpty()) {
            return written;
        }
        String name = method.isConstructor() ? Declaration.CONSTRUCTOR_NAME : new String(method.selector);
        StringJoiner signature = new StringJoiner(",", name + "(", ")");
        for (TypeBinding parameter : method.parameters) {
            TypeBinding leaf = parameter.leafComponentType();
            signature.add(nameOf(leaf.isTypeVariable() ? leaf : leaf.erasure()) + "[]".repeat(parameter.dimensions()));
        }
        return signature.toString();
    }
}
