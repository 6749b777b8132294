package dev.mergescope.internal.xmi.document;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.Content.Broken;
import dev.mergescope.internal.xmi.xml.Content.Evidence;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.io.FileNotFoundException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What came of reading a blob, before any metamodel but Ecore's is applied. Both parts are null for other XML. */
public record ParsedBlob(
        @Nullable Document document, @Nullable Broken broken) {
    public static final ParsedBlob NONE = new ParsedBlob(null, null);
    public static final Broken MISSING = new Broken("is missing from this clone", Evidence.OPEN);

    /** Larger blobs are streamed, so that one beyond the limits is never held. */
    private static final int HELD_BYTES = 32 << 20;

    /** The XML tree is as large as the document, so it is kept only if a metamodel is likely to need it. */
    public static ParsedBlob of(Supplier<Content> read, boolean keepTree) {
        Content content = read.get();
        if (content instanceof Content.Project project) {
            return new ParsedBlob(Document.ofProject(project.name()), null);
        }
        if (!(content instanceof Content.Model model)) {
            return new ParsedBlob(null, content instanceof Broken broken ? broken : null);
        }
        Document document = DocumentBuilder.build(model, MetamodelSet.NONE);
        if (document.source != null && !keepTree) {
            document.source =
                    new XmlSource(model.namespaces(), document.source.locations(), () -> (Content.Model) read.get());
        }
        return new ParsedBlob(document, null);
    }

    /** What the blob is at a path. Only a file of that name describes a project, and it is nothing else. */
    public ParsedBlob at(String path) {
        boolean project = document != null && document.dialect == XmlDialect.PROJECT;
        return project == ModelPaths.isProject(path) ? this : NONE;
    }

    public int itemCount() {
        return document == null ? 0 : document.items().size();
    }

    public static Content content(GitRepository repository, ModelXml xml, String blob) {
        Optional<byte[]> held = repository.read(blob, HELD_BYTES);
        if (held.isPresent()) {
            return xml.read(held.get());
        }
        OptionalLong size = repository.size(blob);
        return size.isEmpty()
                ? MISSING
                : xml.read(() -> repository.stream(blob).orElseThrow(FileNotFoundException::new), size.getAsLong());
    }
}
