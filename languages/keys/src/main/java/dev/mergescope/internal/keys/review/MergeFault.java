package dev.mergescope.internal.keys.review;

import dev.mergescope.Location;
import dev.mergescope.internal.keys.model.EntryReference;
import dev.mergescope.internal.keys.model.KeyFormat;
import dev.mergescope.internal.keys.model.KeyRule;
import dev.mergescope.internal.keys.model.KeyedEntry;
import dev.mergescope.internal.keys.model.KeyedIds;
import dev.mergescope.internal.keys.model.UniqueKey;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import java.util.List;
import java.util.stream.Stream;

/** Something wrong in git's merge that neither side has. */
public sealed interface MergeFault {
    KeyRule rule();

    /** The files that the rule needs in order to match. */
    Stream<String> paths();

    /** An entry of the merge, and where a side has it. */
    record Placed(KeyedEntry entry, Location location) {}

    /** Two entries take one key. */
    record Taken(KeyFormat format, UniqueKey key, Placed first, Placed second) implements MergeFault {
        @Override
        public KeyRule rule() {
            return key.rule();
        }

        @Override
        public Stream<String> paths() {
            return Stream.of(first.location().path(), second.location().path());
        }
    }

    /**
     * One side's entries need what the other side takes away.
     *
     * @param reference as the side with the entries resolves it
     */
    record Lost(List<Placed> users, EntryReference reference) implements MergeFault {
        @Override
        public KeyRule rule() {
            return reference.rule();
        }

        @Override
        public Stream<String> paths() {
            return Stream.concat(
                    users.stream().map(user -> user.location().path()),
                    Stream.ofNullable(reference.target()).map(KeyedIds::pathOf));
        }
    }

    /** Both sides' files parse, and their merge does not. */
    record Unparsable(String path, UnreadableText failure, List<Location> locations) implements MergeFault {
        @Override
        public KeyRule rule() {
            return KeyRule.SYNTAX_ERROR;
        }

        @Override
        public Stream<String> paths() {
            return Stream.of(path);
        }
    }
}
