package dev.mergescope.internal.xmi.xml;

/** How files are read. A version is stored as a change to its parent, so a store must keep to the way that it began with. */
public enum Edition {
    /** That of release 0.1.0: without BPMN, Eclipse projects, the defaults of keys and unusual prefixes. */
    FIRST,
    CURRENT
}
