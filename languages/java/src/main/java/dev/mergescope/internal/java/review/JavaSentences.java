package dev.mergescope.internal.java.review;

import dev.mergescope.Location;
import dev.mergescope.internal.java.judge.NewError;
import dev.mergescope.internal.java.judge.NewError.Action;
import dev.mergescope.internal.java.judge.NewError.Cause;
import dev.mergescope.internal.java.source.Ids;
import dev.mergescope.internal.java.source.Link;
import dev.mergescope.internal.java.source.NodeType;
import dev.mergescope.internal.java.source.SourceFile;
import dev.mergescope.internal.java.source.Stub;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what is broken. Who did it, and where, is told by a finding's locations. */
final class JavaSentences {
    private static final Pattern UNIMPLEMENTED =
            Pattern.compile("The (?:type|enum constant) (.*) must implement the (?:inherited )?abstract method (.*)");

    private JavaSentences() {}

    static String of(NewError found) {
        return found.isCertain() ? fault(found) : fault(found) + "; " + found.doubt();
    }

    static boolean isUnimplemented(NewError found) {
        return UNIMPLEMENTED.matcher(found.problem().message()).matches();
    }

    private static String fault(NewError found) {
        Cause cause = found.cause();
        String id = cause.id();
        String complaint = found.problem().message();
        String subject = Ids.label(found.subject());
        Matcher unimplemented = UNIMPLEMENTED.matcher(complaint);
        if (unimplemented.matches()) {
            return unimplemented.replaceFirst(
                    "$1 does not implement " + (cause.action() == Action.ADDS ? "the new $2" : "$2"));
        }
        if (found.isDuplicate()) {
            return subject + " is declared twice";
        }
        if (id == null || id.equals(found.subject())) {
            return subject + " does not compile: " + complaint;
        }
        if (cause.link() != null) {
            return use(cause.link(), id, found.location(), cause)
                    + (cause.action() == Action.REMOVES ? "" : ": " + complaint);
        }
        return subject + " does not compile with the " + adjectiveOf(cause.action()) + " " + Ids.label(id) + ": "
                + complaint;
    }

    /** One side's new edge at a node that the other side changes or removes. */
    static String use(Link link, String node, Location location, Cause cause) {
        String user = SourceFile.fileName(location.path()).replaceFirst("\\.\\w+$", "");
        String verb = link.target().equals(node) ? link.relation().verb() : "changes";
        String successor = cause.successor();
        if (successor == null) {
            return user + " " + verb + " the " + adjectiveOf(cause.action()) + " " + Ids.label(node);
        }
        return user + " " + verb + " " + Ids.label(node) + ", which is now "
                + (Ids.typeOf(successor) == NodeType.TYPE
                        ? Ids.typeNameIn(successor).replace(Stub.PACKAGE_MEMBER, "")
                        : Ids.label(successor));
    }

    private static String adjectiveOf(Action action) {
        return switch (action) {
            case REMOVES -> "removed";
            case CHANGES -> "changed";
            case ADDS -> "new";
        };
    }
}
