package dev.mergescope.internal.java.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits the tokens outside of bodies into the signatures that other files can use. An instance reads one file. */
final class SignatureCollector {
    private static final NameSet OF_OBJECT = NameSet.of(List.of("equals", "hashCode", "toString"));
    private static final NameSet USED_UNNAMED = NameSet.of(List.of("iterator", "close"));
    private static final NameSet OF_CONSTANTS =
            NameSet.of(List.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "String"));

    private final List<Signature> signatures = new ArrayList<>();
    private final List<Signature> constants = new ArrayList<>();
    private final List<Signature> privateOnes = new ArrayList<>();
    private final Deque<OpenType> openTypes = new ArrayDeque<>();
    private IntStream.Builder words = IntStream.builder();
    private IntStream.Builder declared = IntStream.builder();
    private IntStream.Builder assigned = IntStream.builder();
    private int lastWord;
    private boolean initialized;
    private boolean mayInheritFunctionalMethod;

    private static final class OpenType {
        private final NameSet head;
        private final List<Signature> abstractMethods = new ArrayList<>();
        private boolean hasDefaultMethod;

        OpenType(NameSet head) {
            this.head = head;
        }
    }

    void word(int hashCode) {
        words.add(hashCode);
        lastWord = hashCode;
    }

    /** For a character outside of parentheses. A declared name is followed by one of a few. */
    void punctuation(char token, boolean afterWord) {
        if (afterWord && "(=,;[{".indexOf(token) >= 0) {
            declared.add(lastWord);
        }
        if (token == '=') {
            assigned.add(lastWord);
            initialized = true;
        }
    }

    void openType() {
        Signature head = new Signature(NameSet.NONE, take().words());
        signatures.add(head);
        openTypes.push(new OpenType(head.words()));
    }

    /** At a body or a semicolon. The braces of a field's value do not end its declaration. */
    void endMember(boolean atBody) {
        if (atBody && initialized) {
            return;
        }
        boolean isField = initialized;
        NameSet fields = NameSet.ofHashCodes(assigned.build().toArray());
        Signature member = take();
        (member.words().contains("private") ? privateOnes : signatures)
                .add(member.declared().intersects(USED_UNNAMED) ? new Signature(NameSet.NONE, member.words()) : member);
        OpenType type = openTypes.peek();
        boolean inInterface = type != null && type.head.contains("interface");
        if (isField && mayBeConstant(member.words(), inInterface)) {
            constants.add(new Signature(fields, member.words()));
        }
        if (type != null && inInterface && !isField) {
            type.hasDefaultMethod |= atBody && member.words().contains("default");
            if (!atBody
                    && !member.declared().equals(NameSet.NONE)
                    && !member.declared().intersects(OF_OBJECT)) {
                type.abstractMethods.add(member);
            }
        }
    }

    private static boolean mayBeConstant(NameSet field, boolean inInterface) {
        return (inInterface || field.contains("final")) && field.intersects(OF_CONSTANTS);
    }

    /** A lambda implements an interface's one abstract method without naming it. */
    void closeType() {
        take();
        OpenType type = openTypes.poll();
        if (type != null
                && type.abstractMethods.stream()
                                .map(Signature::declared)
                                .distinct()
                                .count()
                        <= 1) {
            type.abstractMethods.forEach(method -> signatures.add(new Signature(NameSet.NONE, method.words())));
            mayInheritFunctionalMethod |= type.hasDefaultMethod && type.head.contains("extends");
        }
    }

    private Signature take() {
        Signature signature = new Signature(
                NameSet.ofHashCodes(declared.build().toArray()),
                NameSet.ofHashCodes(words.build().toArray()));
        words = IntStream.builder();
        declared = IntStream.builder();
        assigned = IntStream.builder();
        initialized = false;
        return signature;
    }

    /** Lombok makes members under other names, of private fields too. */
    List<Signature> signatures(boolean usesLombok) {
        return usesLombok
                ? Stream.concat(signatures.stream(), privateOnes.stream())
                        .map(any -> new Signature(NameSet.NONE, any.words()))
                        .toList()
                : List.copyOf(signatures);
    }

    List<Signature> constants() {
        return List.copyOf(constants);
    }

    boolean mayInheritFunctionalMethod() {
        return mayInheritFunctionalMethod;
    }
}
