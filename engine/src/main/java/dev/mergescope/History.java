package dev.mergescope;

import java.util.List;
import java.util.Optional;

/** A source of versions, such as a history file or a git repository. */
@FunctionalInterface
public interface History {
    /**
     * Tells the sink every version that the source has, parents first. Stored versions that it leaves out are retired:
     * they can still be named, but are no longer among "all versions".
     */
    void writeTo(Sink sink);

    /**
     * Receives a history. Nothing is stored until {@link History#writeTo} returns. A call that contradicts what came
     * before throws {@link MergescopeException}, to which the source should add its position.
     *
     * <p>A fingerprint stands for a version's whole content, as a commit id does. It lets a later import pass over the
     * version without reading it.
     */
    interface Sink {
        /** States the origin, before any version. */
        void origin(Origin origin);

        /** The origin that the last import left. */
        Optional<Origin> storedOrigin();

        /** Replaces the type graph. Its edge types are checked for the versions that follow. */
        void types(TypeGraph types);

        /** The type graph that the last import left. */
        TypeGraph storedTypes();

        /** The stored version with this fingerprint, with the refs that it had at the last import. */
        Optional<Version> find(String fingerprint);

        /** Confirms a version that {@link #find} knows, with the refs and tags that it carries now. */
        void keep(Version version);

        /** Adds a version as a change to its first parent. If it is stored already, its content must be the same. */
        void add(Version version, Change change, String fingerprint);

        /** Like {@link #add}, given all of the version's elements. */
        void addSnapshot(Version version, List<Element> elements, String fingerprint);

        /** Retires a version that was just added, as the backup of a store with retired versions must. */
        void retire(String version);
    }
}
