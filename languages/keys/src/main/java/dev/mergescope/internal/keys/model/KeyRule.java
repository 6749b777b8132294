package dev.mergescope.internal.keys.model;

import dev.mergescope.rules.Level;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The built-in rules. Those with a key type are about two entries that take one key of that type. */
public enum KeyRule {
    DUPLICATE_MIGRATION_VERSION("MigrationVersion"),
    DUPLICATE_MIGRATION_NAME("MigrationName"),
    MULTIPLE_HEADS("MigrationHead"),
    MISSING_PARENT(null),
    DUPLICATE_CHANGESET("ChangesetIdentity"),
    MISSING_INCLUDE(null),
    DUPLICATE_PROTO_NUMBER("ProtoNumber"),
    DUPLICATE_PROTO_NAME("ProtoName"),
    /** Its Cypher compares ranges, so its keys are not stored. */
    RESERVED_IN_PROTO(null),
    MISSING_PROTO_DECLARATION(null),
    DUPLICATE_KEY("ConfigKeyName"),
    /** No version violates it, only a landing. */
    MIGRATION_OUT_OF_ORDER(null),
    /** The parsers' verdict on git's merge. */
    SYNTAX_ERROR(null);

    private final @Nullable String keyType;

    KeyRule(@Nullable String keyType) {
        this.keyType = keyType;
    }

    public static KeyRule named(String ruleName) {
        return valueOf(ruleName.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public String ruleName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Optional<String> keyType() {
        return Optional.ofNullable(keyType);
    }

    public Level level() {
        return this == DUPLICATE_KEY || this == MIGRATION_OUT_OF_ORDER ? Level.WARNING : Level.ERROR;
    }
}
