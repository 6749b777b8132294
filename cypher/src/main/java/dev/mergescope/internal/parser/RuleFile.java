package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.MessageTemplate;
import dev.mergescope.internal.pattern.RuleDefinition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits a rule file into rules. A rule ends at a semicolon, at the next {@code // rule:} or with the file. */
public final class RuleFile {
    /** In characters. */
    public static final int MAX_SIZE = 4 << 20;

    private static final Pattern HEADER =
            Pattern.compile("//\\s*+(rule|severity|message)\\s*+:(.*)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private final SourceText source;
    private final Map<String, RuleDefinition> rules = new LinkedHashMap<>();
    private final Map<String, Header> headers = new LinkedHashMap<>();
    private final List<Token> code = new ArrayList<>();

    private record Header(String value, Token token) {}

    private RuleFile(SourceText source) {
        this.source = source;
    }

    public static List<RuleDefinition> parse(String text, String fileName) {
        if (text.length() > MAX_SIZE) {
            throw new RuleSyntaxException(fileName + ": longer than the limit of 4 MiB; split it into several files");
        }
        String plain = (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        RuleFile file = new RuleFile(new SourceText(plain, fileName));
        Token.split(plain).forEach(file::accept);
        file.finishRule();
        if (file.rules.isEmpty()) {
            throw new RuleSyntaxException(fileName + ": holds no rule; write one as MATCH ... RETURN ...;");
        }
        return List.copyOf(file.rules.values());
    }

    private void accept(Token token) {
        Matcher header = HEADER.matcher(token.text());
        if (header.matches()) {
            String key = header.group(1).toLowerCase(Locale.ROOT);
            if (key.equals("rule") && (!code.isEmpty() || headers.containsKey("rule"))) {
                finishRule();
            }
            if (headers.put(key, new Header(header.group(2).strip(), token)) != null) {
                throw source.error(token.offset(), "a second " + key + " for one rule; remove one of them");
            }
        } else if (token.is(";")) {
            finishRule();
        } else if (!token.isComment()) {
            code.add(token);
        }
    }

    private void finishRule() {
        int headerStart = headers.values().stream()
                .mapToInt(header -> header.token().offset())
                .min()
                .orElse(Integer.MAX_VALUE);
        if (code.isEmpty()) {
            if (!headers.isEmpty()) {
                throw source.error(headerStart, "this header has no query; put MATCH ... RETURN ...; below it");
            }
            return;
        }
        int start = Math.min(headerStart, code.get(0).offset());
        QueryParser.Parsed query = QueryParser.parse(source, code);
        String text = source.text().substring(start, code.get(code.size() - 1).end()) + ";";
        RuleDefinition rule = new RuleDefinition(
                name(),
                level(),
                message(query.branches()),
                text,
                source.line(start),
                query.branches(),
                query.mentions());
        if (rules.putIfAbsent(rule.name(), rule) != null) {
            throw source.error(start, "a second rule named " + rule.name() + "; rename one of them");
        }
        headers.clear();
        code.clear();
    }

    private String name() {
        Header header = headers.get("rule");
        if (header == null) {
            String stem = source.fileName().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.[^.]*$", "");
            return rules.isEmpty() ? stem : stem + "-" + (rules.size() + 1);
        }
        if (header.value().isEmpty()) {
            throw source.error(header.token().offset(), "the rule's name is missing; write it after // rule:");
        }
        return header.value();
    }

    private String level() {
        Header header = headers.get("severity");
        if (header == null) {
            return "error";
        }
        return Stream.of("error", "warning", "note")
                .filter(level -> level.equalsIgnoreCase(header.value()))
                .findFirst()
                .orElseThrow(() -> source.error(
                        header.token().offset(),
                        "unknown severity \"" + header.value() + "\"; use error, warning or note"));
    }

    private Optional<MessageTemplate> message(List<RuleDefinition.Branch> branches) {
        Header header = headers.get("message");
        if (header == null || header.value().isEmpty()) {
            return Optional.empty();
        }
        MessageTemplate template = new MessageTemplate(header.value());
        for (MessageTemplate.Placeholder placeholder : template.placeholders()) {
            for (RuleDefinition.Branch branch : branches) {
                if (!branch.names().containsKey(placeholder.variable())) {
                    throw source.error(
                            header.token().offset() + header.token().text().indexOf("{" + placeholder.variable()),
                            "the message quotes " + placeholder.variable()
                                    + ", which the top-level MATCH does not bind;" + " it binds "
                                    + branch.names().keySet());
                }
            }
        }
        return Optional.of(template);
    }
}
