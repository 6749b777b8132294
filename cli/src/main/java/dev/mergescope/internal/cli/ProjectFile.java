package dev.mergescope.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.forecast.Mute;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.Refs;
import dev.mergescope.internal.history.InputFile;
import dev.mergescope.internal.kind.RuleChoice;
import dev.mergescope.internal.parser.RuleFile;
import dev.mergescope.internal.run.Checker;
import dev.mergescope.internal.store.NearestName;
import dev.mergescope.result.CommandRuns;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import picocli.CommandLine;

/**
 * A {@code mergescope.toml}, as the options that it stands for.
 *
 * @param options by key, its arguments, whose files exist on this machine
 * @param teamKeys each {@code [[key]]}, as the setting of the kind that reads it
 */
record ProjectFile(Map<String, List<String>> options, List<Mute> mutes, List<String> teamKeys, List<Checker> checkers) {
    static final String NAME = "mergescope.toml";
    static final ProjectFile NONE = new ProjectFile(Map.of(), List.of(), List.of(), List.of());

    /** A repository must not be able to make us run code or use the network. */
    private static final Set<String> ONLY_ON_COMMAND_LINE =
            Set.of("run", "checks", "run-timeout", "run-logs", "download", "config");

    private static final Set<String> INPUTS =
            Set.of("rules", "baseline", "metamodel", "classpath", "maven-settings", "cache");
    private static final Set<String> MUTE_KEYS = Set.of("rule", "paths", "fingerprint", "reason", "until");

    private static final List<String> KEY_FIELDS = List.of("name", "paths", "defines", "used-in", "uses");
    private static final Set<String> TABLES = Set.of("mute", "key", "check");

    /** Paths in it start at its folder. */
    static ProjectFile read(Path file) {
        try (InputStream in = InputFile.open(file, "a " + NAME)) {
            return new Parser(file.toString(), path -> file.resolveSibling(path).toString(), false)
                    .parse(InputFile.text(in, file.toString(), RuleFile.MAX_SIZE));
        } catch (IOException failure) {
            throw InputFile.unreadable(file.toString(), failure);
        }
    }

    /** That of the commit, with the files of that commit. */
    static ProjectFile in(GitRepository repository, Refs.NamedCommit trunk) {
        CommittedFiles files = new CommittedFiles(repository, trunk);
        String name = trunk.name() + ":" + NAME;
        return repository
                .blob(trunk.commit(), NAME)
                .map(blob -> new Parser(name, files::copyOf, true)
                        .parse(InputFile.text(files.open(NAME, blob), name, RuleFile.MAX_SIZE)))
                .orElse(NONE);
    }

    static Set<String> keys() {
        return Stream.concat(
                        Main.parser(new ForecastArguments()).getCommandSpec().options().stream()
                                .map(option -> option.longestName().substring(2)),
                        TABLES.stream())
                .filter(key -> !ONLY_ON_COMMAND_LINE.contains(key))
                .collect(Collectors.toSet());
    }

    private record Parser(String name, UnaryOperator<String> files, boolean isCommitted) {
        ProjectFile parse(String text) {
            TomlParseResult toml = Toml.parse(text);
            if (toml.hasErrors()) {
                throw new MergescopeException(
                        name + ":" + toml.errors().get(0).position().line() + ": "
                                + toml.errors().get(0).getMessage() + "; mend the TOML");
            }
            refuseUnknown(toml, keys());
            CommandLine trial = Main.parser(new ForecastArguments());
            Map<String, List<String>> options = new TreeMap<>();
            for (String key :
                    toml.keySet().stream().filter(any -> !TABLES.contains(any)).toList()) {
                try {
                    List<String> arguments = valuesOf(toml, key).stream()
                            .map(value -> "--" + key + "=" + checked(key, value))
                            .toList();
                    trial.parseArgs(arguments.toArray(String[]::new));
                    options.put(key, arguments);
                } catch (CommandLine.ParameterException | MergescopeException | InvalidPathException wrong) {
                    throw refusal(toml, key, String.valueOf(wrong.getMessage()));
                }
            }
            return new ProjectFile(
                    options,
                    tables(toml, "mute").map(table -> muteOf(table, toml)).toList(),
                    tables(toml, "key").map(table -> teamKeyOf(table, toml)).toList(),
                    tables(toml, "check").map(table -> checkerOf(table, toml)).toList());
        }

        private Stream<TomlTable> tables(TomlTable toml, String key) {
            if (toml.contains(key)
                    && !(toml.get(key) instanceof TomlArray all
                            && all.toList().stream().allMatch(TomlTable.class::isInstance))) {
                throw refusal(toml, key, "start each " + key + " with a line [[" + key + "]]");
            }
            return toml.getArrayOrEmpty(key).toList().stream().map(TomlTable.class::cast);
        }

        private Checker checkerOf(TomlTable table, TomlTable top) {
            refuseUnknown(table, Set.of("paths", "run"));
            List<String> paths = valuesOf(table, "paths");
            if (String.join("", paths).isBlank()
                    || !(table.get("run") instanceof String command)
                    || command.isBlank()) {
                throw refusal(top, "check", "a check needs paths, and as run a command in quotes");
            }
            return new Checker(paths, command);
        }

