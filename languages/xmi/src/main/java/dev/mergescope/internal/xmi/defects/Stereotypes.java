package dev.mergescope.internal.xmi.defects;

import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Profiles;
import dev.mergescope.internal.xmi.document.StatedType;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Packages;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the stereotypes and tags that a UML file applies, and that the repository's profiles do not have. */
record Stereotypes(Readings readings, Links links, ModelFile file, Consumer<Defect> out) {
    void read() {
        List<StatedType> stereotypes = file.document.statedTypes.values().stream()
                .filter(type -> type.users().stream().anyMatch(user -> user.stereotype != null))
                .toList();
        if (stereotypes.isEmpty()) {
            return;
        }
        List<ModelFile> applied = links.filesNamedIn(file, file.document.heldIn("profileApplication"), "appliedProfile")
                .toList();
        List<ModelFile> defining = new ArrayList<>();
        for (StatedType type : stereotypes) {
            Optional<ModelFile> profile = profileOf(type, applied);
            profile.filter(found -> defines(found, type))
                    .ifPresentOrElse(defining::add, () -> profile.ifPresent(found -> readByName(type, found)));
            profile.filter(found -> !applied.contains(found) && !found.equals(file))
                    .ifPresent(found -> reportNotApplied(type, found));
        }
        if (!defining.isEmpty()) {
            // Papyrus opens a model whose tagged values are incomplete, so only what the loader refuses counts.
            Packages packages = Packages.of(links, defining);
            Document typed =
                    readings.typed().of(file.document, readings.typed().intern(packages.schema(), packages.files()));
            new Conformance(links, new ModelFile(file.path, typed), defect -> out.accept(inFile(defect)))
                    .readAsLoader();
        }
    }

    /** Copies of a profile define one namespace, so the one that the file applies comes first. */
    private Optional<ModelFile> profileOf(StatedType type, List<ModelFile> applied) {
        String namespace = String.valueOf(type.namespace());
        return applied.stream()
                .filter(profile -> profile.document.definedNamespaces().contains(namespace))
                .findFirst()
                .or(() -> applied.stream()
                        .filter(profile -> profile.document.roots.stream()
                                .anyMatch(root ->
                                        Profiles.plain(root.text("name")).equals(type.prefix())))
                        .findFirst())
                .or(() -> links.definer(file, namespace)
                        .filter(any -> file.document
                                .heldIn("profileApplication")
                                .findAny()
                                .isEmpty()));
    }

    /** A profile that has been defined holds the Ecore packages by which its applications are loaded. */
    private static boolean defines(ModelFile profile, StatedType type) {
        return profile.document
                .ofType("EPackage")
                .anyMatch(item -> item.text("nsURI").equals(type.namespace()));
    }

    /** The graph has the element as it is read without the profile. */
    private Defect inFile(Defect defect) {
        ModelItem typed = defect.at().item();
        ModelItem item = Objects.requireNonNullElseGet(
                file.document.item(typed.handle.key()),
                () -> file.document.items().stream()
                        .filter(other -> other.line <= typed.line)
                        .reduce((earlier, later) -> later)
                        .orElseThrow());
        return defect.at(new Placed(file, item));
    }

    /** The definition may be installed, and differ from the profile. A stereotype that specialises another may have any tag. */
    private void readByName(StatedType type, ModelFile profile) {
        ModelItem stereotype = profile.document
                .ofType("uml:Stereotype")
                .filter(item -> Profiles.plain(item.text("name")).equals(type.name()))
                .findFirst()
                .orElse(null);
        List<ModelItem> parts = profile.document.children(stereotype);
        Set<String> tags =
                parts.stream().map(part -> Profiles.plain(part.text("name"))).collect(Collectors.toSet());
        for (ModelItem user : type.users()) {
            if (stereotype == null && !profile.isUnknown()) {
                String message = "{0} applies a stereotype that " + ModelPaths.name(profile.path) + " does not have";
                report(Conformance.UNKNOWN_CLASS, user, type.name(), type.prefix() + ":" + type.name(), message);
            } else if (stereotype != null && parts.stream().noneMatch(part -> part.feature.equals("generalization"))) {
                user.valueNames().stream()
                        .filter(tag -> !tags.contains(tag))
                        .forEach(tag -> report(
                                Conformance.UNKNOWN_FEATURE,
                                user,
                                tag,
                                user.handle.type() + "." + tag,
                                "{0} sets " + tag + ", which its stereotype does not have"));
            }
        }
    }

    /** A part of a model in a file of its own has its profiles from the package around it. */
    private void reportNotApplied(StatedType type, ModelFile profile) {
        String message = "{0} is from " + ModelPaths.name(profile.path) + ", which the model does not apply";
        report(
                "uml-profile-not-applied",
                type.users().get(0),
                type.prefix(),
                type.prefix() + " in " + file.path,
                message);
    }

    private void report(String rule, ModelItem item, String name, String absent, String message) {
        out.accept(Defect.of(rule, new Placed(file, item), name, message)
                .restingOn(Stream.of(name))
                .unlessInstalled(absent));
    }
}
