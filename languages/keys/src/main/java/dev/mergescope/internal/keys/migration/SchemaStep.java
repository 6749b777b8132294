package dev.mergescope.internal.keys.migration;

/**
 * What a migration does to a table or a column.
 *
 * @param column empty for the table itself. An index or a constraint has its sort before its name, as "index by_name"
 */
record SchemaStep(Action action, String table, String column, int line) {
    /** After a statement that is not understood, nothing is known of any table. */
    static final SchemaStep UNKNOWN = new SchemaStep(Action.FORGET, "", "", 0);

    /** What is dropped may take indexes and constraints with it. */
    static final SchemaStep INDEXES_UNKNOWN = new SchemaStep(Action.FORGET_INDEXES, "", "", 0);

    enum Action {
        CREATE,
        CREATE_IF_ABSENT,
        DROP,
        USE,
        FORGET,
        FORGET_INDEXES
    }

    String name() {
        return column.isEmpty() ? table : table + "." + column;
    }

    static boolean isIndex(String column) {
        return column.startsWith("index ") || column.startsWith("constraint ");
    }

    String phrase() {
        return isIndex(column)
                ? "the " + column + " of " + table
                : (column.isEmpty() ? "the table " : "the column ") + name();
    }
}
