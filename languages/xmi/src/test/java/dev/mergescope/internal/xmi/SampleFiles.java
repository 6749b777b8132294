package dev.mergescope.internal.xmi;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Small files as each tool writes them. */
final class SampleFiles {
    static final String XMI =
            "xmi:version='2.0' xmlns:xmi='http://www.omg.org/XMI' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
    static final String STRING = "ecore:EDataType http://www.eclipse.org/emf/2002/Ecore#//EString";

    static final String LIBRARY_ECORE = ecore("library", """
            <eClassifiers xsi:type='ecore:EClass' name='Library'>
              <eStructuralFeatures xsi:type='ecore:EReference' name='books' upperBound='-1' eType='#//Book' containment='true' eOpposite='#//Book/library'/>
              <eStructuralFeatures xsi:type='ecore:EReference' name='writers' upperBound='-1' eType='#//Writer' containment='true' eKeys='#//Named/name'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EClass' name='Named' abstract='true'>
              <eStructuralFeatures xsi:type='ecore:EAttribute' name='name' lowerBound='1' eType='STRING'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EClass' name='Book' eSuperTypes='#//Named'>
              <eStructuralFeatures xsi:type='ecore:EAttribute' name='isbn' iD='true' eType='STRING'/>
              <eStructuralFeatures xsi:type='ecore:EAttribute' name='pages' eType='ecore:EDataType http://www.eclipse.org/emf/2002/Ecore#//EInt'/>
              <eStructuralFeatures xsi:type='ecore:EReference' name='authors' lowerBound='1' upperBound='2' eType='#//Writer' eOpposite='#//Writer/works'/>
              <eStructuralFeatures xsi:type='ecore:EReference' name='library' transient='true' eType='#//Library' eOpposite='#//Library/books'/>
            </eClassifiers>
            <eClassifiers xsi:type='ecore:EClass' name='Writer' eSuperTypes='#//Named'>
              <eStructuralFeatures xsi:type='ecore:EReference' name='works' upperBound='-1' eType='#//Book' eOpposite='#//Book/authors'/>
            </eClassifiers>
            """);

    private SampleFiles() {}

    static String ecore(String name, String body) {
        return "<ecore:EPackage " + XMI + " xmlns:ecore='http://www.eclipse.org/emf/2002/Ecore' name='" + name
                + "' nsURI='http://example.org/" + name + "' nsPrefix='" + name + "'>\n"
                + body.replace("STRING", STRING)
                + "</ecore:EPackage>\n";
    }

    static String library(String body) {
        return "<library:Library " + XMI + " xmlns:library='http://example.org/library'>\n" + body
                + "</library:Library>\n";
    }

    static String uml(String id, String body) {
        return "<uml:Model " + XMI + " xmlns:uml='http://www.eclipse.org/uml2/5.0.0/UML' xmi:id='" + id + "' name='"
                + id + "'>\n" + body + "</uml:Model>\n";
    }

    /**
     * A sound model with an element of each type that the rules of UML name. A rule's query depends on the types that a
     * store has, so Neo4j plans it just once for all stores with this file. That takes seconds.
     */
    static String allUmlTypes() {
        String elements = Pattern.compile("uml:(\\w+)")
                .matcher(new XmiKind(List.of()).rules(Map.of()))
                .results()
                .map(type -> type.group(1))
                .distinct()
                .map("<packagedElement xmi:type='uml:%1$s' xmi:id='any%1$s' name='Any%1$s'/>\n"::formatted)
                .collect(Collectors.joining());
        return uml("types", elements + "<ownedOperation name='any'><ownedParameter name='any'/></ownedOperation>\n");
    }

    static String notation(String body) {
        return "<notation:Diagram " + XMI + " xmlns:notation='http://www.eclipse.org/gmf/runtime/1.0.2/notation'"
                + " xmi:id='diagram' name='Overview'>\n" + body + "</notation:Diagram>\n";
    }

    static String capella(String type, String id, String body) {
        return "<org.polarsys.capella.core.data.oa:" + type + " " + XMI
                + " xmlns:org.polarsys.capella.core.data.oa='http://www.polarsys.org/capella/core/oa/6.0.0' id='" + id
                + "'>\n"
                + body + "</org.polarsys.capella.core.data.oa:" + type + ">\n";
    }

    static String archi(String type, String attributes, String body) {
        return "<archimate:" + type
                + " xmlns:archimate='http://www.archimatetool.com/archimate' xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' "
                + attributes + ">\n" + body + "</archimate:" + type + ">\n";
    }
}
