package dev.mergescope.internal.report;

import dev.mergescope.internal.pipeline.Identity;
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

    private static final String STRICT = "\"use strict\";\n";
    private static final String DATA = "{{data}}";

    private HtmlReport() {}

    static void write(Report report, Writer out) throws IOException {
        String page = page(STRICT + views(), "", "");
        out.write(page.substring(0, page.indexOf(DATA)));
        Json.FOR_PAGE.writeValue(out, new HtmlData(report).data());
        out.write(page.substring(page.indexOf(DATA) + DATA.length()));
    }

    /** The same page without data. Its script asks the server that it came from, and draws each new report in place. */
    static String live() throws IOException {
        String script = STRICT + "function drawReport() {\n" + views() + "return { matrix, refresh, showAddress };\n}\n"
                + resource("live.js");
        return page(script, resource("live.css"), "; connect-src 'self'").replace(DATA, "");
    }

    private static String views() throws IOException {
        var script = new StringBuilder();
        for (String name : SCRIPTS) {
            script.append(resource(name));
        }
        return script.toString();
    }

    private static String page(String script, String furtherStyle, String furtherPolicy) throws IOException {
        String style = resource("page.css") + resource("matrix.css") + resource("lane.css") + furtherStyle;
        return resource("page.html")
                .replace("{{script-hash}}", hash(script))
                .replace("{{style-hash}}", hash(style))
                .replace("{{policy}}", furtherPolicy)
                .replace("{{style}}", style)
                .replace("{{script}}", script);
    }

    /** A browser hashes what it has parsed, and parsing drops carriage returns. */
    static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        }
    }

    private static String hash(String text) {
        return "sha256-" + Base64.getEncoder().encodeToString(Identity.sha256(text));
    }
}
