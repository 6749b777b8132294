package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.git.PathFilter;
import dev.mergescope.internal.xmi.document.Captions;
import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.ModelItem;
import dev.mergescope.internal.xmi.document.ModelPaths;
import dev.mergescope.internal.xmi.document.Titles;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * An element as it was seen in one version.
 *
 * @param caption see {@link Captions}
 */
public record LocatedElement(String version, String path, String unit, ModelItem item, String id, String caption) {

    public static LocatedElement of(String version, Workspace workspace, Placed element) {
        String caption = captionOf(new Links(workspace, PathFilter.ALL), element, true);
        return new LocatedElement(
                version, element.file().path, element.file().unit, element.item(), element.idIn(workspace), caption);
    }

    /** A line is known by its shapes, and those by their elements. */
    private static String captionOf(Links links, Placed element, boolean throughShapes) {
        return Captions.of(
                element.item(),
                reference -> links.target(element.file(), reference)
                        .map(target -> Titles.nameOf(target.item()).isEmpty() && throughShapes
                                ? captionOf(links, target, false)
                                : Titles.nameOf(target.item()))
                        .orElse(""));
    }

    public Location location() {
        return new Location(version, path, item.line);
    }

    private ModelItem root() {
        ModelItem root = item;
        while (root.parent != null) {
            root = root.parent;
        }
        return root;
    }

    /**
     * Of the elements with this one's key in another version, that which a modeller would call the same. Its id may be
     * another: because its type changed, its file was renamed, or a copy made its identifier ambiguous.
     */
    public Optional<LocatedElement> counterpartAmong(List<LocatedElement> candidates, GitRepository repository) {
        return Stream.<Predicate<LocatedElement>>of(
                        seen -> seen.id.equals(id),
                        seen -> seen.path.equals(path),
                        seen -> seen.unit.equals(unit),
                        seen -> isRenamedTo(seen, repository))
                .flatMap(likeness -> candidates.stream().filter(likeness))
                .findFirst();
    }

    private boolean isRenamedTo(LocatedElement seen, GitRepository repository) {
        return root().handle.equals(seen.root().handle)
                && (Keys.isGenerated(root().handle.anchor())
                        || root().text("name").equals(seen.root().text("name")))
                && repository.blob(seen.version, path).isEmpty()
                && repository.blob(version, seen.path).isEmpty();
    }

    /** A root's container is given by its path. */
    public boolean hasContainerOf(LocatedElement other) {
        if (item.parent == null || other.item.parent == null) {
            return path.equals(other.path);
        }
        return item.parent.handle.key().equals(other.item.parent.handle.key())
                && item.feature.equals(other.item.feature);
    }

    /** For another version that has it just so. */
    public LocatedElement in(String other) {
        return new LocatedElement(other, path, unit, item, id, caption);
    }

    public String place() {
        return "(" + ModelPaths.name(path) + ":" + item.line + ")";
    }

    /** Its type and name, its file and line. */
    public String phrase() {
        return title() + " " + place();
    }

    /** For a sentence that names its container anyway. */
    public String shortPhrase() {
        return Titles.brief(item, caption) + " " + place();
    }

    public String title() {
        return Titles.full(item, caption);
    }
}
