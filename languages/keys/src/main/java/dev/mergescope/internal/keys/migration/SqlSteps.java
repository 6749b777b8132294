package dev.mergescope.internal.keys.migration;

import dev.mergescope.internal.keys.syntax.CodeText;
import dev.mergescope.internal.keys.tree.FileParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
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
    private static final Pattern DROP = sql("drop table (?:if exists )?" + TABLE + "(?: restrict)?");
    private static final Pattern ALTER = sql("alter table (?:only )?" + TABLE + " (.*)");
    private static final Pattern LISTING = sql("(?:create (?:unique )?index (?:concurrently )?(?:" + NAME
            + " )?on|insert into) " + TABLE + " ?(?:using \\w+ ?)?\\((?!\\s*select)(.*)");
    private static final Pattern UPDATE = sql("update " + TABLE + " set (" + NAME + ") ?=.*");
    private static final Pattern HARMLESS = sql(
            "|begin|commit|start transaction|(?:insert|update|delete|comment|grant|drop index|create (?:unique )?index)\\b.*");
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
    private static final Pattern CONSTRAINT =
            sql("(?:add|drop) (?:constraint|primary|unique|foreign|index|key|check)\\b.*");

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
        return steps;
    }

    private void addStatement(String statement) {
        Matcher found = CREATE.matcher(statement);
        if (UNCLEAR.matcher(statement).find()) {
            steps.add(SchemaStep.UNKNOWN);
        } else if (found.matches()) {
            addTable(found.group(2), found.group(1) != null, found.group(3));
        } else if (found.usePattern(DROP).matches()) {
            add(SchemaStep.Action.DROP, found.group(1), "");
        } else if (found.usePattern(ALTER).matches()) {
            add(SchemaStep.Action.USE, found.group(1), "");
            itemsOf(found.group(2)).forEach(action -> addChange(found.group(1), action));
        } else if (found.usePattern(LISTING).matches()
                || found.usePattern(UPDATE).matches()) {
            add(SchemaStep.Action.USE, found.group(1), "");
            columnsOf(found.group(2)).forEach(column -> add(SchemaStep.Action.USE, found.group(1), column));
        } else if (!HARMLESS.matcher(statement).matches()) {
            steps.add(SchemaStep.UNKNOWN);
        }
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
            if (found.group(1) == null) {
                add(SchemaStep.Action.USE, table, found.group(2));
            }
            add(SchemaStep.Action.DROP, table, found.group(2));
        } else if (found.usePattern(RENAME_COLUMN).matches()) {
            add(SchemaStep.Action.USE, table, found.group(1));
            add(SchemaStep.Action.DROP, table, found.group(1));
            add(SchemaStep.Action.CREATE, table, found.group(2));
        } else if (found.usePattern(ALTER_COLUMN).matches()) {
            add(SchemaStep.Action.USE, table, found.group(1));
        } else if (!CONSTRAINT.matcher(action).matches()) {
            steps.add(SchemaStep.UNKNOWN);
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

    /** A name in double quotes keeps its letter case. */
    private void add(SchemaStep.Action action, String table, String column) {
        Function<String, String> plain =
                name -> (name.contains("\"") ? name : name.toLowerCase(Locale.ROOT)).replaceAll("[\"`\\[\\]]", "");
        steps.add(new SchemaStep(action, plain.apply(table), plain.apply(column), line));
    }
}
