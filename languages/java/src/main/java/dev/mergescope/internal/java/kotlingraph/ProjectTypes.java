package dev.mergescope.internal.java.kotlingraph;

import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.JvmLanguage;
import dev.mergescope.internal.java.source.KotlinFiles;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NameSet;
import dev.mergescope.internal.java.source.Resolution;
import dev.mergescope.internal.java.source.Snapshot;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Looks up the declarations of a snapshot for one file, and notes the names that the answers depend on. */
final class ProjectTypes {

    private final Snapshot snapshot;
    private final Function<SourceFile, Resolution> java;
    private final Set<String> sought = new HashSet<>();
    private final Map<String, KotlinNames> namesByPath = new HashMap<>();
    private final Map<String, Map<String, List<Link>>> linksByPath = new HashMap<>();
    private NameSet seenByJava = NameSet.NONE;

    ProjectTypes(Snapshot snapshot, Function<SourceFile, Resolution> java) {
        this.snapshot = snapshot;
        this.java = java;
    }

    /** The simple names of the top-level types whose change can change an answer. */
    NameSet dependencies() {
        return NameSet.of(sought).with(seenByJava);
    }

    Ids idsOf(SourceFile file) {
        return snapshot.idsOf(file);
    }

    KotlinNames namesIn(SourceFile kotlin) {
        return namesByPath.computeIfAbsent(kotlin.path(), path -> new KotlinNames(this, kotlin));
    }

    /** By their source. */
    Map<String, List<Link>> linksOf(SourceFile file) {
        return linksByPath.computeIfAbsent(file.path(), path -> {
            Resolution resolution = java.apply(file);
            seenByJava = seenByJava
                    .with(resolution.dependencies().types())
                    .with(file.outline().identifiers());
            return resolution.links().stream().collect(Collectors.groupingBy(Link::source));
        });
    }

    boolean isDeclared(String topLevelType) {
        return declaring(topLevelType, "").isPresent();
    }

    private Optional<SourceFile> declaring(String name, String root) {
        sought.add(name.substring(name.lastIndexOf('.') + 1));
        return snapshot.declaring(name, root).filter(KotlinFiles::isInModel);
    }

    /** A top-level type of the project, the JDK or Kotlin's standard library. */
    Optional<KnownType> topLevel(String inPackage, String name, String root) {
        String qualified = inPackage.isEmpty() ? name : inPackage + "." + name;
        return declaring(qualified, root)
                .or(() -> declaring(JvmLanguage.packageMember(qualified), root))
                .flatMap(file -> file.isStub() ? namesIn(file).ownType(name) : TypeInJava.in(this, idsOf(file), name))
                .or(() -> OutsideType.standard(qualified));
    }

    /** By its qualified name. A name that nothing declares is a library's, if it looks like that of a class. */
    Optional<KnownType> imported(String dotted, String root) {
        String outer = KotlinNames.outerOf(dotted);
        String name = dotted.substring(dotted.lastIndexOf('.') + 1);
        Optional<KnownType> found = topLevel(outer, name, root);
        if (found.isPresent() || outer.isEmpty()) {
            return found;
        }
        Optional<KnownType> around = imported(outer, root);
        return around.isPresent()
                ? around.get().nested(name)
                : Optional.of(OutsideType.absent(dotted))
                        .filter(any -> Character.isUpperCase(name.charAt(0))
                                && packageMembers(outer, name, root).isEmpty());
    }

    /** The functions and properties of a package, those under the root first. */
    List<KnownMember> packageMembers(String inPackage, String name, String root) {
        String member = JvmLanguage.packageMember(name);
        sought.add(member);
        return snapshot.findAll(snapshot.layout().declaring(inPackage.isEmpty() ? member : inPackage + "." + member))
                .filter(file -> KotlinFiles.isCompiled(file.path()))
                .sorted(Comparator.comparing(file -> !file.root().equals(root)))
                .flatMap(file -> namesIn(file).fileClass().members(name).stream())
                .filter(declared -> !declared.modifiers().contains("private"))
                .toList();
    }
}
