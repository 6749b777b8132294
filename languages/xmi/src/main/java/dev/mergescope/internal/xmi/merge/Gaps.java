package dev.mergescope.internal.xmi.merge;

import dev.mergescope.internal.kind.Gap;
import dev.mergescope.internal.xmi.defects.Defect;
import dev.mergescope.internal.xmi.document.XmlDialect;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.GivenMetamodels;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Packages;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What no check covers in some model files. */
public final class Gaps {
    /** The tools' own metamodels are never in a repository, and the rules of each tool stand in for them. */
    private static final Pattern OF_A_TOOL =
            Pattern.compile("omg\\.org/|polarsys\\.org/|eclipse\\.org/|^http:///schemas/");

    private Gaps() {}

    /** What the checks did without. */
    public static List<Gap> remarks(Collection<Defect> defects) {
        return Stream.of(
                        gap(
                                Gap.Reason.REMARK,
                                "Classes and bounds were not checked in the metamodels that the repository lacks, which --metamodel can give",
                                labels(defects, Defect.Absent.Kind.METAMODEL)),
                        gap(
                                Gap.Reason.REMARK,
                                "Links were not followed into the files that the repository lacks",
                                labels(defects, Defect.Absent.Kind.FILE)))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Stream<String> labels(Collection<Defect> defects, Defect.Absent.Kind kind) {
        return defects.stream()
                .flatMap(defect -> defect.absent().stream())
                .filter(absent -> absent.kind() == kind)
                .map(Defect.Absent::label);
    }

    /** {@code defects} are those of the changed files, and {@code doubtful} the new ones that something installed could explain. */
    static List<Gap> ofChange(
            Checkout checkout, String merged, Set<String> changed, List<Defect> defects, List<Defect> doubtful) {
        Links links = checkout.goTo(merged);
        List<ModelFile> typed = links.workspace()
                .files(changed)
                .filter(file -> file.document.dialect == XmlDialect.ECORE
                        || !file.document.schema.packages().isEmpty())
                .toList();
        GivenMetamodels given = checkout.readings().given();
        Set<String> typedPaths = typed.stream().map(file -> file.path).collect(Collectors.toSet());
        Stream<ModelFile> metamodels = Stream.concat(
                links.workspace().files(ChangeEffect.withTargets(links, typedPaths)),
                given.files().stream()
                        .filter(metamodel -> typed.stream()
                                .anyMatch(file -> !Collections.disjoint(
                                        file.document.namespaces.values(), metamodel.document.definedNamespaces()))));
        Stream<Defect> withoutMetamodel = defects.stream()
                .filter(defect -> changed.contains(defect.at().file().path))
                .filter(defect -> defect.absent()
                        .filter(absent -> absent.kind() == Defect.Absent.Kind.METAMODEL
                                && !OF_A_TOOL.matcher(absent.name()).find())
                        .isPresent());
        Stream<String> unreadable = ChangeEffect.withTargets(links, changed).stream()
                .filter(checkout.unreadable()::contains)
                .filter(path -> !changed.contains(path));
        return Stream.of(
                        unchecked(
                                "OCL invariants are not evaluated",
                                metamodels.filter(Gaps::hasInvariants).map(file -> file.path)),
                        unchecked(
                                "the metamodel is not in the repository, so classes and bounds are not checked; give it with --metamodel",
                                paths(withoutMetamodel)),
                        unchecked(
                                "a new name or link leads to nothing in the repository, and what is installed is not known",
                                paths(doubtful.stream())),
                        unchecked(
                                "a class has an absent supertype or other names in XML, so its features are not checked",
                                typed.stream().filter(Gaps::hasPartlyKnownClass).map(file -> file.path)),
                        unchecked("links into a file that cannot be read are not followed", unreadable))
                .flatMap(Optional::stream)
                .toList();
    }

    private static boolean hasPartlyKnownClass(ModelFile file) {
        return file.document.types.stream()
                .flatMap(type -> Stream.ofNullable(type.eClass()))
                .anyMatch(eClass -> !Packages.isKnown(eClass));
    }

    private static boolean hasInvariants(ModelFile file) {
        return file.document.dialect == XmlDialect.ECORE
                && file.document
                        .heldIn("eAnnotations")
                        .anyMatch(item -> item.text("source").matches("(?i).*/OCL(/Pivot|/LPG|/Debug)?"));
    }

    private static Stream<String> paths(Stream<Defect> defects) {
        return defects.map(defect -> defect.at().file().path);
    }

    private static Optional<Gap> unchecked(String message, Stream<String> paths) {
        return gap(Gap.Reason.NO_CHECKER, message, paths);
    }

    private static Optional<Gap> gap(Gap.Reason reason, String message, Stream<String> subjects) {
        return Optional.of(new Gap(reason, message, subjects.distinct().sorted().toList()))
                .filter(gap -> !gap.subjects().isEmpty());
    }
}
