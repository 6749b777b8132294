package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.xmi.document.DocumentBuilder.Written;
import dev.mergescope.internal.xmi.xml.XmlElement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What UML files say about profiles. */
public final class Profiles {
    /** The supertype of all applications of stereotypes, and the attribute that names the stereotype. */
    public static final String APPLICATION = "StereotypeApplication";

    public static final String STEREOTYPE = "appliedStereotype";

    /** The attribute that names the reference to the element which has the stereotype. */
    public static final String BASE = "baseFeature";

    private Profiles() {}

    /** A name as the profile's definition has it. */
    public static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}_$]", "");
    }

    public static boolean isProfile(Document document) {
        return document.roots.stream().anyMatch(root -> root.handle.type().equals("uml:Profile"));
    }

    /** They lie beside the model. One that has lost its base is known by the others of its profile. */
    static void markApplications(List<Written> written, Map<String, String> namespaces) {
        List<Written> roots =
                written.stream().filter(each -> each.item().parent == null).toList();
        if (roots.size() < 2
                || roots.stream().noneMatch(root -> root.item().handle.type().startsWith("uml:"))) {
            return;
        }
        Set<String> prefixes = roots.stream()
                .filter(root -> base(root.xml()).isPresent())
                .map(root -> TypeNames.prefix(root.item().handle.type()))
                .collect(Collectors.toSet());
        for (Written root : roots) {
            String type = root.item().handle.type();
            String namespace =
                    namespaces.getOrDefault(TypeNames.prefix(root.xml().tag()), "");
            if (prefixes.contains(TypeNames.prefix(type)) || namespace.startsWith("http:///schemas/")) {
                root.item().stereotype = namespace + "#" + TypeNames.simple(type);
                root.item().baseFeature = base(root.xml()).orElse(null);
            }
        }
    }

    private static Optional<String> base(XmlElement application) {
        return Stream.concat(
                        IntStream.range(0, application.attributeCount()).mapToObj(application::attributeName),
                        application.children().stream().map(XmlElement::tag))
                .filter(name -> name.startsWith("base_"))
                .findFirst();
    }
}
