package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the plain statements that all databases share. An instance is used once. */
final class SqlSteps {
    static final FileParser<List<SchemaStep>> PARSER = (path, text) -> Optional.of(new SqlSteps().read(text));

    private static final Pattern IGNORED = Pattern.compile(
            "(?s)(\"[^\"\\n]*+\"|`[^`\\n]*+`)|--[^\\n]*+|/\\*.*?\\*/|'[^']*+'|\\$(\\w*)\\$.*?\\$\\2\\$");
    private static final Pattern DOWN = Pattern.compile("(?m)^--\\s*migrate:down");

    /** With these, a statement may be conditional, or may not end at its semicolon. */
    private static final Pattern PROCEDURAL = sql("\\b(?:begin(?! ?(?:;|transaction))|delimiter|declare|go)\\b|#");

    private static final String NAME = "(?:\\w++|\"[^\"]++\"|`[^`]++`|\\[\\w++])";
    private static final String TABLE = "(" + NAME + "(?:\\." + NAME + ")?)";
    private static final Pattern CREATE = sql("create table (if not exists )?" + TABLE + " ?\\((.*)");
    private static final Pattern DROP = sql("drop table (if exists )?" + TABLE + "(?: restrict)?");
    private static final Pattern RENAME = sql("(?:alter|rename) table " + TABLE + " (?:rename )?to " + TABLE);
    private static final Pattern INDEX =
            sql("create (?:unique )?index (?:concurrently )?(" + NAME + ") on " + TABLE + ".*");
    private static final Pattern ROWS = sql("(?:insert into|delete from|truncate table) " + TABLE + "(?: .*)?");
    private static final Pattern FOREIGN_KEY = sql("\\breferences\\s+" + TABLE + "\\s*\\(");
    private static final Pattern ALTER = sql("alter table (?:only )?" + TABLE + " (.*)");
    private static final Pattern LISTING = sql("(?:create (?:unique )?index (?:concurrently )?(?:" + NAME
            + " )?on|insert into) " + TABLE + " ?(?:using \\w+ ?)?\\((?!\\s*select)(.*)");
    private static final Pattern UPDATE = sql("update " + TABLE + " set (" + NAME + ") ?=.*");
    private static final Pattern HARMLESS = sql(
            "|begin|commit|start transaction|(?:insert|update|delete|comment|grant|create (?:unique )?index|(?:create|alter) (?:sequence|type)|create extension)\\b.*");
    private static final Pattern UNCLEAR = sql(". (?:(?:alter|create|drop) table|exec|inherits|partition)\\b");

    private static final String NO_KEYWORD =
            "(?!(?:constraint|primary|unique|foreign|index|key|check|fulltext|spatial|exclude|like|period|default|column|if)\\b)";
    private static final Pattern COLUMN = sql(NO_KEYWORD + "(" + NAME + ")(?: .*)?");
    private static final Pattern ADD_COLUMN =
            sql("add (?:column )?(if not exists )?" + NO_KEYWORD + "(" + NAME + ") .*");
    private static final Pattern DROP_COLUMN =
            sql("drop (?:column )?(if exists )?" + NO_KEYWORD + "(" + NAME + ")(?: restrict)?");
    private static final Pattern RENAME_COLUMN = sql("rename column (" + NAME + ") to (" + NAME + ")");
    private static final Pattern ALTER_COLUMN = sql("(?:alter|modify) (?:column )?" + NO_KEYWORD + "(" + NAME + ") .*");
    private static final Pattern CONSTRAINT = sql("(?:add|(drop)) (?:constraint (" + NAME
            + ") (?:primary|unique|foreign|check)|constraint|primary|unique|foreign|index|key|check)\\b.*");

    private final List<SchemaStep> steps = new ArrayList<>();
    private int line;

    private static Pattern sql(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
    }

    private List<SchemaStep> read(String text) {
        CodeText source = new CodeText(DOWN.split(text, 2)[0], IGNORED);
        // Databases differ in whether a backslash keeps a string open, and MySQL runs what such a comment holds.
        if (text.contains("\\'")
                || text.contains("/*!")
                || PROCEDURAL.matcher(source.code()).find()) {
            return List.of(SchemaStep.UNKNOWN);
        }
        Pattern.compile("[^;\\s][^;]*+").matcher(source.code()).results().forEach(statement -> {
            line = source.lineAt(statement.start());
            addStatement(statement.group().strip().replaceAll("\\s+", " "));
        });
        // Some databases let a foreign key come before its table, so it counts at the end of a file that does not drop
        // that.
        FOREIGN_KEY
                .matcher(source.code())
                .results()
                .map(key -> new SchemaStep(SchemaStep.Action.USE, plain(key.group(1)), "", source.lineAt(key.start())))
                .filter(use -> steps.stream().noneMatch(step -> step.table().equals(use.table())))
                .toList()
                .forEach(steps::add);
        return steps;
    }

