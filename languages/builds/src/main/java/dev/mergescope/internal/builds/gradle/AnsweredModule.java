package dev.mergescope.internal.builds.gradle;

import dev.mergescope.internal.builds.model.BuildModule;
import dev.mergescope.internal.builds.model.Classpath;
import dev.mergescope.internal.builds.model.CompilerFlags;
import dev.mergescope.internal.builds.model.Lazy;
import dev.mergescope.internal.builds.model.SourceSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts Gradle's own word on what each source set sees, and on its flags, into a project as its scripts were read. */
final class AnsweredModule {

    private AnsweredModule() {}

    static BuildModule of(BuildModule module, GradleAnswer answer) {
        Map<String, SourceSet> sets = new LinkedHashMap<>();
        module.sourceSets().forEach(set -> sets.put(set.name(), set));
        answer.sourceSets().stream()
                .filter(described -> described.project().equals(module.folder()))
                .forEach(described -> sets.compute(described.name(), (name, old) -> answered(old, described)));
        return new BuildModule(
                module.tool(),
                module.folder(),
                module.name(),
                module.file(),
                List.copyOf(sets.values()),
                module.libraries(),
                module.references(),
                module.errors());
    }

    /** The requirements stay, so that a commit for which the answer does not hold differs only in what it changes. */
    private static SourceSet answered(@Nullable SourceSet old, GradleAnswer.Described described) {
        return new SourceSet(
                described.name(),
                described.folders(),
                CompilerFlags.of(described.release(), described.source(), described.arguments()),
                old == null ? List::of : old.requirements(),
                new Lazy<>(() -> certain(
                        old == null ? Classpath.UNKNOWN : old.classpath().get(), described)));
    }

    private static Classpath certain(Classpath read, GradleAnswer.Described described) {
        Set<String> unread = new TreeSet<>(read.unread());
        if (!read.isCertain()) {
            unread.add("the libraries that the build's own code adds");
        }
        return new Classpath(
                Stream.concat(described.folders().stream(), described.sees().stream())
                        .distinct()
                        .toList(),
                read.jars(),
                read.missing(),
                unread,
                read.closed() && read.isCertain(),
                List.of());
    }
}
