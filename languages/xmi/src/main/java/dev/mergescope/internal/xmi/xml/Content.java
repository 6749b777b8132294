package dev.mergescope.internal.xmi.xml;

import java.util.Map;

/** What a blob turns out to be. */
public sealed interface Content {
    /** A model, with the namespace of each prefix that it declares. */
    record Model(XmlElement root, Map<String, String> namespaces, Edition edition) implements Content {}

    /** Eclipse's description of a project, which gives a folder the name that links use. */
    record Project(String name) implements Content {}

    /** XML of another kind. */
    record Foreign() implements Content {}

    /** Something that cannot be read, with the reason as a predicate such as "holds conflict markers". */
    record Broken(String reason, Evidence evidence) implements Content {}

    /** How much a broken blob itself shows of having been a model. */
    enum Evidence {
        /** It is no XML at all. */
        NONE,
        /** It stands in the place of unknown content. */
        OPEN,
        CERTAIN
    }
}
