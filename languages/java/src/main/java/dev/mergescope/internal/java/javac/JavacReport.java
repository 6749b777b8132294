package dev.mergescope.internal.java.javac;

import java.util.BitSet;
import java.util.List;

/**
 * What javac says about one file.
 *
 * @param complaints its errors, and its warnings if those fail the build
 * @param parsed if not, the complaints are the syntax errors
 * @param linesInView the lines of the members in which it knows every type in full
 */
public record JavacReport(List<Complaint> complaints, boolean parsed, BitSet linesInView) {
    /**
     * An error, or a warning under {@code -Werror}.
     *
     * @param code javac's key for the message
     * @param isCertain whether it stands whatever the absent classes are like
     */
    public record Complaint(String code, String message, int line, boolean isCertain) {
        public boolean isWarning() {
            return code.startsWith("compiler.warn.");
        }

        public boolean isNotFound() {
            return code.startsWith("compiler.err.cant.resolve")
                    || code.startsWith("compiler.err.cant.access")
                    || code.equals("compiler.err.doesnt.exist")
                    || code.equals("compiler.err.import.static.not.found")
                    || code.equals("compiler.err.static.imp.only.classes.and.interfaces");
        }

        public boolean isAmong(List<Complaint> others) {
            return others.stream().map(Complaint::identity).anyMatch(identity()::equals);
        }

        /** Captured types are numbered, and a merge renumbers them. */
        public String identity() {
            return code + " " + message.replaceAll("#\\d+|\\$\\d+", "");
        }
    }

    /** Whether javac saw all that the line rests on, and found the file free of errors but for absent names. */
    public boolean accepts(int line) {
        return linesInView.get(line)
                && complaints.stream().allMatch(complaint -> complaint.isWarning() || complaint.isNotFound());
    }
}
