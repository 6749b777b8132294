package dev.mergescope.internal.xmi.document;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The class that a Sirius mapping or tool is for, written as {@code depot::Crate}, {@code depot.Crate} or {@code Crate}. */
public record DomainClass(ModelItem mapping, String packageName, String name) {
    private static final Pattern QUALIFIED = Pattern.compile("\\s*(?:(\\w+)(?:::|\\.))?(\\w+)\\s*");

    static Optional<DomainClass> of(ModelItem item, String attribute, String value) {
        Matcher parts =
                attribute.equals("domainClass") || attribute.equals("typeName") ? QUALIFIED.matcher(value) : null;
        return parts != null && parts.matches()
                ? Optional.of(new DomainClass(item, Objects.requireNonNullElse(parts.group(1), ""), parts.group(2)))
                : Optional.empty();
    }

    public boolean createsInstance() {
        return TypeNames.simple(mapping.handle.type()).equals("CreateInstance");
    }

    /** What a workspace knows the package's Ecore file by. */
    public String packageAnchor() {
        return "@" + packageName + ".ecore";
    }
}
