package dev.mergescope.internal.xmi.validate;

import dev.mergescope.internal.xmi.document.DependencyNames;
import dev.mergescope.internal.xmi.document.Document;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Reference;
import dev.mergescope.internal.xmi.workspace.Checkout;
import dev.mergescope.internal.xmi.workspace.Links;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Readings;
import dev.mergescope.internal.xmi.workspace.Swap;
import dev.mergescope.internal.xmi.workspace.Unreadable;
import dev.mergescope.internal.xmi.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The faults of any commit or merge. A step to another one checks again just the files that it can affect. Not thread-safe. */
public final class Survey {
    private final Workspace workspace = new Workspace();
    private final Readings readings;
    private final Links links;
    private final Checkout checkout;
    private final Map<String, List<Fault>> faultsByPath = new HashMap<>();
    private final Set<Unreadable> unreadable = new LinkedHashSet<>();

    /** The paths of the files that the last step may have given other faults. */
    private Set<String> affected = Set.of();

    public Survey(Readings readings) {
        this.readings = readings;
        this.links = new Links(workspace, readings.repository().filter());
        this.checkout = new Checkout(readings, workspace, this::apply, unreadable::add);
    }

    public Links links() {
        return links;
    }

    public Workspace workspace() {
        return workspace;
    }

    /** Those of the commits that it has been to. */
    public List<Unreadable> unreadable() {
        return List.copyOf(unreadable);
    }

    public Workspace goTo(String commit) {
        checkout.goTo(commit);
        return workspace;
    }

    /** Asks about the files that other documents at some paths can affect, and then goes back. */
    public <T> T with(Map<String, @Nullable Document> documents, Function<List<ModelFile>, T> question) {
        return checkout.with(
                documents,
                () -> question.apply(affected.stream()
                        .sorted()
                        .flatMap(path -> Stream.ofNullable(workspace.file(path)))
                        .toList()));
    }

    /** Those of all files, by path. */
    public Stream<Fault> faults() {
        return workspace.files().stream()
                .filter(file -> !faultsOf(file).isEmpty())
                .sorted(Comparator.comparing(file -> file.path))
                .flatMap(file -> faultsOf(file).stream());
    }

    public List<Fault> faultsOf(ModelFile file) {
        return faultsByPath.computeIfAbsent(file.path, path -> check(file));
    }

    private List<Fault> check(ModelFile file) {
        List<Fault> faults = new ArrayList<>(0);
        new LinkCheck(links, file, faults::add).run();
        new IdentifierCheck(links, file, faults::add).run();
        new NamespaceCheck(links, file, faults::add).run();
        new ProfileCheck(readings, links, file, faults::add).run();
        new TargetClassCheck(links, file, faults::add).run();
        new AllowedTargetCheck(links, file, faults::add).run();
        new NamesakeCheck(file, faults::add).run();
        new ViewpointCheck(links, file, faults::add).run();
        if (!file.document.schema.packages().isEmpty()) {
            new LoaderCheck(file, faults::add).run();
            new ConstraintCheck(links, file, faults::add).run();
        }
        return faults;
    }

    private void apply(List<Swap> swaps) {
        Set<String> paths = new HashSet<>();
        Set<String> names = new HashSet<>();
        List<ModelFile> swapped = swaps.stream()
                .flatMap(swap -> Stream.concat(Stream.ofNullable(swap.before()), Stream.ofNullable(swap.after())))
                .toList();
        swapped.forEach(file -> paths.add(file.path));
        if (!workspace.isEmpty()) {
            Set<ModelFile> dependents = new HashSet<>();
            swapped.forEach(file -> addNames(file, names, dependents));
            workspace.addMentioning(names, dependents);
            dependents.forEach(file -> paths.add(file.path));
        }
        swaps.forEach(workspace::apply);
        paths.forEach(faultsByPath::remove);
        affected = paths;
    }

    /** Adds the {@link DependencyNames} that the file answers to, and the files whose identifiers it can take. */
    private void addNames(ModelFile file, Set<String> names, Set<ModelFile> rivals) {
        names.addAll(file.document.identifiers);
        names.add(file.rootAnchor());
        if (file.isFolderFile()) {
            names.add(DependencyNames.folder(file.path));
        }
        if (file.isUnknown()) {
            names.add(Keys.escape(String.valueOf(ModelPaths.coArchiIdentifier(file.path))));
        }
        for (String address : file.addresses()) {
            names.addAll(List.of(
                    DependencyNames.presence(address),
                    DependencyNames.content(address),
                    DependencyNames.outline(address)));
        }
        for (String identifier : file.isAlone() ? List.<String>of() : file.document.identifiers) {
            rivals.addAll(workspace.holders(identifier));
        }
        for (Reference part : file.document.linksToParts) {
            rivals.addAll(workspace.namedLike(part.file()));
        }
    }
}
