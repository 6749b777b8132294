package dev.mergescope.internal.keys.migration;

/**
 * What a migration does to a table or a column.
 *
 * @param column empty for the table itself
 */
record SchemaStep(Action action, String table, String column, int line) {
    /** After a statement that is not understood, nothing is known of any table. */
    static final SchemaStep UNKNOWN = new SchemaStep(Action.FORGET, "", "", 0);

    enum Action {
        CREATE,
        CREATE_IF_ABSENT,
        DROP,
        USE,
        FORGET
    }

    String name() {
        return column.isEmpty() ? table : table + "." + column;
    }
}
