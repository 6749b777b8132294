package dev.mergescope.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How the source has the versions that a prune dropped or gave other parents, so that a later import can tell them from
 * new and from altered ones. It is kept in the origin's notes, which a backup has too.
 *
 * @param versions by name
 */
public record PruneNotes(Map<String, InSource> versions) {
    private static final String PREFIX = "pruned.";
    private static final int FIELDS = 3;

    /**
     * A version without its content.
     *
     * @param labels its refs and tags
     */
    public record InSource(String fingerprint, List<String> parents, List<String> labels) {}

    public static PruneNotes of(Origin origin) {
        Map<String, InSource> versions = new TreeMap<>();
        origin.notes().forEach((key, note) -> {
            if (key.startsWith(PREFIX)) {
                versions.put(key.substring(PREFIX.length()), parse(key, note));
            }
        });
        return new PruneNotes(versions);
    }

    /** The origin with these notes in place of any that it has. */
    public Origin in(Origin origin) {
        Map<String, String> notes = new HashMap<>(origin.notes());
        notes.keySet().removeIf(key -> key.startsWith(PREFIX));
        versions.forEach((name, version) -> notes.put(
                PREFIX + name,
                String.join(
                        ";",
                        URLEncoder.encode(version.fingerprint(), UTF_8),
                        join(version.parents()),
                        join(version.labels()))));
        return new Origin(origin.options(), notes);
    }

    private static InSource parse(String key, String note) {
        String[] fields = note.split(";", -1);
        if (fields.length != FIELDS || note.matches(".*%(?!\\p{XDigit}{2}).*")) {
            throw new MergescopeException(
                    "the origin's note \"" + key + "\" is not as prune writes it; import a backup that was not edited");
        }
        return new InSource(URLDecoder.decode(fields[0], UTF_8), split(fields[1]), split(fields[2]));
    }

    private static String join(List<String> names) {
        return names.stream().map(name -> URLEncoder.encode(name, UTF_8) + ",").collect(Collectors.joining());
    }

    private static List<String> split(String names) {
        String[] parts = names.split(",", -1);
        return Arrays.stream(parts, 0, parts.length - 1)
                .map(name -> URLDecoder.decode(name, UTF_8))
                .toList();
    }
}
