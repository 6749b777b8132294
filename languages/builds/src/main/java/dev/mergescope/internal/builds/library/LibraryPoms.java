package dev.mergescope.internal.builds.library;

import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.kind.Memo;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.model.DistributionManagement;
import org.apache.maven.model.Model;

/** What libraries depend on. Maven's classes are loaded with the first POM that is at hand. Thread-safe. */
public final class LibraryPoms {
    private static final Pattern EXACT = Pattern.compile("\\[([^,]+)]");

    private final LibraryFiles files;
    private final Supplier<PomBuilder> builder;
    private final Memo<LibraryId, Pom> poms = new Memo<>(50_000);
    private final Memo<LibraryId, Pom> inGradle = new Memo<>(50_000);
    private final Memo<LibraryId, LibraryId> chosen = new Memo<>(5_000);
    private final Memo<Object, Supplier<Classpath>> classpaths = new Memo<>(5_000);

    public LibraryPoms(LibraryFiles files) {
        this.files = files;
        this.builder = new Lazy<>(() -> new PomBuilder(files));
    }

    public LibraryFiles files() {
        return files;
    }

    public PomBuilder builder() {
        return builder.get();
    }

    public Pom of(LibraryId id) {
        return poms.get(id.pom(), this::read);
    }

    /** As Gradle sees it. */
    public Pom withMetadata(LibraryId id) {
        return inGradle.get(id, key -> new ModuleMetadata(files, id).read().orElseGet(() -> of(id)));
    }

    /** {@code requirements} is all that decides what {@code filler} adds. */
    public Classpath classpath(Object requirements, Consumer<ClasspathBuilder> filler) {
        Supplier<Classpath> resolver = () -> {
            ClasspathBuilder classpath = new ClasspathBuilder(files);
            filler.accept(classpath);
            return classpath.build();
        };
        return classpaths.get(requirements, key -> new Lazy<>(resolver)).get();
    }

    /** Downloads their POMs side by side. */
    public void prepare(Collection<LibraryId> ids) {
        files.fetch(ids.stream().map(LibraryId::pom).toList());
    }

    private Pom read(LibraryId id) {
        Optional<Path> file = files.find(id);
        Optional<PomBuilder.Effective> effective =
                file.flatMap(found -> builder().ofLibrary(id));
        Optional<Model> model = effective.flatMap(PomBuilder.Effective::model);
        if (model.isEmpty()) {
            file.ifPresent(files::warnOfDamage);
            return Pom.absent(id);
        }
        return relocation(id, model.get())
                .map(moved -> new Pom(
                        List.of(new Requirement(moved, "compile", false, Set.of())), List.of(), Set.of(), false))
                .orElseGet(() -> Pom.of(model.get(), effective.orElseThrow().missing()));
    }

    private static Optional<LibraryId> relocation(LibraryId id, Model model) {
        return Optional.ofNullable(model.getDistributionManagement())
                .map(DistributionManagement::getRelocation)
                .map(to -> LibraryId.jar(
                        Objects.requireNonNullElse(to.getGroupId(), id.group()),
                        Objects.requireNonNullElse(to.getArtifactId(), id.artifact()),
                        Objects.requireNonNullElse(to.getVersion(), id.version())))
                .filter(moved -> !moved.name().equals(id.name()));
    }

    /** For a range, the highest release in it that can be had. Otherwise the library as it is. */
    public LibraryId pinned(LibraryId id) {
        if (!id.isRange()) {
            return id;
        }
        Matcher exact = EXACT.matcher(id.version());
        return exact.matches() ? id.withVersion(exact.group(1)) : chosen.get(id, this::highestIn);
    }

    private LibraryId highestIn(LibraryId range) {
        try {
            VersionRange allowed = VersionRange.createFromVersionSpec(range.version());
            return files.versionsFor(range).stream()
                    .filter(version -> allowed.containsVersion(new DefaultArtifactVersion(version)))
                    .map(range::withVersion)
                    .filter(id -> !id.isSnapshot())
                    .max(Comparator.comparing(id -> new ComparableVersion(id.version())))
                    .orElse(range);
        } catch (InvalidVersionSpecificationException e) {
            return range;
        }
    }

    public static String higher(String one, String other) {
        return one.equals(other) || new ComparableVersion(one).compareTo(new ComparableVersion(other)) >= 0
                ? one
                : other;
    }
}
