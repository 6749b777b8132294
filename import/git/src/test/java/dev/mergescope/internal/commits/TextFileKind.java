package dev.mergescope.internal.commits;

import dev.mergescope.Change;
import dev.mergescope.Element;
import dev.mergescope.Node;
import dev.mergescope.TypeGraph;
import dev.mergescope.internal.git.FileChange;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.Candidates;
import dev.mergescope.internal.kind.CheckContext;
import dev.mergescope.internal.kind.Effect;
import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.kind.Extractor;
import dev.mergescope.internal.kind.FileKind;
import dev.mergescope.internal.kind.KindDescriptor;
import dev.mergescope.internal.kind.Outcome;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Reading;
import dev.mergescope.internal.kind.Verdict;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The simplest kind of model: a node for each text file. */
final class TextFileKind implements FileKind {
    final List<String> extracted = new ArrayList<>();

    @Override
    public KindDescriptor descriptor() {
        return new KindDescriptor(
                "text",
                "text file",
                "",
                this::claims,
                this::claims,
                Map::of,
                List.of(),
                Optional.empty(),
                KindDescriptor.Matching.MERGED_FILES);
    }

    private boolean claims(String path) {
        return path.endsWith(".txt");
    }

    @Override
    public Reading reading(GitRepository repository, String path, String blob) {
        return claims(path) ? Reading.WHOLE : Reading.NONE;
    }

    @Override
    public String rules(Map<String, String> notes) {
        return "// " + notes;
    }

    @Override
    public Extractor extractor(Extraction extraction) {
        GitRepository repository = extraction.repository();
        return new Extractor() {
            @Override
            public Change change(Extraction.Step step) {
                extracted.add(step.commit());
                List<String> remove = new ArrayList<>();
                List<Element> add = new ArrayList<>();
                for (FileChange file : repository.changes(step.parent(), step.commit(), TextFileKind.this::claims)) {
                    if (file.before() != null) {
                        remove.add(file.path());
                    }
                    if (file.after() != null) {
                        String text = repository
                                .read(file.after())
                                .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
                                .orElse("missing");
                        add.add(new Node(file.path(), "Text", Map.of("text", text)));
                    }
                }
                return new Change(remove, add, Map.of());
            }

            @Override
            public TypeGraph types() {
                return new TypeGraph(Map.of("Text", List.of("File")), Map.of());
            }

            @Override
            public Map<String, String> notes() {
                return Map.of("charset", "UTF-8");
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public Map<String, Effect> effects(CheckContext context, String base, List<String> sides) {
        throw new UnsupportedOperationException("an import screens nothing");
    }

    @Override
    public Outcome validate(CheckContext context, Pair pair) {
        throw new UnsupportedOperationException("an import validates nothing");
    }

    @Override
    public Verdict explain(CheckContext context, Candidates candidates) {
        throw new UnsupportedOperationException("an import has no findings");
    }
}
