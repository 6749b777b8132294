package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import java.util.Arrays;
import java.util.List;
import org.eclipse.jdt.internal.compiler.ast.AbstractMethodDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeDeclaration;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;

/** Absent types of one simple name pass for one, although {@code A.Feature} and {@code B.Feature} make two overloads. */
final class Overloads {
    private Overloads() {}

    /** Whether the method differs from all its namesakes in an absent parameter type. */
    static boolean onlySeemsRepeated(AbstractMethodDeclaration method, TypeDeclaration type, Inspection inspection) {
        List<String> own = absentParameters(method, inspection);
        return !own.stream().allMatch(String::isEmpty)
                && all(type.methods).stream()
                        .filter(other -> !other.equals(method) && Arrays.equals(other.selector, method.selector))
                        .noneMatch(other -> absentParameters(other, inspection).equals(own));
    }

    private static List<String> absentParameters(AbstractMethodDeclaration method, Inspection inspection) {
        return all(method.arguments).stream()
                .map(parameter -> isAbsent(parameter.type) ? inspection.idOfAbsent(parameter.type.getTypeName()) : "")
                .toList();
    }

    private static boolean isAbsent(TypeReference type) {
        return type.resolvedType != null && AbsentTypes.isAbsent(type.resolvedType);
    }
}
