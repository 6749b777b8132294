package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.gradle.ScriptStatement.Segment;
import dev.mergescope.internal.text.TokenTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values that a script's text alone tells: strings, lists, maps and projects. A folder is a string such as "/core". */
record Expressions(ScriptScope scope) {
    private static final int LONGEST_TEXT = 2000;
    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\$\\{([^{}]*)}|\\$([\\p{L}_]\\w*(?:\\.[\\p{L}_]\\w*)*)");
    private static final Set<String> LISTS = GradleReader.WORDS.get("list-factories");
    private static final Set<String> LOOKUPS = GradleReader.WORDS.get("lookups");
    private static final Set<String> NEUTRAL = GradleReader.WORDS.get("neutral-members");

    /** A string with placeholders whose values are not known. */
    record Template(String text) {}

    Optional<String> text(List<TokenTree> tokens) {
        return value(tokens).filter(String.class::isInstance).map(String.class::cast);
    }

    /** The items of arguments, lists and {@code <<} chains, in one row. One that is not known is empty. */
    List<Optional<Object>> items(List<TokenTree> tokens) {
        return TokenTree.split(tokens, ",").stream()
                .flatMap(part -> TokenTree.split(part, "<<").stream())
                .flatMap(part -> flat(value(part)))
                .toList();
    }

    List<Optional<String>> texts(List<TokenTree> tokens) {
        return items(tokens).stream()
                .map(item -> item.filter(String.class::isInstance).map(String.class::cast))
                .toList();
    }

    private static Stream<Optional<Object>> flat(Optional<?> value) {
        return value.orElse(null) instanceof List<?> list
                ? list.stream().flatMap(item -> flat(item instanceof Optional<?> open ? open : Optional.of(item)))
                : Stream.of(value.map(Object.class::cast));
    }

    Optional<Object> value(List<TokenTree> written) {
        List<List<TokenTree>> terms = TokenTree.split(
                TokenTree.split(written, "as").stream().findFirst().orElse(List.of()), "+");
        if (terms.size() != 1) {
            List<Optional<String>> parts = terms.stream().map(this::text).toList();
            return parts.isEmpty() || parts.contains(Optional.<String>empty())
                    ? Optional.empty()
                    : bounded(parts.stream().map(Optional::orElseThrow).collect(Collectors.joining()));
        }
        List<TokenTree> tokens = terms.get(0);
        TokenTree first = tokens.get(0);
        if (first.isWord()) {
            ScriptStatement expression = StatementParser.expression(tokens);
            return expression.rest().stream().allMatch(token -> token.is("!"))
                    ? follow(scope.project(), expression.chain(), 0, first.line())
                    : Optional.empty();
        }
        return tokens.size() > 1 ? Optional.empty() : single(first);
    }

    private static Optional<Object> bounded(String text) {
        return text.length() > LONGEST_TEXT ? Optional.empty() : Optional.of(text);
    }

    private Optional<Object> single(TokenTree token) {
        if (token.isTemplate()) {
            return bounded(filled(token))
                    .map(text -> text.toString().contains("$") ? new Template(text.toString()) : text);
        }
        if (token.is("[")) {
            boolean isMap = token.inner().stream().anyMatch(part -> part.is(":"));
            return Optional.of(isMap ? map(token.inner(), ":") : list(token.inner()));
        }
        return token.isLiteral() ? Optional.of(token.value()) : token.is("(") ? value(token.inner()) : Optional.empty();
    }

    /** A string with those placeholders left in it whose values are not known. */
    String filled(TokenTree template) {
        return PLACEHOLDER.matcher(template.value()).replaceAll(found -> {
            String code = Objects.requireNonNullElse(found.group(1), found.group(2));
            // In Kotlin, "$name.jar" ends with the text ".jar".
            int end = found.group(1) == null && scope.script().endsWith(".kts") && code.contains(".")
                    ? code.indexOf('.')
                    : code.length();
            return Matcher.quoteReplacement(StatementParser.tokens(
                            scope.script(), "\n".repeat(template.line() - 1) + code.substring(0, end))
                    .flatMap(this::text)
                    .map(text -> text + code.substring(end))
                    .orElse(found.group()));
        });
    }

    private List<Optional<Object>> list(List<TokenTree> tokens) {
        List<Optional<Object>> items = items(tokens);
        return items.size() > LONGEST_TEXT ? List.of(Optional.empty()) : items;
    }

    private Map<String, Object> map(List<TokenTree> tokens, String separator) {
        Map<String, Object> entries = new HashMap<>();
        for (List<TokenTree> entry : TokenTree.split(tokens, ",")) {
            if (entry.size() > 2 && entry.get(1).is(separator)) {
                value(entry.subList(2, entry.size()))
                        .ifPresent(value -> entries.put(entry.get(0).value(), value));
            }
        }
        return entries;
    }

    private Optional<Object> follow(Object owner, List<Segment> chain, int at, int line) {
        if (at == chain.size()) {
            return Optional.of(owner);
        }
        Segment segment = chain.get(at);
        if (owner instanceof GradleProject other
                && !other.equals(scope.project())
                && !scope.project().isBelow(other)) {
            scope.build().trace.abandon();
        }
        if (owner instanceof GradleProject project
                && scope.build().catalogs.has(segment.name())
                && !project.hasProperty(segment.name())) {
            return scope.build().catalogs.lookUp(chain.subList(at, chain.size()), this, line);
        }
        Optional<Object> next = at == 0 ? start(segment, chain) : member(owner, segment);
        return next.flatMap(value -> follow(value, chain, at + 1, line));
    }

