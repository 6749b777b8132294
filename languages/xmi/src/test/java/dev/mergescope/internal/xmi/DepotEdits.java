package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.XMI;
import static dev.mergescope.internal.xmi.SampleFiles.ecore;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.ENamedElement;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xml.type.XMLTypePackage;

/** What people do to a metamodel and its instances. The result need not be valid. */
final class DepotEdits {
    private static final String METAMODEL = ecore("depot", """
            <eClassifiers xsi:type='ecore:EClass' name='Depot'>
            <eStructuralFeatures xsi:type='ecore:EReference' name='items' upperBound='-1' eType='#//Item' containment='true'/>
            <eStructuralFeatures xsi:type='ecore:EReference' name='orders' upperBound='-1' eType='#//Order' containment='true'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EClass' name='Thing' abstract='true'>
            <eStructuralFeatures xsi:type='ecore:EAttribute' name='label' eType='STRING'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EClass' name='Item' eSuperTypes='#//Thing'>
            <eStructuralFeatures xsi:type='ecore:EAttribute' name='note' eType='STRING'/>
            <eStructuralFeatures xsi:type='ecore:EAttribute' name='grade' eType='#//Grade'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EClass' name='Crate' eSuperTypes='#//Item'/>
            <eClassifiers xsi:type='ecore:EClass' name='Sack' eSuperTypes='#//Item'/>
            <eClassifiers xsi:type='ecore:EClass' name='Order' eSuperTypes='#//Thing'>
            <eStructuralFeatures xsi:type='ecore:EAttribute' name='due' eType='STRING'/>
            <eStructuralFeatures xsi:type='ecore:EReference' name='wanted' upperBound='-1' eType='#//Item'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EEnum' name='Grade'>
            <eLiterals name='plain'/>
            <eLiterals name='fine' value='1'/>
            <eLiterals name='best' value='2'/>
            </eClassifiers>
            """);

    private final Random random;
    private final LoadedModel model;
    private final boolean withIds;

    DepotEdits(Random random, Map<String, String> files) {
        this.random = random;
        this.model = LoadedModel.of(files);
        this.withIds = model.instances().getID(model.root()) != null;
    }

    /** Its links are positions, unless it has identifiers. */
    static Map<String, String> base(boolean withIds) {
        UnaryOperator<String> id = name -> withIds ? " xmi:id='" + name + "'" : "";
        String items = IntStream.range(0, 6)
                .mapToObj(at -> "<items xsi:type='depot:Crate' label='i" + at + "'" + id.apply("i" + at) + "/>")
                .collect(Collectors.joining());
        String orders = IntStream.range(0, 3)
                .mapToObj(at -> "<orders label='o" + at + "' due='1' wanted='" + (withIds ? "i0" : "//@items.0") + "'"
                        + id.apply("o" + at) + "/>")
                .collect(Collectors.joining());
        LoadedModel model = LoadedModel.of(Map.of(
                LoadedModel.METAMODEL,
                METAMODEL,
                LoadedModel.INSTANCES,
                "<depot:Depot " + XMI + " xmlns:depot='http://example.org/depot'" + id.apply("depot") + ">" + items
                        + orders + "</depot:Depot>"));
        return Map.of(
                LoadedModel.METAMODEL,
                LoadedModel.save(model.metamodel().eResource()),
                LoadedModel.INSTANCES,
                LoadedModel.save(model.instances()));
    }

    /** An editor writes a new name into the instances too. */
    Map<String, String> apply() {
        for (int count = random.nextInt(3); count > 0; count--) {
            pick(List.<Runnable>of(this::addItem, this::addOrder, this::addOrder, this::editItem, this::deleteItem))
                    .run();
        }
        List<Runnable> restrictions = restrictions();
        if (random.nextInt(5) == 0) {
            ENamedElement renamed = pick(List.of(
                    eClass("Crate"),
                    eClass("Sack"),
                    eClass("Order"),
                    feature("Item", "note"),
                    feature("Order", "due")));
            renamed.setName(renamed.getName() + "2");
        }
        String instances = LoadedModel.save(model.instances());
        if (random.nextBoolean()) {
            pick(restrictions).run();
        }
        return Map.of(
                LoadedModel.METAMODEL,
                LoadedModel.save(model.metamodel().eResource()),
                LoadedModel.INSTANCES,
                instances);
    }

    private List<Runnable> restrictions() {
        EClass sack = eClass("Sack");
        EClass crate = eClass("Crate");
        EStructuralFeature note = feature("Item", "note");
        EStructuralFeature due = feature("Order", "due");
        EStructuralFeature wanted = feature("Order", "wanted");
        EEnum grade = (EEnum) model.metamodel().getEClassifier("Grade");
        return List.of(
                () -> sack.setAbstract(true),
                () -> sack.getESuperTypes().set(0, eClass("Thing")),
                () -> EcoreUtil.remove(sack),
                () -> EcoreUtil.remove(note),
                () -> note.setEType(EcorePackage.Literals.EINT),
                () -> note.setEType(XMLTypePackage.Literals.DECIMAL),
                () -> note.setChangeable(false),
                () -> due.setLowerBound(1),
                () -> wanted.setLowerBound(1),
                () -> wanted.setUpperBound(2),
                () -> wanted.setEType(crate),
                () -> grade.getELiterals().remove(2));
    }

    private void addItem() {
        add("items", pick(List.of("Item", "Crate", "Sack", "Sack")));
    }

    private void addOrder() {
        EObject order = add("orders", "Order");
        if (random.nextBoolean()) {
            order.eSet(feature("Order", "due"), "2");
        }
        order.eSet(
                feature("Order", "wanted"),
                IntStream.range(0, random.nextInt(4))
                        .mapToObj(at -> pick(list("items")))
                        .distinct()
                        .toList());
    }

    private void editItem() {
        EObject item = pick(list("items"));
        if (random.nextBoolean()) {
            item.eSet(feature("Item", "note"), pick(List.of("7", "dry")));
        } else {
            item.eSet(
                    feature("Item", "grade"), pick(((EEnum) model.metamodel().getEClassifier("Grade")).getELiterals()));
        }
    }

    private void deleteItem() {
        EcoreUtil.delete(pick(list("items")));
    }

    private EObject add(String feature, String className) {
        EObject element = EcoreUtil.create(eClass(className));
        String label = "n" + random.nextInt(1_000_000);
        element.eSet(feature("Thing", "label"), label);
        list(feature).add(random.nextInt(list(feature).size() + 1), element);
        model.instances().setID(element, withIds ? label : null);
        return element;
    }

    @SuppressWarnings("unchecked")
    private List<EObject> list(String name) {
        return (List<EObject>) model.root().eGet(feature("Depot", name));
    }

    private EClass eClass(String name) {
        return (EClass) model.metamodel().getEClassifier(name);
    }

    private EStructuralFeature feature(String owner, String name) {
        return eClass(owner).getEStructuralFeature(name);
    }

    private <T> T pick(List<? extends T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
