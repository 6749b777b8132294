package dev.mergescope.internal.xmi;

import static dev.mergescope.internal.xmi.SampleFiles.LIBRARY_ECORE;
import static dev.mergescope.internal.xmi.SampleFiles.library;

import java.util.List;
import java.util.Map;

/** Merges of a metamodel's instances. */
final class MetamodelScenarios {
    private static final String ONE = "<writers xmi:id='one' name='One'/>";
    private static final String THREE = "<writers xmi:id='three' name='Three'/>";
    private static final Map<String, String> BASE =
            Map.of("library.ecore", LIBRARY_ECORE, "city.library", library("""
            <books xmi:id='tides' isbn='1' name='Tides' authors='one'/>
            <books xmi:id='winds' isbn='2' name='Winds' authors='one two'/>
            <writers xmi:id='one' name='One'/>
            <writers xmi:id='two' name='Two'/>
            <writers xmi:id='three' name='Three'/>
            """));

    private MetamodelScenarios() {}

    static List<ModelScenario> all() {
        return List.of(
                fork("upper-bound")
                        .replace("authors='one'", "authors='one two'")
                        .andRight()
                        .replace("authors='one'", "authors='one three'")
                        .gives("error Book \"Tides\" (city.library:2) has more than 2 authors"),
                fork("bound-raised")
                        .replace("authors='one'", "authors='one two'")
                        .replace("upperBound='2'", "upperBound='3'")
                        .andRight()
                        .replace("authors='one'", "authors='one three'"),
                fork("bound-lowered")
                        .replace("upperBound='2'", "upperBound='1'")
                        .replace("'one two'", "'one'")
                        .andRight()
                        .replace("authors='one'", "authors='one three'")
                        .gives("error Book \"Tides\" (city.library:2) has more than 1 authors"),
                fork("lower-bound")
                        .replace("'one two'", "'one'")
                        .andRight()
                        .replace("'one two'", "'two'")
                        .gives("error Book \"Winds\" (city.library:3) has no authors"),
                fork("required").replace(" name='Two'", "").gives("error Writer (city.library:5) has no name"),
                fork("id")
                        .replace("isbn='1'", "isbn='3'")
                        .andRight()
                        .replace("isbn='2'", "isbn='3'")
                        .gives("error Book ... have the same isbn"),
                fork("key")
                        .replace("'One'", "'Same'")
                        .andRight()
                        .replace("'Three'", "'Same'")
                        .gives("error Writer \"Same\" ... have the same name; left renames ..., and right renames ..."),
                fork("key-added-twice")
                        .after(ONE, "<writers name='New'/>")
                        .andRight()
                        .after(THREE, "<writers name='New'/>")
                        .gives(
                                "error Writer \"New\" (city.library:5) and Writer \"New\" (city.library:7) ... have the same name; left adds ..., and right adds ..."),
                fork("folder")
                        .move("city.library", "town/city.library")
                        .move("library.ecore", "meta/library.ecore")
                        .andRight()
                        .after(ONE, "<writers name='New'/>")
                        .replace("abstract='true'", "abstract='false'"),
                fork("file-renamed")
                        .move("city.library", "town.library")
                        .andRight()
                        .after(ONE, "<writers name='New'/>"),
                fork("package-renamed")
                        .replace("name='library' nsURI", "name='lending' nsURI")
                        .andRight()
                        .replace("abstract='true'", "abstract='false'"));
    }

    private static ModelScenario fork(String name) {
        return new ModelScenario("library-" + name, BASE);
    }
}
