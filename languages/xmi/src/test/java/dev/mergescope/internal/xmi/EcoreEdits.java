package dev.mergescope.internal.xmi;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcoreFactory;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** What people do to a metamodel in an editor. */
record EcoreEdits(Random random, EPackage model) {
    static EPackage base(Random random, String name) {
        EPackage model = EcoreFactory.eINSTANCE.createEPackage();
        model.setName(name);
        model.setNsPrefix(name);
        model.setNsURI("http://example.org/" + name);
        EcoreEdits edits = new EcoreEdits(random, model);
        for (String each : List.of("A", "B", "C", "D")) {
            EClass eClass = edits.addClass(each);
            edits.addAttribute(eClass, "first" + each);
            edits.addAttribute(eClass, "last" + each);
        }
        for (int at = 1; at < 4; at++) {
            if (random.nextInt(3) == 0) {
                edits.classes().get(at).getESuperTypes().add(edits.classes().get(random.nextInt(at)));
            }
        }
        edits.addReference(edits.anyClass(), "link", edits.anyClass());
        return model;
    }

    void apply() {
        EClass eClass = anyClass();
        List<Consumer<EClass>> edits = List.of(
                any -> addClass(pick(List.of("X", "Y"))),
                owner -> addAttribute(owner, pick(List.of("p", "q"))).setID(random.nextInt(3) == 0),
                owner -> addReference(owner, pick(List.of("p", "r")), anyClass()),
                owner -> owner.getESuperTypes().add(anyClass()),
                owner -> owner.getESuperTypes().add(anyClass()),
                this::delete,
                this::addOpposites,
                owner -> owner.getESuperTypes().clear());
        pick(edits).accept(eClass);
    }

    private void delete(EClass eClass) {
        for (EClass other : classes()) {
            other.getEStructuralFeatures().removeIf(feature -> feature.getEType() == eClass);
        }
        EcoreUtil.delete(eClass, true);
    }

    private void addOpposites(EClass owner) {
        EClass other = anyClass();
        EReference there = addReference(owner, "to" + other.getName(), other);
        EReference back = addReference(other, "from" + owner.getName(), owner);
        there.setEOpposite(back);
        back.setEOpposite(there);
    }

    private EClass addClass(String name) {
        EClass eClass = EcoreFactory.eINSTANCE.createEClass();
        eClass.setName(name);
        model.getEClassifiers().add(random.nextInt(model.getEClassifiers().size() + 1), eClass);
        return eClass;
    }

    private EAttribute addAttribute(EClass owner, String name) {
        EAttribute attribute = add(owner, EcoreFactory.eINSTANCE.createEAttribute(), name);
        attribute.setEType(EcorePackage.Literals.ESTRING);
        return attribute;
    }

    private EReference addReference(EClass owner, String name, EClass type) {
        EReference reference = add(owner, EcoreFactory.eINSTANCE.createEReference(), name);
        reference.setEType(type);
        return reference;
    }

    private <F extends EStructuralFeature> F add(EClass owner, F feature, String name) {
        feature.setName(name);
        owner.getEStructuralFeatures()
                .add(random.nextInt(owner.getEStructuralFeatures().size() + 1), feature);
        return feature;
    }

    private List<EClass> classes() {
        return model.getEClassifiers().stream().map(EClass.class::cast).toList();
    }

    private EClass anyClass() {
        return pick(classes());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
