package dev.mergescope.internal.stubs.lombok;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.Annotation;
import org.eclipse.jdt.internal.compiler.ast.ImportReference;
import org.eclipse.jdt.internal.compiler.ast.TypeReference;
import org.jspecify.annotations.Nullable;

/** A file that is being expanded: what its names mean, and the edits so far. No edit adds or removes a line. */
final class LombokSource {
    private final String text;
    private final List<ImportReference> imports;
    private final LombokConfig config;
    private final List<Edit> edits = new ArrayList<>();
    private boolean complete;

    /** At one position, a new member goes before the modifier of the next one. */
    private record Edit(int start, int end, String replacement, boolean isModifier) {}

    LombokSource(String text, List<ImportReference> imports, LombokConfig config) {
        this.text = text;
        this.imports = imports;
        this.config = config;
        this.complete = config.isComplete();
    }

    static <T> List<T> all(T @Nullable [] nodes) {
        return nodes == null ? List.of() : Arrays.asList(nodes);
    }

    LombokConfig config() {
        return config;
    }

    char charAt(int position) {
        return position >= 0 && position < text.length() ? text.charAt(position) : ' ';
    }

    /** The qualified names that a written one may have. */
    Stream<String> meaningsOf(TypeReference type) {
        String written = CharOperation.toString(type.getTypeName());
        String first = new String(type.getTypeName()[0]);
        List<String> meanings = new ArrayList<>(List.of(written));
        for (ImportReference statement : imports) {
            String name = CharOperation.toString(statement.tokens);
            if ((statement.bits & ASTNode.OnDemand) != 0) {
                meanings.add(name + "." + written);
            } else if (name.endsWith("." + first)) {
                return Stream.of(name + written.substring(first.length()));
            }
        }
        return meanings.stream();
    }

    /** For a name below {@code lombok}, such as {@code Getter} or {@code experimental.Accessors}. */
    boolean means(TypeReference type, String name) {
        return name.endsWith(new String(type.getLastToken()))
                && meaningsOf(type).anyMatch(("lombok." + name)::equals);
    }

    Optional<LombokAnnotation> find(Annotation @Nullable [] annotations, String name) {
        return all(annotations).stream()
                .filter(annotation -> means(annotation.type, name))
                .map(LombokAnnotation::new)
                .findFirst();
    }

    boolean has(Annotation @Nullable [] annotations, String name) {
        return find(annotations, name).isPresent();
    }

    void insert(int position, String code) {
        edits.add(new Edit(position, position, code.replaceAll("\\R", " "), false));
    }

    void insertModifier(int position, String modifier) {
        edits.add(new Edit(position, position, modifier, true));
    }

    /** {@code last} is the position of the last character that goes. */
    void replace(int start, int last, String code) {
        edits.add(
                new Edit(start, last + 1, code + text.substring(start, last + 1).replaceAll("[^\r\n]", ""), true));
    }

    /** Notes that Lombok may add more than was written. */
    void markIncomplete() {
        complete = false;
    }

    boolean isComplete() {
        return complete;
    }

    String edited() {
        edits.sort(Comparator.comparingInt(Edit::start)
                .thenComparing(Edit::isModifier)
                .thenComparingInt(Edit::end));
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Edit edit : edits) {
            result.append(text, copied, Math.max(copied, edit.start())).append(edit.replacement());
            copied = Math.max(copied, edit.end());
        }
        return result.append(text, copied, text.length()).toString();
    }
}