    private void addStatement(String statement) {
        Matcher found = CREATE.matcher(statement);
        if (UNCLEAR.matcher(statement).find()) {
            steps.add(SchemaStep.UNKNOWN);
        } else if (found.matches()) {
            addTable(found.group(2), found.group(1) != null, found.group(3));
        } else if (found.usePattern(DROP).matches()) {
            drop(found.group(2), "", found.group(1) != null);
        } else if (found.usePattern(RENAME).matches()) {
            drop(found.group(1), "", false);
            // The new name may lie in the old one's schema, so it clashes with none.
            add(SchemaStep.Action.CREATE_IF_ABSENT, found.group(2), "");
        } else if (found.usePattern(ALTER).matches()) {
            add(SchemaStep.Action.USE, found.group(1), "");
            itemsOf(found.group(2)).forEach(action -> addChange(found.group(1), action));
        } else if (found.usePattern(LISTING).matches()
                || found.usePattern(UPDATE).matches()) {
            add(SchemaStep.Action.USE, found.group(1), "");
            columnsOf(found.group(2)).forEach(column -> add(SchemaStep.Action.USE, found.group(1), column));
            if (found.usePattern(INDEX).matches()) {
                add(SchemaStep.Action.CREATE, found.group(2), "index " + found.group(1));
            }
        } else if (found.usePattern(ROWS).matches()) {
            add(SchemaStep.Action.USE, found.group(1), "");
        } else if (!HARMLESS.matcher(statement).matches()) {
            steps.add(statement.matches("(?i)drop index .*") ? SchemaStep.INDEXES_UNKNOWN : SchemaStep.UNKNOWN);
        }
    }

    private void drop(String table, String column, boolean ifExists) {
        if (!ifExists) {
            add(SchemaStep.Action.USE, table, column);
        }
        add(SchemaStep.Action.DROP, table, column);
    }

    private void addTable(String table, boolean ifAbsent, String body) {
        add(ifAbsent ? SchemaStep.Action.CREATE_IF_ABSENT : SchemaStep.Action.CREATE, table, "");
        if (!ifAbsent) {
            columnsOf(body).forEach(column -> add(SchemaStep.Action.CREATE, table, column));
        }
    }

    private void addChange(String table, String action) {
        Matcher found = ADD_COLUMN.matcher(action);
        if (found.matches()) {
            add(
                    found.group(1) == null ? SchemaStep.Action.CREATE : SchemaStep.Action.CREATE_IF_ABSENT,
                    table,
                    found.group(2));
        } else if (found.usePattern(DROP_COLUMN).matches()) {
            drop(table, found.group(2), found.group(1) != null);
        } else if (found.usePattern(RENAME_COLUMN).matches()) {
            drop(table, found.group(1), false);
            add(SchemaStep.Action.CREATE, table, found.group(2));
        } else if (found.usePattern(ALTER_COLUMN).matches()) {
            add(SchemaStep.Action.USE, table, found.group(1));
        } else if (!found.usePattern(CONSTRAINT).matches()) {
            steps.add(SchemaStep.UNKNOWN);
        } else if (found.group(1) != null) {
            steps.add(SchemaStep.INDEXES_UNKNOWN);
        } else if (found.group(2) != null) {
            add(SchemaStep.Action.CREATE, table, "constraint " + found.group(2));
        }
    }

    private static Stream<String> columnsOf(String list) {
        return itemsOf(list).stream()
                .map(COLUMN::matcher)
                .filter(Matcher::matches)
                .map(column -> column.group(1));
    }

    /** Up to the bracket that closes the list. */
    private static List<String> itemsOf(String list) {
        List<String> items = new ArrayList<>();
        String text = list + ")";
        for (int at = 0, start = 0, depth = 0; depth >= 0 && at < text.length(); at++) {
            char sign = text.charAt(at);
            depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
            if (depth < 0 || (depth == 0 && sign == ',')) {
                items.add(text.substring(start, at).strip());
                start = at + 1;
            }
        }
        return items;
    }

    private void add(SchemaStep.Action action, String table, String column) {
        steps.add(new SchemaStep(action, plain(table), plain(column), line));
    }

    /** A name in double quotes keeps its letter case. */
    private static String plain(String name) {
        return (name.contains("\"") ? name : name.toLowerCase(Locale.ROOT)).replaceAll("[\"`\\[\\]]", "");
    }
}
