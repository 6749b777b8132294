package dev.mergescope.internal.builds.maven;

import dev.mergescope.internal.builds.library.ClasspathBuilder;
import dev.mergescope.internal.builds.library.LibraryId;
import dev.mergescope.internal.builds.library.Pom;
import dev.mergescope.internal.builds.library.Requirement;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.builds.model.SourceSet;
import dev.mergescope.internal.kind.Closure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
        for (String path : Closure.of(List.of(module.path()), this::requiredBy)) {
            EffectiveModule next = reactor.at(path);
            Pom pom = next.pom();
            parts.add(List.of(next.id(), pom.dependencies(), pom.missing(), next.doubts(), next.repackages()));
            parts.add(List.of(next.main().folders(), next.test().folders()));
        }
        return parts;
    }

    private Stream<String> requiredBy(String path) {
        return reactor.at(path).pom().dependencies().stream()
                .flatMap(required -> reactor.index.named(required.id()).stream());
    }

    private Optional<List<Requirement>> mediate() {
        Function<LibraryId, Pom> poms =
                id -> reactor.find(id).map(EffectiveModule::pom).orElseGet(() -> reactor.reader.libraries.of(id));
        return module.pom().dependencies().isEmpty()
                ? Optional.of(List.of())
                : reactor.reader.mediation.get().of(module, poms);
    }

    private void fill(ClasspathBuilder classpath, boolean forTests) {
        if (forTests) {
            classpath.folders.addAll(module.test().folders());
        }
        classpath.folders.addAll(module.main().folders());
        classpath.doubts.addAll(module.doubts());
        classpath.addMissingPoms(module.pom().missing());
        if (mediated.get().isEmpty()) {
            classpath.doubts.add("the dependencies of " + module.path() + " cannot be resolved");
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
            classpath.folders.addAll((id.classifier().equals("tests") ? other.test() : other.main()).folders());
        }
        classpath.doubts.addAll(other.doubts());
        classpath.addMissingPoms(other.pom().missing());
        if (other.repackages() || !List.of("", "tests").contains(id.classifier())) {
            classpath.doubts.add(other.path() + " packs a jar that may hold other classes than its own");
        }
    }

    private void addLibrary(Requirement required, ClasspathBuilder classpath) {
        LibraryId id = required.id();
        boolean isOwn = !reactor.index.named(id).isEmpty()
                && (id.isSnapshot()
                        || reactor.reader.libraries.files().find(id.pom()).isEmpty());
        if (isOwn || (!id.isConcrete() && id.group().equals(module.id().group())) || reactor.index.mayHide(id)) {
            classpath.doubts.add(module.path() + " needs " + id.label() + ", which may be a module of this project");
        } else if (required.scope().equals("system")) {
            classpath.addUnknown(id.label());
        } else {
            classpath.addLibrary(id, reactor.reader.libraries::of);
        }
    }
}
