package dev.mergescope.internal.kind;

import dev.mergescope.Location;
import dev.mergescope.internal.git.GitRepository;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** How every message names a side, a place, a commit, a number or a list. A kind adds only the words of its field. */
public final class Phrases {
    private static final int MOST_NAMES = 4;

    private final UnaryOperator<String> labels;
    private final UnaryOperator<Location> committed;

    /** {@code committed} leads from a place in a version that exists only in memory to the commit that it comes from. */
    public Phrases(UnaryOperator<String> labels, UnaryOperator<Location> committed) {
        this.labels = labels;
        this.committed = committed;
    }

    public String side(String version) {
        return labels.apply(version);
    }

    /** The place in a commit that the user can check out. */
    public Location committed(Location location) {
        return committed.apply(location);
    }

    /** As in "Cart.java:10". */
    public String place(Location location) {
        Location real = committed(location);
        return real.path().substring(real.path().lastIndexOf('/') + 1) + ":" + real.line();
    }

    /** The commit of a work tree's changes has no id that git would know. */
    public static String commit(GitRepository repository, String id) {
        return repository.isCommitted(id) ? commit(id) : "not committed yet";
    }

    public static String commit(String id) {
        return "commit " + id.substring(0, 7);
    }

    /** As in "1 version" and "2,747 branches", in any locale. */
    public static String count(long number, String noun) {
        String plural = noun.endsWith("ch") ? "es" : "s";
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : plural);
    }

    /** As in "a, b and c". */
    public static String listed(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** As in "src/Cart.java", or "12 files: Cart.java, Order.java, pom.xml and 9 more". Files of one name keep their paths. */
    public static String files(List<String> paths) {
        Stream<String> names = paths.stream().map(path -> {
            String name = path.substring(path.lastIndexOf('/') + 1);
            return paths.stream().anyMatch(other -> !other.equals(path) && ("/" + other).endsWith("/" + name))
                    ? path
                    : name;
        });
        return paths.size() == 1
                ? paths.get(0)
                : count(paths.size(), "file") + ": "
                        + shortened(names, paths.size(), "file").replaceFirst(" more files$", " more");
    }

    /** As in "a, b, c and 9 more pairs", of {@code size} names. */
    public static String shortened(Stream<String> names, int size, String noun) {
        int shown = size <= MOST_NAMES ? size : MOST_NAMES - 1;
        List<String> items = new ArrayList<>(names.limit(shown).toList());
        if (shown < size) {
            items.add(count(size - shown, "more " + noun));
        }
        return listed(items);
    }
}
