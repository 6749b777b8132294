package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.wiring.Wire.Sort;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What stops a Spring application from starting. Each module counts as an application, or as one for each main class. */
public final class SpringFormat extends WiringFormat {
    private static final Set<Sort> CANDIDATES = EnumSet.range(Sort.CANDIDATE, Sort.RANKED_CANDIDATE);

    public SpringFormat() {
        super(EnumSet.range(Sort.APPLICATION, Sort.INJECTION_POINT));
    }

    @Override
    public String label() {
        return "spring";
    }

    @Override
    public boolean failsOnlyWhenRun() {
        return true;
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return path.substring(0, Math.max(0, path.indexOf("src/main/")));
    }

    /** The wires of one module by their keys, and the packages of its applications. */
    private record Module(Map<String, List<Wire>> byKey, List<String> applications) {
        /** A class outside of all applications' packages may be scanned by any of them, or by none. */
        String scopeOf(Wire wire) {
            return applications.stream()
                    .filter(application -> wire.owner().startsWith(application + "."))
                    .max(Comparator.comparing(String::length))
                    .orElse("");
        }

        Stream<Wire> all() {
            return byKey.values().stream().flatMap(List::stream);
        }

        /** A constant may stand for any name. */
        boolean hasUnknownNames() {
            return all().anyMatch(wire -> wire.sort() == Sort.SPRING_IN_KOTLIN
                    || (wire.sort() == Sort.QUALIFIER && wire.key().contains("<")));
        }

        Stream<Wire> sharing(Wire wire) {
            return byKey.getOrDefault(wire.key(), List.of()).stream()
                    .filter(other -> scopeOf(other).equals(scopeOf(wire)));
        }
    }

