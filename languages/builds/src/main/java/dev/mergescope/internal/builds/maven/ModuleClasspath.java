package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.ClasspathBuilder;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.Requirement;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.builds.model.SourceSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Works out what the main code and the tests of one Maven module are compiled against. */
final class ModuleClasspath {

    private final EffectiveModule module;
    private final Reactor reactor;

    private final Supplier<Optional<List<Requirement>>> mediated = new Lazy<>(this::mediate);

    ModuleClasspath(EffectiveModule module, Reactor reactor) {
        this.module = module;
        this.reactor = reactor;
    }

    SourceSet sourceSet(boolean forTests) {
        EffectiveModule.Code sources = forTests ? module.test() : module.main();
        Supplier<List<Object>> requirements = new Lazy<>(() -> requirements(forTests));
        return new SourceSet(
                forTests ? "test" : "main",
                sources.folders(),
                sources.flags(),
                requirements,
                new Lazy<>(() -> reactor.reader.libraries.classpath(
                        requirements.get(), classpath -> fill(classpath, forTests))));
    }

    /** All that the classpath is made from: this module, and those of the repository that it leads to. */
    private List<Object> requirements(boolean forTests) {
        List<Object> parts = new ArrayList<>(List.of(forTests, module.pom().managed()));
        Set<String> seen = new HashSet<>(Set.of(module.path()));
        Deque<EffectiveModule> open = new ArrayDeque<>(List.of(module));
        while (!open.isEmpty()) {
            EffectiveModule next = open.pop();
            parts.add(List.of(
                    next.id(),
                    next.pom().dependencies(),
                    next.pom().missing(),
                    next.main().folders(),
                    next.test().folders(),
                    next.doubts(),
                    next.repackages()));
            next.pom().dependencies().stream()
                    .flatMap(required -> reactor.index.named(required.id()).stream())
                    .filter(seen::add)
                    .forEach(path -> open.add(reactor.at(path)));
        }
        return parts;
    }

    private Optional<List<Requirement>> mediate() {
        return module.pom().dependencies().isEmpty()
                ? Optional.of(List.of())
                : reactor.reader
                        .mediation
                        .get()
                        .of(
                                module,
                                id -> reactor.find(id)
                                        .map(EffectiveModule::pom)
                                        .orElseGet(() -> reactor.reader.libraries.of(id)));
    }

    private void fill(ClasspathBuilder classpath, boolean forTests) {
        if (forTests) {
            classpath.addFolders(module.test().folders());
        }
        classpath.addFolders(module.main().folders());
        classpath.addDoubts(module.doubts());
        classpath.addMissingPoms(module.pom().missing());
        if (mediated.get().isEmpty()) {
            classpath.addDoubts(List.of("the dependencies of " + module.path() + " cannot be resolved"));
            module.pom()
                    .dependencies()
                    .forEach(required -> classpath.addUnknown(required.id().label()));
        }
        for (Requirement required : mediated.get().orElse(List.of())) {
            if (forTests || required.isForMain()) {
                reactor.find(required.id())
                        .ifPresentOrElse(
                                other -> addModule(other, required.id(), classpath),
                                () -> addLibrary(required, classpath));
            }
        }
    }

    private void addModule(EffectiveModule other, LibraryId id, ClasspathBuilder classpath) {
        if (id.extension().equals("jar")) {
            classpath.addFolders((id.classifier().equals("tests") ? other.test() : other.main()).folders());
        }
        classpath.addDoubts(other.doubts());
        classpath.addMissingPoms(other.pom().missing());
        if (other.repackages() || !List.of("", "tests").contains(id.classifier())) {
            classpath.addDoubts(List.of(other.path() + " packs a jar that may hold other classes than its own"));
        }
    }

    private void addLibrary(Requirement required, ClasspathBuilder classpath) {
        LibraryId id = required.id();
        boolean isOwn = !reactor.index.named(id).isEmpty()
                && (id.isSnapshot()
                        || reactor.reader.libraries.files().find(id.pom()).isEmpty());
        if (isOwn || (!id.isConcrete() && id.group().equals(module.id().group())) || reactor.index.mayHide(id)) {
            classpath.addDoubts(
                    List.of(module.path() + " needs " + id.label() + ", which may be a module of this project"));
        } else if (required.scope().equals("system")) {
            classpath.addUnknown(id.label());
        } else {
            classpath.addLibrary(id);
        }
    }
}
