package dev.mergescope.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Lays a synopsis out for a terminal, in colour if it has that. Users' text cannot steer it. */
record TextLayout(Writer out, boolean colour) {
    private static final String BOLD = "1";
    private static final String FAINT = "2";
    private static final int MOST_IN_A_LIST = 8;
    private static final int WIDTH = 100;

    /** A check can be long, so its verdict comes last, where the terminal stops. */
    void write(Synopsis synopsis) throws IOException {
        String verdict = styled(BOLD, synopsis.verdict()) + "\n";
        out.write(synopsis.isForecast() ? verdict + "\n" : "");
        for (Synopsis.Section section : synopsis.sections()) {
            write(section);
        }
        for (Map.Entry<String, List<Synopsis.Detail>> order : synopsis.orders().entrySet()) {
            writeOrder(order.getKey(), order.getValue());
        }
        for (String sentence : synopsis.closing()) {
            out.write(styled(FAINT, sentence) + "\n");
        }
        out.write(synopsis.isForecast() ? "" : verdict);
    }

    private void write(Synopsis.Section section) throws IOException {
        int width = 2 + widest(section.entries(), Synopsis.Entry::label);
        String indent = " ".repeat(width);
        for (Synopsis.Entry entry : section.entries()) {
            out.write(styled(styleOf(entry.label()), entry.label())
                    + indent.substring(entry.label().length())
                    + (entry.subject().isEmpty() ? "" : styled(BOLD, entry.subject() + ":") + " ")
                    + PlainText.escape(entry.sentence())
                    + entry.rule()
                            .map(rule -> " " + styled(FAINT, "[" + rule + "]"))
                            .orElse("") + "\n");
            int names = widest(entry.details(), Synopsis.Detail::name);
            for (Synopsis.Detail detail : entry.details()) {
                out.write(indent + beside(detail, names) + "\n");
            }
        }
        out.write(section.remark().isEmpty() ? "\n" : indent + styled(FAINT, section.remark()) + "\n\n");
    }

    /** A short order has a line for each branch, and a long one is set in columns. */
    private void writeOrder(String heading, List<Synopsis.Detail> order) throws IOException {
        int digits = String.valueOf(order.size()).length();
        int names = widest(order, Synopsis.Detail::name);
        int columns = order.size() <= MOST_IN_A_LIST ? 1 : Math.max(2, WIDTH / (digits + names + 4));
        out.write(styled(BOLD, heading) + "\n");
        for (int position = 1; position <= order.size(); position++) {
            Synopsis.Detail branch = order.get(position - 1);
            boolean endsLine = position % columns == 0 || position == order.size();
            out.write(String.format(Locale.ROOT, "  %" + digits + "d  ", position));
            out.write(columns == 1 ? beside(branch, names) : padded(branch.name(), endsLine ? 0 : names));
            out.write(endsLine ? "\n" : "");
        }
        out.write("\n");
    }

    private String beside(Synopsis.Detail detail, int width) {
        return detail.text().isEmpty()
                ? padded(detail.name(), 0)
                : padded(detail.name(), width + 2) + styled(FAINT, detail.text());
    }

    private static String styleOf(String label) {
        return switch (label) {
            case "error", "breaks" -> "1;31";
            case "note" -> "1;36";
            case Synopsis.UNJUDGED, Synopsis.UNCHECKED -> "1;35";
            default -> "1;33";
        };
    }

    private String styled(String style, String text) {
        String escaped = PlainText.escape(text);
        return colour ? "\033[" + style + "m" + escaped + "\033[0m" : escaped;
    }

    private static <T> int widest(List<T> items, Function<T, String> word) {
        return items.stream().map(word).mapToInt(String::length).max().orElse(0);
    }

    private static String padded(String name, int width) {
        return PlainText.escape(name) + " ".repeat(Math.max(0, width - name.length()));
    }
}
