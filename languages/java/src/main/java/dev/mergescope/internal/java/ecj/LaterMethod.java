package dev.mergescope.internal.java.ecj;

import static dev.mergescope.internal.java.ecj.SyntaxTrees.all;

import dev.mergescope.internal.java.source.Declaration;
import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.kind.RuleFiles;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.eclipse.jdt.internal.compiler.env.IBinaryAnnotation;
import org.eclipse.jdt.internal.compiler.env.IBinaryMethod;
import org.eclipse.jdt.internal.compiler.env.IBinaryTypeAnnotation;
import org.jspecify.annotations.Nullable;

/**
 * A method that a later release has added to a class of the running JDK, such as {@code List.getFirst()}. With these, ECJ
 * can check most code for that release.
 *
 * @param words the release, class, name, flags, descriptor, generic signature and exceptions
 */
record LaterMethod(List<String> words) implements IBinaryMethod {
    private static final Map<String, List<LaterMethod>> BY_CLASS_FILE = RuleFiles.read(
                    LaterMethod.class, "later-methods.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> new LaterMethod(List.of(line.split(" "))))
            .filter(method -> method.since() > RunningJdk.RUNNING)
            .collect(Collectors.groupingBy(method -> method.words.get(1) + ".class"));

    /** Reads a class as the release has it. */
    static ClassFileReader readClass(byte[] content, String file, int release) throws ClassFormatException {
        if (release <= RunningJdk.RUNNING) {
            return new ClassFileReader(content, file.toCharArray(), true);
        }
        return new ClassFileReader(content, file.toCharArray(), true) {
            @Override
            public IBinaryMethod[] getMethods() {
                return Stream.concat(
                                all(super.getMethods()).stream(),
                                BY_CLASS_FILE.getOrDefault(file, List.of()).stream()
                                        .filter(method -> method.since() <= release))
                        .toArray(IBinaryMethod[]::new);
            }
        };
    }

    private int since() {
        return Integer.parseInt(words.get(0));
    }

    @Override
    public char[] getSelector() {
        return words.get(2).toCharArray();
    }

    @Override
    public int getModifiers() {
        return Integer.parseInt(words.get(3));
    }

    @Override
    public char[] getMethodDescriptor() {
        return words.get(4).toCharArray();
    }

    @Override
    public char @Nullable [] getGenericSignature() {
        return words.get(5).equals("-") ? null : words.get(5).toCharArray();
    }

    @Override
    public char[][] getExceptionTypeNames() {
        return words.stream().skip(6).map(String::toCharArray).toArray(char[][]::new);
    }

    @Override
    public boolean isConstructor() {
        return words.get(2).equals(Declaration.CONSTRUCTOR_NAME);
    }

    @Override
    public boolean isClinit() {
        return false;
    }

    @Override
    public long getTagBits() {
        return 0;
    }

    @Override
    public int getAnnotatedParametersCount() {
        return 0;
    }

    @Override
    public char @Nullable [][] getArgumentNames() {
        return null;
    }

    @Override
    public @Nullable Object getDefaultValue() {
        return null;
    }

    @Override
    public IBinaryAnnotation @Nullable [] getAnnotations() {
        return null;
    }

    @Override
    public IBinaryAnnotation @Nullable [] getParameterAnnotations(int index, char[] classFile) {
        return null;
    }

    @Override
    public IBinaryTypeAnnotation @Nullable [] getTypeAnnotations() {
        return null;
    }
}
