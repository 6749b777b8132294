package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.model.BuildFiles;
import dev.mergescope.internal.builds.model.BuildReference;
import dev.mergescope.internal.builds.model.BuildReference.Resolution;
import dev.mergescope.internal.builds.model.BuildReference.Sort;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;

/** The parent, the submodules and the dependencies that a POM names, and whether the repository has them. */
record PomReferences(EffectiveModule module, Reactor reactor, PomIndex index) {

    List<BuildReference> all() {
        return Stream.of(
                        index.raw(module.path()).map(Model::getParent).map(this::parent).stream(),
                        module.submodules().stream().flatMap(name -> submodule(name).stream()),
                        module.pom().dependencies().stream().flatMap(required -> dependency(required.id()).stream()))
                .flatMap(Function.identity())
                .toList();
    }

    private BuildReference parent(Parent parent) {
        String version = index.expand(String.valueOf(parent.getVersion()), module.path());
        LibraryId id = LibraryId.of(parent.getGroupId(), parent.getArtifactId(), version);
        Optional<String> found = index.find(id);
        boolean isOutdated = id.isSnapshot()
                && index.named(id).contains(PomIndex.pomAt(module.path(), parent.getRelativePath()))
                && index.named(id).stream()
                        .allMatch(
                                path -> index.coordinatesOf(path).orElseThrow().isConcrete());
        return reference(Sort.PARENT, id, found, isOutdated ? Resolution.MISSING : Resolution.ELSEWHERE, "<parent");
    }

    private Optional<BuildReference> submodule(String name) {
        String path = PomIndex.pomAt(module.path(), name);
        if (!BuildFiles.isBuildFile(path) || path.startsWith("..") || path.contains("${")) {
            return Optional.empty();
        }
        Resolution resolution =
                index.files().has(path) ? Resolution.FOUND : usesTycho() ? Resolution.ELSEWHERE : Resolution.MISSING;
        int line = Math.max(lineOf("<module>" + name + "<"), lineOf("<subproject>" + name + "<"));
        return Optional.of(new BuildReference(
                Sort.SUBMODULE, name, "", BuildFiles.folderOf(path), resolution, module.path(), line));
    }

    /** Tycho builds plug-ins, features and the folders around them without a POM. */
    private boolean usesTycho() {
        return BuildFiles.upFrom(BuildFiles.folderOf(module.path())).stream()
                .flatMap(folder -> index.files().text(BuildFiles.resolve(folder, "pom.xml")).stream())
                .anyMatch(text -> text.contains("org.eclipse.tycho"));
    }

    /** Nothing for what is plainly a library. */
    private Optional<BuildReference> dependency(LibraryId id) {
        Optional<String> found = index.find(id).filter(reactor::builds);
        boolean mayBeModule = found.isPresent()
                || id.isSnapshot()
                || id.group().equals(module.id().group())
                || id.version().equals(module.id().version());
        return Optional.of("<artifactId>" + id.artifact() + "<")
                .filter(mark -> mayBeModule)
                .map(mark -> reference(Sort.REQUIRED_MODULE, id, found, Resolution.ELSEWHERE, mark));
    }

    private BuildReference reference(
            Sort sort, LibraryId id, Optional<String> found, Resolution otherwise, String mark) {
        return new BuildReference(
                sort,
                id.name(),
                id.version(),
                found.map(BuildFiles::folderOf).orElse(id.label()),
                found.isPresent() ? Resolution.FOUND : otherwise,
                module.path(),
                lineOf(mark));
    }

    private int lineOf(String mark) {
        String text = index.files().textOf(module.path());
        return BuildFiles.lineAt(text, Math.max(0, text.lastIndexOf(mark)));
    }
}
