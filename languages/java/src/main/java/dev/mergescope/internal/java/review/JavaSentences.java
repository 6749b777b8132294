package dev.mergescope.internal.java.review;

import dev.mergescope.Location;
import dev.mergescope.internal.java.judge.NewError;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.Stub;
import dev.mergescope.internal.kind.Pair;
import dev.mergescope.internal.kind.Phrases;
import org.jspecify.annotations.Nullable;

/** Says what the two sides of a pair did: who uses what where, and who changed it in which commit. */
final class JavaSentences {
    private final Pair pair;
    private final Phrases phrases;
    private final Blame blame;

    JavaSentences(Pair pair, Phrases phrases, Blame blame) {
        this.pair = pair;
        this.phrases = phrases;
        this.blame = blame;
    }

    String of(NewError found) {
        Cause cause = found.cause();
        String id = cause.id();
        String author = phrases.side(found.location().version());
        String other = pair.otherThan(found.location().version());
        String complaint = found.problem().message();
        String sentence;
        if (id == null) {
            sentence = author + " has " + Ids.label(found.subject()) + at(found.location())
                    + ", which fails with the changes of " + phrases.side(other) + ": " + complaint;
        } else if (cause.link() != null) {
            sentence = use(cause.link(), id, found.location(), cause)
                    + (cause.action() == Action.REMOVES ? "" : ": " + complaint);
        } else if (isSameDeclaration(found, id)) {
            Problem.Kind kind = found.problem().kind();
            boolean twice = kind == Problem.Kind.DUPLICATE_MEMBER || kind == Problem.Kind.DUPLICATE_TYPE;
            String verb = twice ? " adds " : " changes ";
            sentence = author + verb + Ids.label(id) + at(found.location()) + ", and so does " + phrases.side(other)
                    + origin(other, id, cause.location()) + ": " + complaint;
        } else {
            sentence = author + " has " + Ids.label(found.subject()) + at(found.location()) + ", while "
                    + phrases.side(other) + " " + verbOf(cause.action()) + " " + Ids.label(id)
                    + origin(other, id, cause.location()) + ": " + complaint;
        }
        return found.isCertain() ? sentence : sentence + "; " + found.doubt();
    }

    private static boolean isSameDeclaration(NewError found, String id) {
        return found.subject().replaceFirst("~\\d+$", "").equals(id);
    }

    /** One side's new edge at a node that the other side changes or removes. */
    String use(Link link, String node, Location location, Cause cause) {
        String other = pair.otherThan(location.version());
        String user = phrases.side(location.version());
        String successor = cause.successor();
        String change = verbOf(cause.action());
        if (successor != null) {
            change = Ids.typeOf(successor) == NodeType.TYPE
                    ? "moves to " + Ids.typeNameIn(successor).replace(Stub.PACKAGE_MEMBER, "")
                    : "changes to " + Ids.label(successor);
        }
        String origin = origin(other, successor == null ? node : successor, cause.location());
        if (link.relation() == Relation.NEEDS && link.target().equals(node)) {
            return user + " needs the " + Ids.label(node) + at(location) + ", which " + phrases.side(other) + " removes"
                    + origin;
        }
        String verb = link.target().equals(node) ? link.relation().verb() : "changes";
        return user + " " + verb + " " + Ids.label(node) + at(location) + ", which " + phrases.side(other) + " "
                + change + origin;
    }

    private static String verbOf(Action action) {
        return switch (action) {
            case REMOVES -> "removes";
            case CHANGES -> "changes";
            case ADDS -> "adds";
        };
    }

    private String origin(String side, String id, @Nullable Location location) {
        if (location == null) {
            return "";
        }
        String branch = phrases.committed(new Location(side, location.path(), location.line()))
                .version();
        return " (" + phrases.place(location) + ", " + blame.commitOf(pair.base(), branch, location.path(), id) + ")";
    }

    private String at(Location location) {
        return " (" + phrases.place(location) + ")";
    }
}
