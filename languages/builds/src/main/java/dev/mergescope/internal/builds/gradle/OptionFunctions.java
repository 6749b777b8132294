package dev.mergescope.internal.builds.gradle;

import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The closures and functions in which scripts set the compiler's options. A call from a compile task's block is followed. One
 * that is named anywhere else counts as code that only Gradle could run.
 */
final class OptionFunctions {
    private static final Set<String> KEYWORDS = Set.of("def", "void", "fun");

    /** In a closure these mean its owner's, not its caller's. */
    private static final List<String> OF_OWNER = List.of("project", "name", "path", "this");

    private final Map<String, List<Definition>> byName = new HashMap<>();
    private final Set<Mention> understood = new HashSet<>();
    private final Set<String> running = new HashSet<>();

    private record Definition(
            List<String> parameters, List<ScriptStatement> body, ScriptStatement statement, ScriptScope scope) {}

    private record Mention(String name, String script, int line) {}

    boolean isEmpty() {
        return byName.isEmpty();
    }

    /** Whether the statement defines such a function, or is a call that has been followed. */
    boolean apply(ScriptStatement statement, ScriptScope scope) {
        return scope.task().isEmpty()
                ? statement.mentions("compilerArgs") && define(statement, scope)
                : call(statement, scope);
    }

    private boolean define(ScriptStatement statement, ScriptScope scope) {
        List<TokenTree> tokens = statement.tokens();
        int last = tokens.size() - 1;
        if (!at(tokens, last).is("{")) {
            return false;
        }
        List<TokenTree> body = tokens.get(last).inner();
        List<TokenTree> head;
        if (at(tokens, last - 1).is("=")
                && (statement.declares()
                        || statement.head().equals("ext")
                        || scope.block(0).equals("ext"))) {
            head = body.stream().takeWhile(token -> !token.is("->")).toList();
            boolean hasArrow = head.size() < body.size();
            body = hasArrow ? body.subList(head.size() + 1, body.size()) : body;
            head = hasArrow ? head : List.of();
        } else if (at(tokens, last - 1).is("(")
                && KEYWORDS.contains(at(tokens, last - 3).text())) {
            head = tokens.get(last - 1).inner();
        } else {
            return false;
        }
        TokenTree name = at(tokens, last - 2);
        understood.add(new Mention(name.text(), scope.script(), name.line()));
        byName.computeIfAbsent(name.text(), key -> new ArrayList<>())
                .add(new Definition(
                        parametersIn(head), StatementParser.block(body).statements(), statement, scope));
        return true;
    }

    /** As in {@code options}, {@code CompileOptions options} and {@code options: CompileOptions}. */
    private static List<String> parametersIn(List<TokenTree> head) {
        List<String> names = TokenTree.splitAtCommas(head).stream()
                .flatMap(
                        parameter -> parameter.stream()
                                .takeWhile(token -> !token.is(":") && !token.is("="))
                                .reduce((type, name) -> name)
                                .stream())
                .map(TokenTree::text)
                .toList();
        return names.isEmpty() ? List.of("it") : names;
    }

    private boolean call(ScriptStatement statement, ScriptScope scope) {
        String name = statement.head();
        List<Definition> definitions = byName.getOrDefault(name, List.of());
        if (definitions.isEmpty()
                || statement.chain().size() > 1
                || !statement.rest().isEmpty()
                || definitions.stream()
                                .map(any -> any.statement().tokens())
                                .distinct()
                                .count()
                        > 1
                || !running.add(name)) {
            return false;
        }
        Definition function = definitions.get(definitions.size() - 1);
        Map<String, Optional<Object>> variables = new HashMap<>(function.scope().variables());
        OF_OWNER.forEach(word -> variables.put(word, Optional.empty()));
        List<List<TokenTree>> arguments = statement.last().split();
        for (int index = 0; index < function.parameters().size(); index++) {
            variables.put(
                    function.parameters().get(index),
                    index < arguments.size() ? scope.values().value(arguments.get(index)) : Optional.empty());
        }
        ProjectScript.run(
                function.body(),
                new ScriptScope(
                        scope.build(),
                        scope.project(),
                        function.scope().script(),
                        List.of(),
                        scope.task(),
                        scope.certain() && function.scope().certain(),
                        variables));
        running.remove(name);
        understood.add(new Mention(name, scope.script(), statement.line()));
        return true;
    }

    /** For a statement that has no bearing on javac. */
    void allowCallsIn(ScriptStatement statement, ScriptScope scope) {
        mentionsIn(statement, scope.script()).forEach(understood::add);
    }

    /** Call it after all scripts have run. */
    void noteOtherUses(GradleBuild build) {
        if (byName.isEmpty()) {
            return;
        }
        build.projects.stream()
                .flatMap(project -> project.state.appliedScripts.stream())
                .distinct()
                .flatMap(script -> build.scripts.script(script).stream()
                        .flatMap(block -> block.statements().stream())
                        .flatMap(statement -> mentionsIn(statement, script)))
                // Of two on one line, it is not known which was followed.
                .filter(mention -> !understood.remove(mention))
                .map(Mention::name)
                .distinct()
                .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                .forEach(function -> UnknownStatement.note(function.statement(), function.scope()));
    }

    private Stream<Mention> mentionsIn(ScriptStatement statement, String script) {
        return TokenTree.flattened(statement.tokens())
                .filter(token -> byName.containsKey(token.value()))
                .map(token -> new Mention(token.value(), script, token.line()));
    }
}
