package dev.mergescope.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/**
 * One page that needs no other file. Users' text is only ever in its JSON data, which the script puts on the page as
 * text, and a content policy lets nothing but that script run or load.
 */
final class HtmlReport {
    private static final List<String> SCRIPTS = List.of(
            "model.js", "parts.js", "matrix.js", "details.js", "findings.js", "timeline.js", "lane.js", "page.js");

    private HtmlReport() {}

    static void write(Report report, Writer out) throws IOException {
        var script = new StringBuilder("\"use strict\";\n");
        for (String name : SCRIPTS) {
            script.append(resource(name));
        }
        String style = resource("page.css") + resource("matrix.css") + resource("lane.css");
        String page = resource("page.html")
                .replace("{{script-hash}}", hash(script.toString()))
                .replace("{{style-hash}}", hash(style))
                .replace("{{style}}", style)
                .replace("{{script}}", script);
        String slot = "{{data}}";
        out.write(page.substring(0, page.indexOf(slot)));
        try (JsonGenerator json = Json.embedded(out)) {
            new HtmlData(report, json).write();
        }
        out.write(page.substring(page.indexOf(slot) + slot.length()));
    }

    /** A browser hashes what it has parsed, and parsing drops carriage returns. */
    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        }
    }

    private static String hash(String text) {
        return "sha256-" + Base64.getEncoder().encodeToString(Identity.sha256(text));
    }
}
