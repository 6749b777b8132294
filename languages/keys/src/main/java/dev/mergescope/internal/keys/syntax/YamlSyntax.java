package dev.mergescope.internal.keys.syntax;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML from the parser's events. Aliases are never expanded, so they cost nothing. */
final class YamlSyntax {
    private final Iterator<Event> events;
    private final Set<String> anchors = new HashSet<>();
    private int line = 1;

    private YamlSyntax(String text) {
        // The parser copies what it holds on each refill, which makes a long scalar quadratic with a small buffer.
        events = new Parse(LoadSettings.builder()
                        .setCodePointLimit(Integer.MAX_VALUE)
                        .setBufferSize(text.length() + 1)
                        .build())
                .parseString(text)
                .iterator();
    }

    static DataNode parse(String text) {
        YamlSyntax syntax = new YamlSyntax(text);
        try {
            return syntax.documents();
        } catch (MarkedYamlEngineException e) {
            throw UnreadableText.syntax(
                    e.getProblemMark().map(YamlSyntax::lineOf).orElse(syntax.line), e.getProblem());
        } catch (ReaderException e) {
            long before = text.codePoints()
                    .limit(e.getPosition())
                    .filter(character -> character == '\n')
                    .count();
            throw UnreadableText.syntax((int) before + 1, e.getMessage());
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw UnreadableText.syntax(syntax.line, e.getMessage());
        }
    }

    private DataNode documents() {
        DataNode file = DataNode.container(null, 1);
        while (events.hasNext()) {
            if (next().getEventId() == Event.ID.DocumentStart) {
                Event first = next();
                file.children().add(node(null, line, first, 1));
            }
        }
        return file;
    }

    private DataNode node(@Nullable String name, int start, Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            String anchor = alias.getAlias().getValue();
            if (!anchors.contains(anchor)) {
                throw UnreadableText.syntax(line, "the alias *" + anchor + " has no anchor");
            }
            return DataNode.scalar(name, start, "*" + anchor).withAnchor("*" + anchor);
        }
        Optional<String> anchor = ((NodeEvent) event).getAnchor().map(Anchor::getValue);
        anchor.ifPresent(anchors::add);
        String mark = anchor.map("&"::concat).orElse("");
        if (event instanceof ScalarEvent scalar) {
            return DataNode.scalar(name, start, scalar.getValue()).withAnchor(mark);
        }
        if (depth > DataNode.DEEPEST) {
            throw UnreadableText.tooDeep(line);
        }
        DataNode collection = DataNode.container(name, start).withAnchor(mark);
        for (Event next = next(); next instanceof NodeEvent; next = next()) {
            DataNode child = node(null, line, next, depth + 1);
            // A key that is itself a collection has no name, and so equals no other.
            collection
                    .children()
                    .add(
                            event.getEventId() == Event.ID.MappingStart
                                    ? node(child.value(), child.line(), next(), depth + 1)
                                    : child);
        }
        return collection;
    }

    private Event next() {
        Event event = events.next();
        line = event.getStartMark().map(YamlSyntax::lineOf).orElse(line);
        return event;
    }

    private static int lineOf(Mark mark) {
        return mark.getLine() + 1;
    }
}
