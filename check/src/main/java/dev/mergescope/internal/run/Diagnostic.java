package dev.mergescope.internal.run;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a checker has found at one line.
 *
 * @param path as it is printed, which may start at any folder
 */
public record Diagnostic(String path, int line, String message) {
    /** As in "a.go:3:5: text", "a.ts(3,5): text", "a.ts:3:5 - text" and "[ERROR] A.java:[3,5] text". */
    private static final Pattern AT_PLACE = Pattern.compile(
            "(?:\\[ERROR] |\\[error] |e: (?:file://)?|vet: |--> )?(?:\\./)?(?<path>[^:]{1,400}?\\.\\w{1,10})"
                    + "(?::\\[?|\\()(?<line>[1-9]\\d{0,6})(?:[:,]\\d+){0,3}[\\])]?(?::| -)?(?: (?<text>.*))?");

    private static final Pattern NO_FAULT =
            Pattern.compile("(?i)(?:\\[?warn(?:ing)?|w:|note|help|hint|info)\\b.*|w: .*");

    /** Rust's compiler has the text in the line before the place. */
    static List<Diagnostic> in(Stream<String> output) {
        List<Diagnostic> found = new ArrayList<>();
        String before = "";
        for (String line : (Iterable<String>) output::iterator) {
            Matcher place = AT_PLACE.matcher(line);
            if (place.matches() && !NO_FAULT.matcher(line).matches()) {
                String text = line.startsWith("--> ") ? before : requireNonNullElse(place.group("text"), "");
                if (!text.isEmpty() && !NO_FAULT.matcher(text).matches()) {
                    found.add(new Diagnostic(
                            place.group("path").replace('\\', '/'),
                            Integer.parseInt(place.group("line")),
                            text.replaceFirst("^error:? ", "")));
                }
            }
            before = line;
        }
        return found.stream().distinct().toList();
    }

    /** Each old one excuses one with its text: at its place, else in its file, else in a file that has another name now. */
    public static List<Diagnostic> addedTo(List<Diagnostic> old, List<Diagnostic> now) {
        List<Diagnostic> gone = new ArrayList<>(old);
        List<Diagnostic> added = new ArrayList<>(now);
        for (BiPredicate<Diagnostic, Diagnostic> near : List.<BiPredicate<Diagnostic, Diagnostic>>of(
                Diagnostic::equals, (one, other) -> one.path.equals(other.path), (one, other) -> true)) {
            for (Diagnostic one : List.copyOf(gone)) {
                added.stream()
                        .filter(other ->
                                near.test(one, other) && one.withoutLines().equals(other.withoutLines()))
                        .findFirst()
                        .ifPresent(same -> {
                            added.remove(same);
                            gone.remove(one);
                        });
            }
        }
        return added;
    }

    /** The same in each version that has the fault. */
    public String withoutLines() {
        return message.replaceAll("(?<=line |\\w:)\\d+(?::\\d+)?", "");
    }
}
