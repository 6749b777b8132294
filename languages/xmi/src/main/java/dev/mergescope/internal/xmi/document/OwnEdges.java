package dev.mergescope.internal.xmi.document;

/** The types of the edges that stand for no feature of a file. */
public final class OwnEdges {
    /** From an element to its container, whatever the feature. */
    public static final String CONTAINER = "eContainer";
    /** From an element to an earlier one with the same identifier. */
    public static final String SAME_ID = "hasIdOf";
    /** From an element to a reference of its own that names a file in which the target no longer is. */
    public static final String STALE_LINK = "staleLink";

    /** From an element to a node for something about it that its tool would refuse. */
    public static final String DEFECT = "hasDefect";

    private OwnEdges() {}

    /** Whether edges of this type are made from the structure of files, so that a reference must not repeat them. */
    public static boolean include(String feature, XmlDialect dialect) {
        return feature.equals(CONTAINER)
                || feature.equals(SAME_ID)
                || (dialect == XmlDialect.COARCHI && (feature.equals("elements") || feature.equals("folders")));
    }
}
