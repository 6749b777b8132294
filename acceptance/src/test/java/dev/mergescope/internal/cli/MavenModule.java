package dev.mergescope.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;

/** One of this project's modules, as its POM describes it. */
record MavenModule(Path folder, String group, String artifact, List<String> passedOn, List<String> modules) {
    static MavenModule in(Path folder) {
        return new MavenModule(
                folder,
                texts(folder, "/*/groupId | /*[not(groupId)]/parent/groupId").get(0),
                texts(folder, "/*/artifactId").get(0),
                texts(
                        folder,
                        "/*/dependencies/dependency[not(scope) or scope='compile'][not(optional='true')]/artifactId"),
                texts(folder, "/*/modules/module"));
    }

    Stream<MavenModule> withSubmodules() {
        return Stream.concat(
                Stream.of(this),
                modules.stream().flatMap(name -> in(folder.resolve(name)).withSubmodules()));
    }

    private static List<String> texts(Path folder, String path) {
        try {
            // Without namespaces, so that plain names match.
            var pom = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(folder.resolve("pom.xml").toFile());
            NodeList found =
                    (NodeList) XPathFactory.newDefaultInstance().newXPath().evaluate(path, pom, XPathConstants.NODESET);
            return IntStream.range(0, found.getLength())
                    .mapToObj(at -> found.item(at).getTextContent())
                    .toList();
        } catch (Exception unreadable) {
            throw new IllegalStateException(unreadable);
        }
    }
}
