package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Profiles;
import dev.mergescope.internal.xmi.document.StatedType;
import dev.mergescope.internal.xmi.workspace.DeclaredAt;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Packages;
import dev.mergescope.internal.xmi.workspace.Placed;
import dev.mergescope.internal.xmi.workspace.Readings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the stereotypes that a UML file applies to the repository's profiles. */
record ProfileCheck(Readings readings, Links links, ModelFile file, Consumer<Fault> out) {
    void run() {
        List<StatedType> stereotypes = file.document.statedTypes.values().stream()
                .filter(type -> type.users().stream().anyMatch(user -> user.stereotype != null))
                .toList();
        if (stereotypes.isEmpty()) {
            return;
        }
        List<ModelFile> applied = appliedProfiles();
        List<ModelFile> defining = new ArrayList<>();
        for (StatedType type : stereotypes) {
            Optional<ModelFile> profile = profileOf(type, applied);
            profile.filter(found -> defines(found, type))
                    .ifPresentOrElse(defining::add, () -> profile.ifPresent(found -> checkByName(type, found)));
            profile.filter(found -> !applied.contains(found) && !found.equals(file))
                    .ifPresent(found -> reportNotApplied(type, found));
        }
        if (!defining.isEmpty()) {
            // Papyrus opens a model whose tagged values are incomplete, so only what the loader refuses counts.
            Document typed = readings.typedBy(Packages.of(links, defining), file.document);
            new LoaderCheck(new ModelFile(file.path, typed), out).run();
        }
    }

    private List<ModelFile> appliedProfiles() {
        return file.document.items().stream()
                .filter(item -> item.feature.equals("profileApplication"))
                .flatMap(item -> item.references().stream())
                .filter(reference -> reference.feature().equals("appliedProfile")
                        && !reference.file().isEmpty())
                .flatMap(reference -> Stream.ofNullable(links.file(file, reference.file())))
                .distinct()
                .toList();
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
                .or(() -> hasProfileApplication() ? Optional.empty() : links.definer(file, namespace));
    }

    private boolean hasProfileApplication() {
        return file.document.items().stream().anyMatch(item -> item.feature.equals("profileApplication"));
    }

    /** A profile that has been defined holds the Ecore packages by which its applications are loaded. */
    private static boolean defines(ModelFile profile, StatedType type) {
        return profile.document.items().stream()
                .anyMatch(item -> item.handle.type().equals("EPackage")
                        && item.text("nsURI").equals(type.namespace()));
    }

    /** The definition may be installed, and differ from the profile. */
    private void checkByName(StatedType type, ModelFile profile) {
        Optional<ModelItem> declared = profile.document.items().stream()
                .filter(item -> item.handle.type().equals("uml:Stereotype")
                        && Profiles.plain(item.text("name")).equals(type.name()))
                .findFirst();
        declared.ifPresent(stereotype ->
                type.users().forEach(user -> checkTags(user, new Placed(profile, stereotype))));
        if (declared.isEmpty() && !profile.isUnknown()) {
            DeclaredAt place = new DeclaredAt(
                    profile.path, profile.document.roots.get(0).handle.key(), type.name());
            type.users()
                    .forEach(user -> out.accept(Fault.of(
                                    LoadRule.UNKNOWN_CLASS,
                                    new Placed(file, user),
                                    type.name(),
                                    new Fault.Declared(List.of(place), Optional.empty()),
                                    element -> element + " applies a stereotype that " + ModelPaths.name(profile.path)
                                            + " does not have")
                            .unlessInstalled(Fault.Absent.Kind.OTHER, type.prefix() + ":" + type.name())));
        }
    }

    /** A stereotype that specialises another may have any tag. */
    private void checkTags(ModelItem application, Placed stereotype) {
        List<ModelItem> parts = stereotype.file().document.children(stereotype.item());
        Set<String> tags =
                parts.stream().map(part -> Profiles.plain(part.text("name"))).collect(Collectors.toSet());
        for (String tag : parts.stream().anyMatch(part -> part.feature.equals("generalization"))
                ? List.<String>of()
                : application.valueNames()) {
            if (!tags.contains(tag)) {
                DeclaredAt place = new DeclaredAt(
                        stereotype.file().path, stereotype.item().handle.key(), tag);
                out.accept(Fault.of(
                                LoadRule.UNKNOWN_FEATURE,
                                new Placed(file, application),
                                tag,
                                new Fault.Declared(List.of(place), Optional.empty()),
                                element -> element + " sets " + tag + ", which its stereotype does not have")
                        .unlessInstalled(Fault.Absent.Kind.OTHER, application.handle.type() + "." + tag));
            }
        }
    }

    /** A part of a model in a file of its own has its profiles from the package around it. */
    private void reportNotApplied(StatedType type, ModelFile profile) {
        out.accept(Fault.of(
                        LoadRule.UML_PROFILE_NOT_APPLIED,
                        new Placed(file, type.users().get(0)),
                        type.prefix(),
                        new Fault.InFile(file.path),
                        element -> element + " is from " + ModelPaths.name(profile.path)
                                + ", which the model does not apply")
                .asWarning()
                .unlessInstalled(Fault.Absent.Kind.OTHER, type.prefix() + " in " + file.path));
    }
}