    private Optional<Object> start(Segment segment, List<Segment> chain) {
        if (segment.arguments() == null && scope.variables().containsKey(segment.name())) {
            return Objects.requireNonNull(scope.variables().get(segment.name()));
        }
        if (LISTS.contains(segment.name()) && segment.arguments() != null) {
            return Optional.of(list(segment.tokens()));
        }
        return switch (segment.name()) {
            case "mapOf" -> Optional.of(map(segment.tokens(), "to"));
            case "JavaVersion", "JavaLanguageVersion", "List", "Arrays" -> constant(chain);
            case "name" -> Optional.of(scope.task().isEmpty() ? scope.project().name : scope.task());
            case "it", "this" -> Optional.of(scope.task().isEmpty() ? scope.project() : Map.of("name", scope.task()));
            default -> member(scope.project(), segment);
        };
    }

    /** As a map in which the chain's next name finds its value. */
    private Optional<Object> constant(List<Segment> chain) {
        if (chain.size() < 2) {
            return Optional.empty();
        }
        Segment member = chain.get(1);
        Optional<Object> value = member.name().startsWith("VERSION_")
                ? Optional.of(member.name().substring("VERSION_".length()))
                : Optional.of(list(member.tokens()))
                        .filter(items -> !items.isEmpty())
                        .map(items -> items.size() == 1 ? items.get(0).orElse(items) : items);
        return value.map(known -> Map.of(member.name(), known));
    }

    private Optional<Object> member(Object owner, Segment segment) {
        if (owner instanceof Map<?, ?> map && map.containsKey(segment.name())) {
            return Optional.ofNullable(map.get(segment.name()));
        }
        if (LOOKUPS.contains(segment.name()) && !segment.tokens().isEmpty()) {
            return text(segment.first()).flatMap(key -> member(owner, new Segment(key)));
        }
        if (owner instanceof GradleProject project) {
            return ofProject(project, segment);
        }
        return NEUTRAL.contains(segment.name()) ? Optional.of(owner) : Optional.empty();
    }

    private Optional<Object> ofProject(GradleProject project, Segment segment) {
        return switch (segment.name()) {
            case "project" ->
                segment.tokens().isEmpty()
                        ? Optional.of(project)
                        : text(segment.first())
                                .flatMap(path -> scope.projectAt(path, project))
                                .map(Object.class::cast);
            case "rootProject" -> Optional.of(project.root());
            case "rootDir", "settingsDir", "settingsDirectory" -> Optional.of("/" + project.root().folder);
            case "projectDir", "projectDirectory" -> Optional.of("/" + project.folder);
            case "buildDir" -> Optional.of("/" + project.folder + "/build");
            case "file" -> text(segment.first()).map(path -> "/" + project.resolve(path));
            case "name" -> Optional.of(project.name);
            case "path" -> Optional.of(project.path());
            default -> NEUTRAL.contains(segment.name()) ? Optional.of(project) : project.property(segment.name());
        };
    }

    /** Of comparisons of texts, such as {@code name != "x"} and {@code !name.contains("Test")}, and of their combinations. */
    Optional<Boolean> truth(List<TokenTree> tokens) {
        if (tokens.stream().anyMatch(token -> token.is("?") || token.is("?:"))) {
            return Optional.empty();
        }
        for (String operator : List.of("||", "&&")) {
            List<List<TokenTree>> terms = TokenTree.split(tokens, operator);
            if (terms.size() > 1) {
                List<Optional<Boolean>> truths = terms.stream().map(this::truth).toList();
                Optional<Boolean> deciding = Optional.of(operator.equals("||"));
                return truths.contains(deciding)
                        ? deciding
                        : deciding.map(holds -> !holds)
                                .filter(any -> truths.stream().allMatch(Optional::isPresent));
            }
        }
        List<List<TokenTree>> membership = TokenTree.split(tokens, "in");
        if (membership.size() == 2) {
            List<Optional<String>> items = texts(membership.get(1));
            return text(membership.get(0))
                    .filter(any -> items.size() > 1 && items.stream().allMatch(Optional::isPresent))
                    .map(item -> items.contains(Optional.of(item)));
        }
        return tokens.isEmpty() ? Optional.empty() : comparison(tokens);
    }

    private Optional<Boolean> comparison(List<TokenTree> tokens) {
        for (String operator : List.of("==", "!=")) {
            List<List<TokenTree>> sides = TokenTree.split(tokens, operator);
            if (sides.size() == 2) {
                return text(sides.get(0))
                        .flatMap(left -> text(sides.get(1)).map(right -> left.equals(right) == operator.equals("==")));
            }
        }
        if (tokens.get(0).is("!")) {
            return truth(tokens.subList(1, tokens.size())).map(holds -> !holds);
        }
        ScriptStatement call = StatementParser.expression(tokens);
        if (call.chain().size() < 2 || !call.rest().isEmpty()) {
            return Optional.empty();
        }
        return follow(scope.project(), call.chain().subList(0, call.chain().size() - 1), 0, call.line())
                .filter(String.class::isInstance)
                .flatMap(subject -> text(call.last().first())
                        .flatMap(part -> test(subject.toString(), call.last().name(), part)));
    }

    private static Optional<Boolean> test(String subject, String method, String part) {
        return switch (method) {
            case "contains" -> Optional.of(subject.contains(part));
            case "startsWith" -> Optional.of(subject.startsWith(part));
            case "endsWith" -> Optional.of(subject.endsWith(part));
            case "equals" -> Optional.of(subject.equals(part));
            default -> Optional.empty();
        };
    }
}
