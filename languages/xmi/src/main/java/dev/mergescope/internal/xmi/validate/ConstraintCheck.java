package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.document.Values;
import dev.mergescope.internal.xmi.extract.DerivedRules;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Placed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EModelElement;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;

/** Finds the elements that break a constraint of their class, as EMF's {@code Diagnostician} does: types, bounds, keys and IDs. */
final class ConstraintCheck {
    private final Links links;
    private final ModelFile file;
    private final Consumer<Fault> out;
    private final Map<String, ModelItem> byId = new HashMap<>();

    ConstraintCheck(Links links, ModelFile file, Consumer<Fault> out) {
        this.links = links;
        this.file = file;
        this.out = out;
    }

    void run() {
        for (ModelItem item : file.document.items()) {
            if (item.eClass != null) {
                check(new Placed(file, item), item.eClass);
            }
        }
        for (Map.Entry<ModelItem, String> use : file.document.uncontained) {
            EClass eClass = use.getKey().eClass;
            if (eClass != null && eClass.getEStructuralFeature(use.getValue()) instanceof EReference reference) {
                out.accept(Fault.of(
                        LoadRule.NOT_CONTAINED,
                        new Placed(file, use.getKey()),
                        use.getValue(),
                        Classes.declaring(reference),
                        element -> element + " holds an element in " + use.getValue() + ", which is no containment"));
            }
        }
    }

    private void check(Placed at, EClass eClass) {
        List<ModelItem> children = file.document.children(at.item());
        for (EStructuralFeature feature : eClass.getEAllStructuralFeatures()) {
            if (feature.isDerived()) {
                continue;
            }
            if (feature instanceof EReference reference && reference.isContainer()) {
                checkContainer(at, reference);
            } else if (feature instanceof EAttribute attribute && !feature.isTransient()) {
                checkAttribute(at, attribute);
            } else if (feature instanceof EReference reference && !feature.isTransient()) {
                checkReference(at, reference, children);
            }
        }
    }

    /** A root may be the part of another file, and says so only if the reference is saved. */
    private void checkContainer(Placed at, EReference toContainer) {
        ModelItem item = at.item();
        if (item.parent != null
                ? item.parent.eClass != null
                        && !item.feature.equals(toContainer.getEOpposite().getName())
                : !toContainer.isTransient()) {
            checkLowerBound(
                    at, toContainer, item.targetsOf(toContainer.getName()).size());
        }
    }

    private void checkAttribute(Placed at, EAttribute attribute) {
        List<String> values = Values.written(file.document, at.item(), attribute.getName());
        if (DerivedRules.needsValue(attribute)) {
            checkLowerBound(at, attribute, values.size());
        }
        checkUpperBound(at, attribute, values.size());
        if (attribute.isID() && !values.isEmpty()) {
            ModelItem first = byId.putIfAbsent(values.get(0), at.item());
            if (first != null && at.item().original == null && !first.equals(at.item())) {
                out.accept(Fault.of(
                        DerivedRules.name(attribute, "unique-id"),
                        at,
                        values.get(0),
                        new Fault.Twin(new Placed(file, first), Optional.empty(), ""),
                        (element, other) -> other + " and " + element + " have the same " + attribute.getName()));
            }
        }
    }

    private void checkReference(Placed at, EReference feature, List<ModelItem> children) {
        List<Placed> targets = new ArrayList<>();
        children.stream()
                .filter(child -> child.feature.equals(feature.getName()))
                .forEach(child -> targets.add(new Placed(file, child)));
        int count = targets.size();
        for (Reference reference : at.item().references()) {
            if (reference.feature().equals(feature.getName())) {
                count++;
                if (links.follow(file, reference) instanceof Links.Found found && !found.moved()) {
                    targets.add(found.placed());
                }
            }
        }
        if (!file.document.uncontained.contains(Map.entry(at.item(), feature.getName()))) {
            checkLowerBound(at, feature, count);
        }
        checkUpperBound(at, feature, count);
        targets.forEach(target -> checkType(at, feature, target));
        if (!feature.isResolveProxies() && !feature.isContainment()) {
            targets.stream()
                    .filter(target -> !target.file().equals(file))
                    .findFirst()
                    .ifPresent(target -> reportProxy(at, feature, target));
        }
        if (!feature.getEKeys().isEmpty()) {
            checkKeys(at, feature, targets);
        }
    }

    private void reportProxy(Placed at, EReference feature, Placed target) {
        out.accept(Fault.of(
                LoadRule.UNRESOLVED_PROXY.ruleName(),
                at,
                feature.getName(),
                Classes.declaring(Optional.of(target), Stream.of(feature)),
                (element, other) -> "the " + feature.getName() + " of " + element + " is " + other
                        + ", but that reference follows no link into another file"));
    }

    private void checkType(Placed at, EReference feature, Placed target) {
        EClass actual = target.item().eClass;
        if (actual == null || !(feature.getEType() instanceof EClass wanted) || Classes.mayBe(actual, wanted)) {
            return;
        }
        String name = feature.getName();
        Stream<? extends EModelElement> involved = Stream.concat(Stream.of(feature), Classes.withSupertypes(actual));
        if (at.item().equals(target.item().parent) && target.item().feature.equals(name)) {
            out.accept(Fault.of(
                    LoadRule.WRONG_TYPE,
                    target,
                    name,
                    Classes.declaring(Optional.empty(), involved),
                    element -> element + " is in " + name + ", which holds only " + wanted.getName() + " elements"));
        } else {
            out.accept(Fault.of(
                    LoadRule.WRONG_TYPE.ruleName(),
                    at,
                    name + " " + actual.getName(),
                    Classes.declaring(Optional.of(target), involved),
                    (element, other) ->
                            "the " + name + " of " + element + " is " + other + ", which is no " + wanted.getName()));
        }
    }

    private void checkLowerBound(Placed at, EStructuralFeature feature, int count) {
        int lower = feature.getLowerBound();
        if (count < lower) {
            report(at, feature, "at-least-" + lower, count == 0 ? "no" : "fewer than " + lower);
        }
    }

    private void checkUpperBound(Placed at, EStructuralFeature feature, int count) {
        int upper = feature.getUpperBound();
        if (upper > 0 && count > upper) {
            report(at, feature, "at-most-" + upper, "more than " + upper);
        }
    }

    private void report(Placed at, EStructuralFeature feature, String suffix, String amount) {
        Fault.Declared basis = Classes.declaring(
                Optional.empty(),
                Stream.concat(Stream.of(feature), Classes.withSupertypes(Objects.requireNonNull(at.item().eClass))));
        out.accept(Fault.of(
                DerivedRules.name(feature, suffix),
                at,
                "",
                basis,
                (element, other) -> element + " has " + amount + " " + feature.getName()));
    }

    private void checkKeys(Placed at, EReference feature, List<Placed> targets) {
        List<String> keys = feature.getEKeys().stream().map(EAttribute::getName).toList();
        Map<List<List<String>>, Placed> byKey = new HashMap<>();
        for (Placed target : new LinkedHashSet<>(targets)) {
            List<List<String>> values = keys.stream()
                    .map(key -> Values.orDefault(target.item(), key))
                    .toList();
            Placed first = target.item().eClass == null ? null : byKey.putIfAbsent(values, target);
            if (first != null && target.file().equals(file)) {
                out.accept(Fault.of(
                        DerivedRules.name(feature, "unique-key"),
                        target,
                        values.toString(),
                        new Fault.Twin(first, Optional.of(at), feature.getName()),
                        (element, other) ->
                                other + " and " + element + " have the same " + String.join(" and ", keys)));
            }
        }
    }
}
