package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import dev.mergescope.internal.text.TokenTree;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Carries out the statements that apply a plugin or a script. */
final class PluginApplication {
    private static final Pattern RESHAPING =
            Pattern.compile("com\\.android\\..*|.*multiplatform|.*extra-configurations|.*nebula\\..*lock");

    private PluginApplication() {}

    /** Whether the statement, from this segment of its chain on, is dealt with. */
    static boolean apply(ScriptStatement statement, int at, ScriptScope scope) {
        Segment segment = statement.chain().get(at);
        boolean amongPlugins = scope.blocks().size() == 1 && scope.block(0).startsWith("plugin");
        if (segment.name().equals("apply")
                && (amongPlugins || scope.blocks().isEmpty())
                && segment.arguments() != null) {
            segment.named("from")
                    .ifPresentOrElse(
                            path -> script(scope.values().text(path), statement.line(), scope),
                            () -> plugin(
                                    scope.values().text(segment.named("plugin").orElse(segment.first())),
                                    statement,
                                    scope));
        } else if (amongPlugins && List.of("withId", "withPlugin", "withType").contains(segment.name())) {
            Optional<String> id =
                    segment.first().stream().anyMatch(token -> token.is("JavaPlugin") || token.is("JavaBasePlugin"))
                                    || segment.type().equals("JavaPlugin")
                            ? Optional.of("java")
                            : scope.values().text(segment.first());
            scope.build().whenApplied(id, statement.last().body(), scope);
        } else if (amongPlugins && at == 0) {
            listed(statement, scope);
        } else {
            return false;
        }
        return true;
    }

    private static void listed(ScriptStatement statement, ScriptScope scope) {
        Segment segment = statement.chain().get(0);
        List<TokenTree> argument = segment.tokens().stream()
                .takeWhile(token -> !token.is("version") && !token.is("apply"))
                .toList();
        Optional<String> id = switch (segment.name()) {
            case "id", "alias" -> scope.values().text(argument);
            case "kotlin" -> scope.values().text(argument).map(name -> "org.jetbrains.kotlin." + name);
            default -> Optional.of(segment.name());
        };
        List<TokenTree> tokens = statement.tokens();
        Optional<String> version = IntStream.range(0, tokens.size() - 1)
                .filter(at -> tokens.get(at).is("version"))
                .mapToObj(at ->
                        scope.values().text(tokens.subList(at + 1, at + 2)).orElse("?"))
                .findFirst();
        Optional<String> versioned =
                id.map(known -> known + version.map(number -> ":" + number).orElse(""));
        versioned
                .map(known -> known.split(":", 2))
                .filter(parts -> parts.length == 2)
                .ifPresent(parts -> scope.build().setPluginVersion(parts[0], parts[1], scope));
        if (!statement.mentions("false")) {
            plugin(versioned, statement, scope);
        }
    }

    /** The id may end in a colon and a version, and then no script of the build has it. */
    private static void plugin(Optional<String> versioned, ScriptStatement statement, ScriptScope scope) {
        if (versioned.isEmpty()) {
            scope.doubt(statement.line());
            return;
        }
        String id = versioned.get().split(":", 2)[0].replaceFirst("^org\\.gradle\\.", "");
        if (!scope.project().state.plugins.add(id)) {
            return;
        }
        Optional<String> script =
                scope.ask(here -> here.build().scripts.conventionPlugin(id, here.build().root.folder));
        if (script.isPresent()) {
            scope.refer(Sort.SCRIPT, id, script.get(), Resolution.FOUND, statement.line());
            scope.build().run(script.get(), scope.project(), scope.certain());
        } else if (scope.ask(here -> here.build().scripts.isOwnPlugin(id))
                || RESHAPING.matcher(id).matches()) {
            scope.project().state.doubts.add("only running the plugin " + id + " would tell what it does");
        } else if (!versioned.get().contains(":")) {
            scope.refer(Sort.SCRIPT, id, id, Resolution.ELSEWHERE, statement.line());
        }
    }

    private static void script(Optional<String> written, int line, ScriptScope scope) {
        String path = written.filter(known -> !known.contains(":") && !known.startsWith("~"))
                .map(scope::resolve)
                .orElse("..");
        if (path.startsWith("..") || !BuildFiles.isBuildFile(path)) {
            scope.doubt(line);
        } else if (scope.ask(here -> here.build().scripts.files().has(path))) {
            scope.refer(Sort.SCRIPT, path, path, Resolution.FOUND, line);
            scope.build().run(path, scope.project(), scope.certain());
        } else {
            // A shared script may be applied by projects that it does not fit, or be meant relative to itself.
            boolean isPlain = written.orElseThrow().startsWith("/")
                    || BuildFiles.folderOf(scope.script()).equals(scope.project().folder);
            scope.refer(Sort.SCRIPT, path, path, isPlain ? Resolution.MISSING : Resolution.ELSEWHERE, line);
            scope.project().state.doubts.add(scope.script() + " applies " + path + ", which is not there");
        }
    }
}
