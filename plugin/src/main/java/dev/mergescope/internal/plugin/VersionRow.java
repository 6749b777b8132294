package dev.mergescope.internal.plugin;

import dev.mergescope.LogEntry;
import dev.mergescope.Version;
import dev.mergescope.internal.selector.Selectors;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The columns that name a version. Neo4j makes a column of each public field. */
public abstract class VersionRow {
    public final String version;
    public final String name;
    public final @Nullable ZonedDateTime date;
    public final @Nullable String author;
    public final @Nullable String subject;
    public final List<String> tags;

    VersionRow(Version stored, Map<String, String> asGiven) {
        version = asGiven.getOrDefault(stored.name(), stored.name());
        name = stored.name();
        date = Selectors.dateIn(stored.details()).orElse(null);
        author = stored.details().get("author");
        subject = stored.details().get("subject");
        tags = stored.tags();
    }

    /** A row of {@code mergescope.versions}. */
    public static final class Stored extends VersionRow {
        public final Node node;

        Stored(Version stored, Map<String, String> asGiven, Node node) {
            super(stored, asGiven);
            this.node = node;
        }
    }

    /** A row of {@code mergescope.trend}. */
    public static final class Count extends VersionRow {
        public final String rule;
        public final long count;

        Count(Version stored, Map<String, String> asGiven, String rule, int count) {
            super(stored, asGiven);
            this.rule = rule;
            this.count = count;
        }
    }

    /** A row of {@code mergescope.log}. */
    public static final class Logged extends VersionRow {
        public final String change;
        public final String id;

        Logged(Version stored, LogEntry entry) {
            super(stored, Map.of());
            change = entry.change().toString();
            id = entry.id();
        }
    }
}
