package dev.mergescope.internal.builds.library;

import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.Jar;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Gathers the parts of one classpath, and looks for its jars. */
public final class ClasspathBuilder {

    public final Set<String> folders = new LinkedHashSet<>();
    public final Set<String> doubts = new LinkedHashSet<>();

    /** What else may add libraries, such as a plugin from elsewhere. */
    public final Set<String> unread = new TreeSet<>();

    private final LibraryFiles files;
    private final Set<LibraryId> libraries = new LinkedHashSet<>();
    private final Set<String> missing = new TreeSet<>();
    private boolean closed = true;

    ClasspathBuilder(LibraryFiles files) {
        this.files = files;
    }

    public void addMissingPoms(Collection<String> labels) {
        missing.addAll(labels);
        closed &= labels.isEmpty();
    }

    /** Something whose classes and dependencies no download would tell. */
    public void addUnknown(String label) {
        unread.add(label);
        closed = false;
    }

    public void addLibrary(LibraryId id, Function<LibraryId, Pom> poms) {
        if (!id.isConcrete() || !List.of("jar", "pom").contains(id.extension())) {

            addUnknown(id.label());
            return;
        }
        Pom pom = poms.apply(id);
        addMissingPoms(pom.missing());
        if (id.extension().equals("jar") && (pom.hasJar() || !id.classifier().isEmpty())) {
            libraries.add(id);
        }
    }

    Classpath build() {
        files.fetch(List.copyOf(libraries));
        List<Jar> jars = new ArrayList<>();
        libraries.forEach(id -> files.jar(id).ifPresentOrElse(jars::add, () -> missing.add(id.label())));

        return new Classpath(List.copyOf(folders), jars, missing, unread, closed, List.copyOf(doubts));
    }
}