        private String teamKeyOf(TomlTable table, TomlTable top) {
            refuseUnknown(table, Set.copyOf(KEY_FIELDS));
            if (KEY_FIELDS.stream()
                            .limit(3)
                            .anyMatch(field ->
                                    String.join("", valuesOf(table, field)).isBlank())
                    || valuesOf(table, "uses").isEmpty()
                            != valuesOf(table, "used-in").isEmpty()) {
                throw refusal(top, "key", "a key needs name, paths and defines, and uses together with used-in");
            }
            for (String field :
                    Stream.of("defines", "uses").filter(table::contains).toList()) {
                try {
                    if (!(table.get(field) instanceof String pattern)
                            || Pattern.compile(pattern).matcher("").groupCount() == 0) {
                        throw refusal(
                                table, field, field + " takes one pattern with the key in a group, as in '^(E\\d+):'");
                    }
                } catch (PatternSyntaxException wrong) {
                    throw refusal(
                            table,
                            field,
                            field + " is no regular expression (" + wrong.getDescription() + "); mend it");
                }
            }
            return KEY_FIELDS.stream()
                    .map(field -> String.join("\n", valuesOf(table, field)).replace("\0", "\\x00"))
                    .collect(Collectors.joining("\0"));
        }

        private void refuseUnknown(TomlTable table, Set<String> known) {
            for (String key : table.keySet()) {
                if (!known.contains(key)) {
                    throw refusal(
                            table,
                            key,
                            ONLY_ON_COMMAND_LINE.contains(key)
                                    ? "only the command line can give --" + key
                                    : "unknown key \"" + key + "\"" + NearestName.hint(key, known));
                }
            }
        }

        private static List<String> valuesOf(TomlTable table, String key) {
            Object value = table.get(List.of(key));
            if (value instanceof TomlTable pairs && key.equals("also")) {
                return pairs.entrySet().stream().map(Object::toString).toList();
            }
            List<?> items = value instanceof TomlArray array
                    ? array.toList()
                    : Stream.ofNullable(value).toList();
            if (items.stream().anyMatch(item -> item instanceof TomlTable || item instanceof TomlArray)) {
                throw new MergescopeException(key + " takes a value or a list of values");
            }
            return items.stream().map(Object::toString).toList();
        }

        private String checked(String key, String value) {
            if (isCommitted && key.equals("cache")) {
                throw new MergescopeException(
                        "a branch could fill a cache that the repository names; give --cache on the command line");
            }
            if (isCommitted && (key.equals("output") || key.equals("also"))) {
                Path here = OutputOption.realPathOf(Path.of("any")).getParent();
                Path file =
                        OutputOption.realPathOf(Path.of(key.equals("also") ? value.replaceFirst(".*?=", "") : value));
                if (!file.normalize().startsWith(here)
                        || Files.isSymbolicLink(file)
                        || requireNonNull(here).relativize(file).toString().matches("(?is)(.*[/\\\\])?\\.git.*")
                        || !value.matches(".*\\.(txt|md|html|sarif|jsonl?)(\\.gz)?")) {
                    throw new MergescopeException(
                            "a repository can only name a report's file within the working folder,"
                                    + " such as forecast.html; give others on the command line");
                }
            }
            return INPUTS.contains(key) ? files.apply(value) : value;
        }

        private Mute muteOf(TomlTable table, TomlTable top) {
            refuseUnknown(table, MUTE_KEYS);
            Function<String, Optional<String>> text =
                    key -> Optional.ofNullable(table.get(key)).map(value -> {
                        if (value instanceof String given && !given.isBlank()) {
                            return given;
                        }
                        throw refusal(table, key, key + " takes a text in quotes");
                    });
            List<String> paths = valuesOf(table, "paths");
            if (text.apply("reason").isEmpty()
                    || (paths.isEmpty() && !table.contains("rule") && !table.contains("fingerprint"))) {
                throw refusal(
                        table.isEmpty() ? top : table,
                        table.keySet().stream().findFirst().orElse("mute"),
                        "a mute needs a reason, and a rule, paths or a fingerprint");
            }
            if (text.apply("rule")
                    .filter(Set.of(RuleChoice.TEXT_CONFLICT, RuleChoice.CHECK_FAILS, CommandRuns.RULE)::contains)
                    .isPresent()) {
                throw refusal(table, "rule", "what git or your command says cannot be muted; remove this mute");
            }
            if (table.contains("until") && !table.isLocalDate("until")) {
                throw refusal(table, "until", "until takes a day without quotes, as in 2027-03-31");
            }
            return new Mute(
                    text.apply("rule"),
                    paths,
                    text.apply("fingerprint"),
                    text.apply("reason").orElseThrow(),
                    Optional.ofNullable(table.getLocalDate("until")));
        }

        private MergescopeException refusal(TomlTable table, String key, String cause) {
            return new MergescopeException(name + ":"
                    + requireNonNull(table.inputPositionOf(List.of(key))).line() + ": " + cause);
        }
    }
}
