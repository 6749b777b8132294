package dev.mergescope.internal.xmi;

import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.xmi.xml.Content;
import dev.mergescope.internal.xmi.xml.Content.Broken;
import dev.mergescope.internal.xmi.xml.Content.Evidence;
import dev.mergescope.internal.xmi.xml.ModelXml;
import java.io.FileNotFoundException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What came of reading a blob, before any metamodel but Ecore's is applied. Both parts are null for other XML. */
record Reading(@Nullable Document document, @Nullable Broken broken) {
    /** Larger blobs are streamed, so that one beyond the limits is never held. */
    private static final int HELD_BYTES = 32 << 20;

    static Reading of(GitRepository repository, ModelXml xml, String blob) {
        Content content = content(repository, xml, blob);
        return new Reading(
                content instanceof Content.Model model ? DocumentBuilder.build(model, Schema.NONE) : null,
                content instanceof Broken broken ? broken : null);
    }

    int itemCount() {
        return document == null ? 0 : document.items().size();
    }

    static Content content(GitRepository repository, ModelXml xml, String blob) {
        OptionalLong size = repository.size(blob);
        Content missing = new Broken("is missing from this clone", Evidence.OPEN);
        if (size.isEmpty()) {
            return missing;
        }
        return size.getAsLong() <= HELD_BYTES
                ? repository.read(blob).map(xml::read).orElse(missing)
                : xml.read(() -> repository.stream(blob).orElseThrow(FileNotFoundException::new), size.getAsLong());
    }
}
