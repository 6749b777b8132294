package dev.mergescope.internal.keys.model;

import dev.mergescope.internal.kind.RuleFiles;
import dev.mergescope.rules.Level;
import java.util.Locale;

/** The built-in rules. Most are one of two patterns, for a duplicate definition and for a missing one, on some labels. */
public enum KeyRule {
    DUPLICATE_MIGRATION_VERSION("migrations", "duplicate", "MigrationVersion"),
    DUPLICATE_MIGRATION_NAME("migrations", "duplicate", "MigrationName"),
    MULTIPLE_HEADS("migrations", "duplicate", "MigrationHead"),
    MISSING_PARENT("migrations", "missing", "MigrationParent"),
    DUPLICATE_CHANGESET("liquibase", "duplicate", "ChangesetIdentity"),
    MISSING_INCLUDE("liquibase", "missing", "LiquibaseInclude"),
    DUPLICATE_PROTO_NAME("proto", "duplicate", "ProtoName"),
    DUPLICATE_PROTO_NUMBER("proto", "duplicate", "ProtoNumber"),
    RESERVED_IN_PROTO("proto", "reserved", ""),
    MISSING_PROTO_DECLARATION("proto", "missing", "ProtoTypeUse|ProtoImport"),
    DUPLICATE_KEY("config", "duplicate", "ConfigKeyName"),
    DUPLICATE_DEFINITION("names", "duplicate", "DefinedName"),
    MISSING_DEFINITION("names", "missing", "NameUse");

    private final String group;
    private final String pattern;
    private final String labels;

    KeyRule(String group, String pattern, String labels) {
        this.group = group;
        this.pattern = pattern;
        this.labels = labels;
    }

    /** A store notes the groups that it has entries for, and the rules of the others are not run on it. */
    public String group() {
        return group;
    }

    /** That of the key nodes, or those of the entries that refer. */
    public String labels() {
        return labels;
    }

    public String ruleName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Level level() {
        return this == DUPLICATE_KEY ? Level.WARNING : Level.ERROR;
    }

    public String cypher() {
        return RuleFiles.read(KeyRule.class, pattern + ".cypher")
                .replace("$rule", ruleName())
                .replace("$severity", level().toString())
                .replace("$labels", labels);
    }
}
