package dev.mergescope.internal.cli;

import java.util.List;
import java.util.stream.Stream;

/**
 * All that a command prints of a report.
 *
 * @param texts in the format of {@code --format}, then in each one of {@code --also}
 */
record RenderedReport(int status, List<String> warnings, List<String> texts) {
    static RenderedReport from(List<String> parts) {
        int end = 2 + Integer.parseInt(parts.get(1));
        return new RenderedReport(
                Integer.parseInt(parts.get(0)), parts.subList(2, end), parts.subList(end, parts.size()));
    }

    List<String> parts() {
        return Stream.of(List.of(String.valueOf(status), String.valueOf(warnings.size())), warnings, texts)
                .flatMap(List::stream)
                .toList();
    }
}
