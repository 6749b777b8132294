package dev.mergescope.internal.stubs.lombok;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes loggers, the constants of field names, and the methods of {@code Object}. */
record SupportMembers(LombokType type) {
    private static final Map<String, String> LOGGERS = Map.of(
            "extern.slf4j.Slf4j", "org.slf4j.Logger",
            "extern.slf4j.XSlf4j", "org.slf4j.ext.XLogger",
            "extern.java.Log", "java.util.logging.Logger",
            "extern.log4j.Log4j", "org.apache.log4j.Logger",
            "extern.log4j.Log4j2", "org.apache.logging.log4j.Logger",
            "extern.apachecommons.CommonsLog", "org.apache.commons.logging.Log",
            "extern.jbosslog.JBossLog", "org.jboss.logging.Logger",
            "extern.flogger.Flogger", "com.google.common.flogger.FluentLogger");

    void write() {
        LOGGERS.forEach((annotation, logger) -> type.find(annotation).ifPresent(found -> writeLogger(found, logger)));
        type.find("CustomLog").ifPresent(this::writeCustomLogger);
        type.find("experimental.FieldNameConstants").ifPresent(this::writeFieldNames);
        boolean both = type.has("Data") || type.has("Value");
        if ((both || type.has("ToString")) && !type.hasMethod("toString", 0)) {
            type.add("public java.lang.String toString(){throw null;}");
        }
        if ((both || type.has("EqualsAndHashCode")) && !type.hasMethod("equals", 1) && !type.hasMethod("hashCode", 0)) {
            type.add("public boolean equals(java.lang.Object $other){throw null;}public int hashCode(){throw null;}");
            if ((!type.isFinal() || type.node().superclass != null) && !type.hasMethod("canEqual", 1)) {
                type.add("protected boolean canEqual(java.lang.Object $other){throw null;}");
            }
        }
    }

    /** The declaration is a type and a factory call, or only a call on that type. */
    private void writeCustomLogger(LombokAnnotation annotation) {
        String call = type.config().get("lombok.log.custom.declaration", "").replaceFirst("\\(.*", "");
        if (call.contains(".")) {
            writeLogger(annotation, call.substring(0, call.contains(" ") ? call.indexOf(' ') : call.lastIndexOf('.')));
        } else {
            type.source().markIncomplete();
        }
    }

    private void writeLogger(LombokAnnotation annotation, String logger) {
        String name = type.config().get("lombok.log.fieldName", "log");
        boolean isStatic =
                !type.config().get("lombok.log.fieldIsStatic", "true").equalsIgnoreCase("false");
        String access = annotation
                .value("access")
                .flatMap(given -> annotation.access("access"))
                .orElse("private ");
        if (type.fields().stream().noneMatch(field -> field.name().equals(name))) {
            type.add(access + (isStatic ? "static " : "") + "final " + logger + " " + name + "=null;");
        }
    }

    private void writeFieldNames(LombokAnnotation annotation) {
        String name = annotation
                .name("innerTypeName")
                .orElse(type.config().get("lombok.fieldNameConstants.innerTypeName", "Fields"));
        List<LombokField> fields = type.fields().stream()
                .filter(field -> field.has("experimental.FieldNameConstants.Include")
                        || !(annotation.isOn("onlyExplicitlyIncluded")
                                || field.isStatic()
                                || field.has("experimental.FieldNameConstants.Exclude")))
                .toList();
        boolean asEnum = annotation.isOn("asEnum");
        String constants = fields.stream()
                .map(field -> asEnum
                        ? constantFor(field) + ","
                        : "public static final java.lang.String " + constantFor(field) + "=\"" + field.name() + "\";")
                .collect(Collectors.joining());
        Optional<String> access = annotation.access("level");
        if (type.memberType(name).isPresent()) {
            type.source().markIncomplete();
        } else if (access.isPresent()) {
            type.add(access.get() + (asEnum ? "enum " : "static final class ") + name + "{" + constants + "}");
        }
    }

    private String constantFor(LombokField field) {
        return type.config().isOn("lombok.fieldNameConstants.uppercase")
                ? field.name().replaceAll("(?<=.)(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT)
                : field.name();
    }
}
