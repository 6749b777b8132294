package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.RunningJdk;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.kind.Memo;
import dev.mergescope.internal.kotlin.KotlinTerm;
import java.lang.reflect.Executable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A class of the JDK, or one of a library, of which only the name is known. */
record OutsideType(String id, Optional<Class<?>> ofJdk) implements KnownType {

    private static final Memo<List<Object>, List<KnownMember>> MEMBERS = new Memo<>(50_000);
    private static final Memo<String, Optional<KnownType>> CLASSES = new Memo<>(50_000);

    /** Those of Kotlin's own that have no class file. */
    private static final Pattern BUILT_IN =
            Pattern.compile("kotlin\\.(?:Any|Nothing|String|CharSequence|Number|Comparable"
                    + "|Throwable|Enum|Annotation|Array|(?:Int|Long|Short|Byte|Char|Boolean|Float|Double)(?:Array)?"
                    + "|collections\\.(?:Mutable)?(?:Iterable|Iterator|Collection|List|Set|Map))");

    static KnownType absent(String name) {
        return new OutsideType(name, Optional.empty());
    }

    /** A top-level class of the JDK or of Kotlin's standard library. */
    static Optional<KnownType> standard(String name) {
        if (name.matches("kotlin\\.collections\\.(?:ArrayList|(?:Linked)?Hash(?:Map|Set))")) {
            return standard(name.replace("kotlin.collections", "java.util"));
        }
        String inPackage = KotlinNames.outerOf(name);
        if (!name.startsWith("kotlin.") && !RunningJdk.PACKAGES.containsKey(inPackage)) {
            return Optional.empty();
        }
        return CLASSES.get(name, key -> {
            String module = RunningJdk.PACKAGES.get(inPackage);
            if (module != null) {
                return ModuleLayer.boot()
                        .findModule(module)
                        .map(found -> Class.forName(found, name))
                        .map(OutsideType::of);
            }
            boolean exists = BUILT_IN.matcher(name).matches()
                    || OutsideType.class.getResource("/" + name.replace('.', '/') + ".class") != null;
            return exists ? Optional.of(absent(name)) : Optional.empty();
        });
    }

    private static KnownType of(Class<?> type) {
        return new OutsideType(type.getName().replace('$', '.'), Optional.of(type));
    }

    @Override
    public Optional<SourceFile> file() {
        return Optional.empty();
    }

    @Override
    public List<KnownMember> members(String name) {
        return ofJdk.map(type -> MEMBERS.get(List.of(type, name), key -> membersOf(type, name)))
                .orElse(List.of());
    }

    private List<KnownMember> membersOf(Class<?> type, String name) {
        Stream<? extends Executable> callables = name.equals(KotlinTerm.CONSTRUCTOR)
                ? Stream.of(type.getDeclaredConstructors())
                : Stream.of(type.getDeclaredMethods())
                        .filter(method -> method.getName().equals(name));
        return Stream.concat(
                        callables
                                .filter(callable -> !callable.isSynthetic())
                                .map(callable -> KnownMember.ofJava(
                                        this,
                                        Stream.of(callable.getGenericParameterTypes())
                                                .map(parameter ->
                                                        parameter.getTypeName().replaceAll("<.*>|[\\w.]*[.$]", ""))
                                                .collect(Collectors.joining(",", name + "(", ")")),
                                        callable.isVarArgs(),
                                        callable.getModifiers(),
                                        () -> known(
                                                callable instanceof java.lang.reflect.Method method
                                                        ? method.getReturnType()
                                                        : type))),
                        Stream.of(type.getDeclaredFields())
                                .filter(field -> field.getName().equals(name))
                                .map(field -> KnownMember.ofJava(
                                        this, name, false, field.getModifiers(), () -> known(field.getType()))))
                .filter(member -> member.modifiers().contains("public")
                        || member.modifiers().contains("protected"))
                .sorted(Comparator.comparing(KnownMember::signature))
                .toList();
    }

    /** {@code Object} mostly stands for a type variable. */
    private static Optional<KnownType> known(Class<?> type) {
        return type.isPrimitive() || type.isArray() || type == Object.class ? Optional.empty() : Optional.of(of(type));
    }

    @Override
    public List<KnownType> supertypes() {
        return ofJdk.stream()
                .flatMap(
                        type -> Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces())))
                .map(OutsideType::of)
                .toList();
    }

    /** By convention, a constant has no small letter. */
    @Override
    public Optional<KnownType> nested(String name) {
        if (ofJdk.isEmpty()) {
            return name.matches("\\p{Lu}.*\\p{Ll}.*") ? Optional.of(absent(id + "." + name)) : Optional.empty();
        }
        return Stream.of(ofJdk.get().getDeclaredClasses())
                .filter(type -> type.getSimpleName().equals(name))
                .findFirst()
                .map(OutsideType::of);
    }

    @Override
    public boolean isInterface() {
        return ofJdk.filter(Class::isInterface).isPresent();
    }

    @Override
    public boolean isAbsent() {
        return ofJdk.isEmpty();
    }
}
