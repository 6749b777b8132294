package dev.mergescope.internal.xmi.workspace;

import dev.mergescope.internal.xmi.document.Keys;
import dev.mergescope.internal.xmi.document.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parts of an id such as {@code xmi:_a1(uml:Class)} or {@code xmi:old/shop.uml#_a1(uml:Class)}. The type is part
 * of it because an id keeps its type in every version, and an element need not.
 *
 * @param key starts with the identifier, or with the file's {@link ModelFile#rootName}
 */
public record NodeId(String id, String key, String type) {
    public static final String PREFIX = "xmi:";

    private static final Pattern SHAPE = Pattern.compile("xmi:(?:[^#(]*#)?([^(]*)\\(([^)]*)\\)");

    static String format(String place, String key, String type) {
        return PREFIX + place + key + "(" + type + ")";
    }

    static String place(String path) {
        return Arrays.stream(path.split("/", -1)).map(Keys::escape).collect(Collectors.joining("/", "", "#"));
    }

    /** The id of the node that stands for a target which is not in the repository. It belongs to the referring node. */
    public static String ofStandIn(String owner, Reference reference, String type) {
        return owner + "~" + Keys.escape(reference.feature()) + "~" + Keys.escape(reference.href()) + "(" + type + ")";
    }

    public static boolean isStandIn(String id, String type) {
        return id.endsWith("(" + type + ")");
    }

    /** The element that the id is about: its own, or that which a stand-in or an edge belongs to. */
    public static Optional<NodeId> parse(String id) {
        Matcher parts = SHAPE.matcher(id);
        return parts.lookingAt()
                ? Optional.of(new NodeId(parts.group(), parts.group(1), parts.group(2)))
                : Optional.empty();
    }

    public String anchor() {
        return key.split("[/~]", 2)[0];
    }

    /** The elements of the files that have its key. */
    public Stream<Placed> in(List<ModelFile> files) {
        String localKey = key.startsWith("@") ? key.substring(anchor().length()) : key;
        return files.stream()
                .flatMap(file -> Stream.ofNullable(file.document.item(localKey)).map(item -> new Placed(file, item)));
    }
}
