package dev.mergescope.internal.git;

import dev.mergescope.Location;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text of committed files, for showing to a person. */
public final class SourceLines {
    private static final long LARGEST_FILE = 64 << 20;
    private static final int FILES_KEPT = 16;
    private static final Pattern XML_ENCODING = Pattern.compile("^<\\?xml[^>]*encoding=[\"'](\\w[\\w.-]*)");

    private final GitRepository repository;
    private final Map<String, List<String>> recent = new LinkedHashMap<>(FILES_KEPT, 1, true);

    public SourceLines(GitRepository repository) {
        this.repository = repository;
    }

    /** Nothing if the repository lacks the line. */
    public Optional<String> at(Location location) {
        return linesOfFile(location).stream()
                .skip(Math.max(0, location.line() - 1))
                .findFirst();
    }

    private synchronized List<String> linesOfFile(Location location) {
        if (!repository.has(location.version()) || location.path().isEmpty()) {
            return List.of();
        }
        List<String> lines = repository
                .blob(location.version(), location.path())
                .filter(blob -> repository.size(blob).orElse(Long.MAX_VALUE) <= LARGEST_FILE)
                .map(blob -> recent.computeIfAbsent(blob, this::read))
                .orElse(List.of());
        if (recent.size() > FILES_KEPT) {
            recent.remove(new ArrayList<>(recent.keySet()).get(0));
        }
        return lines;
    }

    private List<String> read(String blob) {
        String text = repository.read(blob).map(SourceLines::decode).orElse("");
        return (text.startsWith("\uFEFF") ? text.substring(1) : text).lines().toList();
    }

    private static String decode(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u00FF\u00FE") || start.startsWith("\u00FE\u00FF")) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            Matcher declared = XML_ENCODING.matcher(start);
            boolean known = declared.find() && Charset.isSupported(declared.group(1));
            return new String(bytes, known ? Charset.forName(declared.group(1)) : StandardCharsets.ISO_8859_1);
        }
    }
}
