package dev.mergescope.internal.keys.wiring;

import dev.mergescope.internal.keys.wiring.Wire.Sort;
import dev.mergescope.internal.kind.Closure;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the components of one version reach. Dagger judges nothing else, and other injectors share its annotations. */
final class DaggerGraph {
    private final Map<String, List<Wire>> byKey;
    private final Map<String, List<Wire>> byOwner;
    private final Set<String> namedInKotlin;
    private final Set<String> installed;
    private final Set<String> reached = new HashSet<>();
    private final Map<Wire, String> componentsOfBindings = new HashMap<>();
    private final boolean hasComponents;
    private final boolean dependsOnOtherTypes;

    DaggerGraph(List<Wire> wires) {
        byKey = wires.stream().collect(Collectors.groupingBy(Wire::key));
        byOwner = wires.stream().collect(Collectors.groupingBy(Wire::owner));
        namedInKotlin = only(Sort.DAGGER_IN_KOTLIN, wires)
                .flatMap(wire -> wire.details().stream())
                .collect(Collectors.toSet());
        dependsOnOtherTypes = only(Sort.COMPONENT_DEPENDENCY, wires)
                .anyMatch(other -> keyed(Sort.COMPONENT, other.key()).findAny().isEmpty());
        List<String> components =
                only(Sort.COMPONENT, wires).map(Wire::key).distinct().sorted().toList();
        hasComponents = !components.isEmpty();
        installed = modulesOf(
                Stream.concat(components.stream(), Stream.of(DaggerWires.HILT)).toList());
        components.forEach(this::follow);
    }

    boolean isInUse() {
        return hasComponents || namedInKotlin.contains("dagger");
    }

    /** The methods of such a type are bindings too, and its file is not read. */
    boolean dependsOnOtherTypes() {
        return dependsOnOtherTypes;
    }

    /** Whether a component fails if the repository's Java has no binding for this dependency. */
    boolean isNeeded(Wire dependency) {
        boolean isBound = bindingsFor(dependency).findAny().isPresent()
                || constructorFor(dependency).isPresent();
        boolean isUnknown = Stream.concat(Stream.of(dependency), keyed(Sort.BINDING, dependency.key()))
                .anyMatch(wire -> qualifierOf(wire).contains("<"));
        return reached.contains(dependency.owner())
                && (isBound || !(isUnknown || dependsOnOtherTypes || namedInKotlin.contains(rawTypeOf(dependency))));
    }

    /** A component that needs this binding from its own modules, and so takes no second one. */
    Optional<String> componentOf(Wire binding) {
        return Optional.ofNullable(componentsOfBindings.get(binding));
    }

    /** As {@code @Named("east") String}. One constructor serves all arguments of a generic class. */
    String keyOf(Wire wire) {
        return wire.sort() == Sort.DEPENDENCY
                        && bindingsFor(wire).findAny().isEmpty()
                        && constructorFor(wire).isPresent()
                ? rawTypeOf(wire)
                : qualifierOf(wire) + wire.key();
    }

    private void follow(String component) {
        Set<String> modules = modulesOf(List.of(component));
        Set<String> owners = Closure.of(
                List.of(component, component + "#new"),
                owner -> Stream.concat(
                        owned(Sort.INJECTED_MEMBERS, owner).map(Wire::key),
                        owned(Sort.DEPENDENCY, owner).flatMap(dependency -> suppliersOf(dependency, modules))));
        reached.addAll(owners);
        // Build variants and other folders may each have a module of one name, of which a component gets one.
        if (modules.stream()
                .allMatch(name -> Stream.concat(keyed(Sort.MODULE, name), keyed(Sort.COMPONENT, name))
                                .count()
                        <= 1)) {
            owners.stream()
                    .flatMap(owner -> owned(Sort.BINDING, owner))
                    .filter(binding -> modules.contains(moduleOf(binding)))
                    .forEach(binding -> componentsOfBindings.putIfAbsent(binding, component));
        }
    }

    /** What its own modules lack may come from a parent component, and only then from a constructor. */
    private Stream<String> suppliersOf(Wire dependency, Set<String> modules) {
        return Stream.of(modules, installed)
                .map(some -> bindingsFor(dependency)
                        .filter(binding -> some.contains(moduleOf(binding)))
                        .map(Wire::owner)
                        .toList())
                .filter(providers -> !providers.isEmpty())
                .findFirst()
                .map(List::stream)
                .orElseGet(() -> constructorFor(dependency).stream()
                        .flatMap(constructor -> Stream.of(constructor.owner(), constructor.key())));
    }

    private Set<String> modulesOf(List<String> components) {
        return Closure.of(components, owner -> owned(Sort.INSTALLED, owner).map(Wire::key));
    }

    private Stream<Wire> bindingsFor(Wire dependency) {
        return keyed(Sort.BINDING, dependency.key())
                .filter(binding -> qualifierOf(binding).equals(qualifierOf(dependency)));
    }

    private Optional<Wire> constructorFor(Wire dependency) {
        return keyed(Sort.CONSTRUCTOR, rawTypeOf(dependency))
                .filter(constructor -> qualifierOf(dependency).isEmpty())
                .findFirst();
    }

    /** A library's qualifier is left out on both ends, which can only hide a missing binding. */
    private String qualifierOf(Wire wire) {
        return wire.details().stream()
                .filter(text -> text.startsWith("Named(")
                        || keyed(Sort.QUALIFIER_TYPE, text.replaceFirst("(?s)\\(.*", ""))
                                .findAny()
                                .isPresent())
                .map(text -> "@" + text + " ")
                .collect(Collectors.joining());
    }

    private static String rawTypeOf(Wire wire) {
        return wire.key().replaceFirst("<.*", "");
    }

    private static String moduleOf(Wire binding) {
        return binding.owner().substring(0, binding.owner().indexOf('#'));
    }

    private Stream<Wire> keyed(Sort sort, String key) {
        return only(sort, byKey.getOrDefault(key, List.of()));
    }

    private Stream<Wire> owned(Sort sort, String owner) {
        return only(sort, byOwner.getOrDefault(owner, List.of()));
    }

    private static Stream<Wire> only(Sort sort, List<Wire> wires) {
        return wires.stream().filter(wire -> wire.sort() == sort);
    }
}
