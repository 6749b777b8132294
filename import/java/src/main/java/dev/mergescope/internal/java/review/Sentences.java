package dev.mergescope.internal.java.review;

import dev.mergescope.Location;
import dev.mergescope.internal.git.merge.TextConflict;
import dev.mergescope.internal.java.judge.Break;
import dev.mergescope.internal.java.judge.Break.Action;
import dev.mergescope.internal.java.judge.Break.Cause;
import dev.mergescope.internal.java.judge.Pair;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.Problem;
import dev.mergescope.internal.java.source.Relation;
import dev.mergescope.internal.java.source.SourceFile;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Says what the two sides of a pair did: who uses what where, and who changed it in which commit. */
final class Sentences {
    private final Pair pair;
    private final UnaryOperator<String> labels;
    private final Blame blame;

    Sentences(Pair pair, UnaryOperator<String> labels, Blame blame) {
        this.pair = pair;
        this.labels = labels;
        this.blame = blame;
    }

    String of(Break found) {
        Cause cause = found.cause();
        String id = cause.id();
        String author = labels.apply(found.location().version());
        String other = pair.otherThan(found.location().version());
        String complaint = found.problem().message();
        String sentence;
        if (id == null) {
            sentence = author + " has " + Ids.label(found.subject()) + at(found.location())
                    + ", which fails with the changes of " + labels.apply(other) + ": " + complaint;
        } else if (cause.link() != null) {
            sentence = use(cause.link(), id, found.location(), cause)
                    + (cause.action() == Action.REMOVES ? "" : ": " + complaint);
        } else if (isTwin(found, id)) {
            Problem.Kind kind = found.problem().kind();
            boolean twice = kind == Problem.Kind.DUPLICATE_MEMBER || kind == Problem.Kind.DUPLICATE_TYPE;
            String verb = twice ? " adds " : " changes ";
            sentence = author + verb + Ids.label(id) + at(found.location()) + ", and so does " + labels.apply(other)
                    + origin(other, id, cause.location()) + ": " + complaint;
        } else {
            sentence = author + " has " + Ids.label(found.subject()) + at(found.location()) + ", while "
                    + labels.apply(other) + " " + verbOf(cause.action()) + " " + Ids.label(id)
                    + origin(other, id, cause.location()) + ": " + complaint;
        }
        return found.isCertain() ? sentence : sentence + "; " + found.doubt();
    }

    private static boolean isTwin(Break found, String id) {
        return found.subject().replaceFirst("~\\d+$", "").equals(id);
    }

    /** One side's new edge at a node that the other side changes or removes. */
    String use(Link link, String node, Location location, Cause cause) {
        String other = pair.otherThan(location.version());
        String user = labels.apply(location.version());
        String successor = cause.successor();
        String change = verbOf(cause.action());
        if (successor != null) {
            change = Ids.typeOf(successor) == NodeType.TYPE
                    ? "moves to " + Ids.typeNameIn(successor)
                    : "changes to " + Ids.label(successor);
        }
        String origin = origin(other, successor == null ? node : successor, cause.location());
        if (link.relation() == Relation.NEEDS && link.target().equals(node)) {
            return user + " needs the " + Ids.label(node) + at(location) + ", which " + labels.apply(other) + " removes"
                    + origin;
        }
        String verb = link.target().equals(node) ? link.relation().verb() : "changes";
        return user + " " + verb + " " + Ids.label(node) + at(location) + ", which " + labels.apply(other) + " "
                + change + origin;
    }

    String of(TextConflict conflict) {
        String left = labels.apply(pair.left());
        String right = labels.apply(pair.right());
        String leftPath = conflict.left().path();
        String rightPath = conflict.right().path();
        return "git would stop: "
                + switch (conflict.kind()) {
                    case SAME_LINES ->
                        "both change the same lines of " + leftPath + " (line "
                                + conflict.left().line() + " in " + left + ", line "
                                + conflict.right().line() + " in " + right + ")";
                    case BOTH_ADD -> "both add " + leftPath + ", with different content";
                    case NOT_TEXT -> "both change " + leftPath + ", which cannot be merged by lines";
                    case LEFT_DELETES -> right + " changes " + rightPath + ", which " + left + " deletes";
                    case RIGHT_DELETES -> left + " changes " + leftPath + ", which " + right + " deletes";
                    case MOVED_APART -> left + " moves a file to " + leftPath + ", and " + right + " to " + rightPath;
                    case FILE_AND_FOLDER -> leftPath + " is a file on one side and a folder on the other";
                    case LEFT_ADDS_TO_MOVED_FOLDER ->
                        left + " adds " + leftPath + " to a folder that " + right + " moves";
                    case RIGHT_ADDS_TO_MOVED_FOLDER ->
                        right + " adds " + rightPath + " to a folder that " + left + " moves";
                };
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
        String commit = blame.commitOf(pair.base(), side, location.path(), id);
        return " (" + place(location) + ", commit " + commit.substring(0, 7) + ")";
    }

    private static String at(Location location) {
        return " (" + place(location) + ")";
    }

    private static String place(Location location) {
        return SourceFile.fileName(location.path()) + ":" + location.line();
    }
}
