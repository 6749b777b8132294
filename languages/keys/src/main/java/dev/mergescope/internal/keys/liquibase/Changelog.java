package dev.mergescope.internal.keys.liquibase;

import dev.mergescope.internal.keys.syntax.DataNode;
import dev.mergescope.internal.keys.syntax.DataSyntax;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.syntax.XmlSyntax;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one changelog file declares and includes. */
public record Changelog(List<Changeset> changesets, List<Include> includes) {
    private static final Pattern SQL_HEADER = Pattern.compile("(?i)\\A\\s*--\\s*liquibase\\s+formatted(.*)");
    private static final Pattern SQL_CHANGESET =
            Pattern.compile("(?i)\\s*--\\s*changeset\\s+(\"[^\"]+\"|[^:]+):\\s*(\"[^\"]+\"|\\S+)(.*)");
    private static final Pattern SQL_ATTRIBUTE = Pattern.compile("(\\w+):(\"[^\"]*\"|\\S+)");

    public static final FileParser<Changelog> FORMATTED_SQL =
            new FileParser.Marked<>(SQL_HEADER, (path, text) -> Optional.of(ofSql(text)));
    static final FileParser<Changelog> STRUCTURED =
            new FileParser.Marked<>(Pattern.compile("databaseChangeLog"), Changelog::ofStructured);

    /**
     * @param logicalPath what takes the place of the file's path in its identity, or empty
     * @param dbms the databases that it is for, as written; empty for all
     * @param contexts likewise
     * @param labels likewise
     * @param start a hash of its first change, which tells it from a namesake on another branch
     */
    record Changeset(
            String id,
            String author,
            String logicalPath,
            String dbms,
            String contexts,
            String labels,
            int line,
            String start) {}

    /**
     * A changelog, script, data file or folder that is named.
     *
     * @param element such as {@code includeAll}
     * @param conditional whether only some runs take it
     */
    record Include(String element, String path, boolean relative, boolean conditional, int line) {
        boolean isFolder() {
            return element.equals("includeAll");
        }
    }

    private static Optional<Changelog> ofStructured(String path, String text) {
        Optional<DataSyntax> syntax = DataSyntax.ofExtension(FilePaths.extension(path));
        Optional<DataNode> root = syntax.isEmpty()
                ? XmlSyntax.parse(text).child("databaseChangeLog")
                : syntax.get().parse(text).orElseThrow(UnreadableText::template).children().stream()
                        .findFirst()
                        .flatMap(document -> document.child("databaseChangeLog"));
        return root.map(Changelog::of);
    }

    private static Changelog of(DataNode root) {
        Changelog changelog = new Changelog(new ArrayList<>(), new ArrayList<>());
        String logicalPath = named(root)
                .filter(node -> "logicalFilePath".equals(node.name()))
                .map(node -> String.valueOf(node.value()))
                .findFirst()
                .orElse("");
        for (DataNode node :
                named(root).filter(any -> !isSet(any, "ignore", "true")).toList()) {
            if ("changeSet".equals(node.name())) {
                changelog.addChangeset(node, logicalPath);
            }
            changelog.addIncludes(node);
        }
        return changelog;
    }

    /** YAML and JSON wrap each element in an item of a list. */
    private static Stream<DataNode> named(DataNode parent) {
        return parent.children().stream()
                .flatMap(child -> child.name() == null ? child.children().stream() : Stream.of(child));
    }

    private void addChangeset(DataNode node, String logicalPath) {
        node.text("id")
                .ifPresent(id -> changesets.add(new Changeset(
                        id.strip(),
                        node.text("author").orElse("").strip(),
                        node.text("logicalFilePath").orElse(logicalPath),
                        node.text("dbms").orElse(""),
                        Stream.of("contextFilter", "context", "contexts")
                                .flatMap(key -> node.text(key).stream())
                                .findFirst()
                                .orElse(""),
                        node.text("labels").orElse(""),
                        node.line(),
                        startOf(node.children().stream()
                                .filter(child -> child.value() == null)
                                .limit(1)
                                .flatMap(Changelog::wordsOf)
                                .limit(6)))));
    }

    private static Stream<String> wordsOf(DataNode node) {
        return Stream.concat(
                Stream.of(node.name() + "=" + node.value()),
                node.children().stream().flatMap(Changelog::wordsOf));
    }

    private static String startOf(Stream<String> words) {
        return "=" + Integer.toHexString(words.toList().hashCode());
    }

    private void addIncludes(DataNode node) {
        String element = String.valueOf(node.name());
        Optional<String> path = switch (element) {
            case "include", "loadData", "loadUpdateData" -> node.text("file");
            case "includeAll", "sqlFile", "createProcedure", "createView" -> node.text("path");
            default -> Optional.empty();
        };
        path.filter(written -> !written.contains("${")
                        && !isSet(node, "errorIfMissing", "false")
                        && !isSet(node, "errorIfMissingOrEmpty", "false"))
                .ifPresent(written -> includes.add(new Include(
                        element,
                        written.strip(),
                        isSet(node, "relativeToChangelogFile", "true"),
                        Stream.of("context", "contextFilter", "labels")
                                .flatMap(node::all)
                                .findAny()
                                .isPresent(),
                        node.line())));
        node.children().forEach(this::addIncludes);
    }

    private static boolean isSet(DataNode node, String key, String value) {
        return node.text(key).filter(value::equalsIgnoreCase).isPresent();
    }

    private static Changelog ofSql(String text) {
        Matcher header = SQL_HEADER.matcher(text);
        String logicalPath = attributes(header.find() ? header.group(1) : "").getOrDefault("logicalfilepath", "");
        List<Changeset> changesets = new ArrayList<>();
        List<String> lines = text.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            Matcher changeset = SQL_CHANGESET.matcher(lines.get(index));
            Map<String, String> given = changeset.matches() ? attributes(changeset.group(3)) : Map.of("ignore", "true");
            if (!"true".equalsIgnoreCase(given.get("ignore"))) {
                changesets.add(new Changeset(
                        unquoted(changeset.group(2)),
                        unquoted(changeset.group(1)),
                        given.getOrDefault("logicalfilepath", logicalPath),
                        given.getOrDefault("dbms", ""),
                        given.getOrDefault("contextfilter", given.getOrDefault("context", "")),
                        given.getOrDefault("labels", ""),
                        index + 1,
                        startOf(lines.subList(index + 1, lines.size()).stream().limit(1))));
            }
        }
        return new Changelog(changesets, List.of());
    }

    private static Map<String, String> attributes(String text) {
        return SQL_ATTRIBUTE
                .matcher(text)
                .results()
                .collect(Collectors.toMap(
                        found -> found.group(1).toLowerCase(Locale.ROOT),
                        found -> unquoted(found.group(2)),
                        (first, later) -> first));
    }

    private static String unquoted(String text) {
        return text.replace("\"", "").strip();
    }
}