    private Module moduleOf(FileTree tree, String path) {
        String unit = unitOf(tree, path);
        return tree.derived(this, "module " + unit, () -> {
            List<Wire> wires = filesByUnit(tree).getOrDefault(unit, List.of()).stream()
                    .flatMap(file -> wiresIn(tree, file))
                    .toList();
            return new Module(
                    wires.stream().collect(Collectors.groupingBy(Wire::key)),
                    wires.stream()
                            .filter(wire -> wire.sort() == Sort.APPLICATION)
                            .map(Wire::key)
                            .toList());
        });
    }

    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames names = new FileNames();
        for (Wire wire : wiresIn(tree, path).toList()) {
            Module module = moduleOf(tree, path);
            String key = module.scopeOf(wire) + ":" + wire.sort() + ":" + wire.key();
            switch (wire.sort()) {
                case COMPONENT_NAME, BEAN_METHOD_NAME ->
                    scopeOfName(wire, module, tree)
                            .ifPresent(sort -> names.add(
                                    Role.UNIQUE,
                                    module.scopeOf(wire) + ":" + sort + ":" + wire.key(),
                                    "the Spring bean " + wire.key(),
                                    wire.line()));
                case ROUTE ->
                    names.add(
                            Role.UNIQUE,
                            key + (has(SpringSetting.PATH_PREFIXES, tree) ? wire.owner() : ""),
                            "the route " + wire.name(),
                            wire.line());
                case INJECTION_POINT ->
                    addUse(names, !mayComeFromElsewhere(wire, tree), wire.key(), beanFor(wire), wire);
                case QUALIFIER, SPRING_IN_KOTLIN ->
                    names.add(Role.PROVIDED, "name " + wire.key(), wire.key(), wire.line());
                case SETTING, POSSIBLE_BEAN -> names.add(Role.PROVIDED, key, wire.key(), wire.line());
                case QUALIFIED_POINT ->
                    addUse(
                            names,
                            !module.hasUnknownNames() && !has(SpringSetting.OWN_STEREOTYPES, tree),
                            "name " + wire.key(),
                            "the Spring bean " + wire.key(),
                            wire);
                default -> addCandidate(wire, key, module, names);
            }
        }
        return names;
    }

    /** The sort of names among which this one must be unique. A method may replace the component that it makes. */
    private Optional<Sort> scopeOfName(Wire bean, Module module, FileTree tree) {
        boolean isGenerated = has(SpringSetting.NAME_GENERATOR, tree);
        if (bean.sort() == Sort.COMPONENT_NAME) {
            return Optional.of(bean.sort()).filter(sort -> !bean.name().isEmpty() || !isGenerated);
        }
        boolean meetsComponent = module.sharing(bean)
                .anyMatch(other ->
                        other.sort() == Sort.COMPONENT_NAME && !other.owner().equals(bean.name()));
        return Optional.of(meetsComponent && !isGenerated ? Sort.COMPONENT_NAME : bean.sort())
                .filter(sort -> !has(SpringSetting.OVERRIDING, tree));
    }

    @Override
    public Optional<String> unreadPart(FileTree tree, String path) {
        if (wiresIn(tree, path).anyMatch(wire -> wire.sort() == Sort.SPRING_IN_KOTLIN)) {
            return Optional.of("Spring's beans and routes are not checked in Kotlin");
        }
        if (has(SpringSetting.PATH_PREFIXES, tree) && wiresIn(tree, path).anyMatch(wire -> wire.sort() == Sort.ROUTE)) {
            return Optional.of("Spring's routes are not checked across controllers whose paths get a prefix from code");
        }
        if (has(SpringSetting.OWN_STEREOTYPES, tree)
                && wiresIn(tree, path)
                        .anyMatch(wire -> wire.sort() == Sort.INJECTION_POINT || wire.sort() == Sort.QUALIFIED_POINT)) {
            return Optional.of("Spring's missing beans are not checked where a team has stereotypes of its own");
        }
        return wiresIn(tree, path)
                .filter(bean -> CANDIDATES.contains(bean.sort()))
                .filter(bean -> moduleOf(tree, path).all().anyMatch(other -> mayClash(bean, other)))
                .findFirst()
                .map(bean -> "Spring's beans of one name or type are not checked under a profile or a condition");
    }

    private static boolean mayClash(Wire bean, Wire other) {
        return CANDIDATES.contains(other.sort())
                && (bean.sort() == Sort.CONDITIONAL_CANDIDATE || other.sort() == Sort.CONDITIONAL_CANDIDATE)
                && !bean.owner().equals(other.owner())
                && (bean.key().equals(other.key()) || bean.name().equals(other.name()));
    }

    private static void addCandidate(Wire bean, String key, Module module, FileNames names) {
        if (CANDIDATES.contains(bean.sort())) {
            names.add(Role.PROVIDED, bean.key(), beanFor(bean), bean.line());
        }
        // Beans of one name replace each other, or clash by that name.
        boolean isRepeat = module.sharing(bean)
                .takeWhile(other -> !other.equals(bean))
                .anyMatch(other -> other.sort() == bean.sort() && other.name().equals(bean.name()));
        if (!isRepeat && (bean.sort() == Sort.CANDIDATE || bean.sort() == Sort.PRIMARY_CANDIDATE)) {
            pointThatCannotChoose(bean, module)
                    .ifPresent(point -> names.add(
                            Role.UNIQUE,
                            key,
                            "the one " + simpleNameOf(bean.key()) + " that Spring injects into "
                                    + simpleNameOf(point.owner()),
                            bean.line()));
        }
    }

    /** Spring takes a primary bean, or the one with the variable's name, and never the class itself. */
    private static Optional<Wire> pointThatCannotChoose(Wire bean, Module module) {
        List<Wire> beans = module.sharing(bean)
                .filter(wire -> CANDIDATES.contains(wire.sort()))
                .toList();
        return module.sharing(bean)
                .filter(point -> point.sort() == Sort.INJECTION_POINT
                        && beans.stream()
                                .noneMatch(any -> any.sort() == Sort.RANKED_CANDIDATE
                                        || (any.sort() == Sort.PRIMARY_CANDIDATE && bean.sort() == Sort.CANDIDATE)
                                        || any.details().stream()
                                                .anyMatch(name -> name.equals(point.name()) || name.contains("<"))
                                        || any.owner().equals(point.owner())))
                .findFirst();
    }

    /** Only direct supertypes are read. A type such as AbstractSender may well lead to Sender. */
    private boolean mayComeFromElsewhere(Wire point, FileTree tree) {
        Set<String> offered = tree.derived(
                this,
                "offered",
                () -> allIn(tree).stream()
                        .filter(wire -> CANDIDATES.contains(wire.sort()))
                        .map(Wire::key)
                        .collect(Collectors.toSet()));
        Set<String> possible = tree.derived(
                this,
                "possible",
                () -> allIn(tree).stream()
                        .flatMap(wire -> switch (wire.sort()) {
                            case POSSIBLE_BEAN -> Stream.of(wire.key());
                            case SPRING_IN_KOTLIN -> wire.details().stream();
                            default -> Stream.<String>empty();
                        })
                        .collect(Collectors.toSet()));
        String name = simpleNameOf(point.key());
        return !offered.contains(point.key())
                && (possible.contains(name)
                        || has(SpringSetting.OWN_STEREOTYPES, tree)
                        || offered.stream().anyMatch(type -> type.contains(name)));
    }

    private boolean has(SpringSetting setting, FileTree tree) {
        return tree.derived(
                this,
                setting.name(),
                () -> allIn(tree).stream()
                        .anyMatch(wire ->
                                wire.sort() == Sort.SETTING && wire.key().equals(setting.name())));
    }

    private static String beanFor(Wire wire) {
        return "a Spring bean for " + simpleNameOf(wire.key());
    }

    private static String simpleNameOf(String type) {
        return type.substring(type.lastIndexOf('.') + 1);
    }
}
