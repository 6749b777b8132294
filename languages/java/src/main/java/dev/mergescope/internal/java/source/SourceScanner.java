package dev.mergescope.internal.java.source;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Scan} by counting brackets. It takes a fraction of a parser's time. An instance reads one file. */
final class SourceScanner {
    private final Tokenizer tokens;
    private final IntStream.Builder identifiers = IntStream.builder();
    private final IntStream.Builder signatureNames = IntStream.builder();
    private final IntStream.Builder qualifiers = IntStream.builder();
    private final IntStream.Builder supertypeNames = IntStream.builder();
    private final SignatureCollector signatures = new SignatureCollector();
    private final List<String> imports = new ArrayList<>();
    private final List<String> types = new ArrayList<>();
    private final Deque<String> openTypes = new ArrayDeque<>();

    /** For each open parenthesis, the type after {@code new} whose arguments it holds, or 0. */
    private final Deque<Integer> openParentheses = new ArrayDeque<>();

    private String packageName = "";
    private boolean unbalanced;
    private int openBodies;
    private char previous;
    private int lastWord;
    private boolean afterTypeKeyword;
    private @Nullable String typeBeingDeclared;
    private Clause clause = Clause.NONE;
    private int openAngles;
    private int created;

    private enum Clause {
        NONE,
        SUPERTYPES,
        CREATION
    }

    SourceScanner(String text) {
        this.tokens = new Tokenizer(text);
    }

    /** {@code more} are identifiers that the text lacks, as those of what a stub stands for. */
    Scan scan(NameSet more) {
        for (char token = tokens.next(); token != Tokenizer.END; token = tokens.next()) {
            if (token == Tokenizer.WORD) {
                readWord();
            } else {
                afterTypeKeyword = false;
                if (token == '.' && previous == Tokenizer.WORD && openBodies == 0) {
                    qualifiers.add(lastWord);
                }
                if (isOutsideOfBodies()) {
                    signatures.punctuation(token, previous == Tokenizer.WORD);
                }
                readPunctuation(token);
            }
            previous = token;
        }
        NameSet inSignatures = NameSet.ofHashCodes(signatureNames.build().toArray());
        List<String> needed = imports.stream()
                .filter(name -> name.endsWith("*") || inSignatures.contains(name.substring(name.lastIndexOf('.') + 1)))
                .toList();
        needed.forEach(
                name -> partsOf(name.substring(0, name.lastIndexOf('.') + 1)).forEach(qualifiers::add));
        NameSet all = NameSet.ofHashCodes(identifiers.build().toArray());
        return new Scan(
                Strings.shared(packageName),
                List.copyOf(types),
                imports.stream()
                        .filter(name -> name.endsWith(".*"))
                        .map(name -> name.substring(0, name.length() - 2))
                        .toList(),
                all.with(more),
                NameSet.ofHashCodes(IntStream.concat(
                                Arrays.stream(inSignatures.hashCodes()),
                                needed.stream().flatMapToInt(SourceScanner::partsOf))
                        .toArray()),
                NameSet.ofHashCodes(qualifiers.build().toArray()),
                NameSet.ofHashCodes(supertypeNames.build().toArray()),
                signatures.signatures(all.contains("lombok")),
                signatures.constants(),
                signatures.mayInheritFunctionalMethod(),
                !unbalanced
                        && !tokens.leftSomethingOpen()
                        && openBodies + openTypes.size() + openParentheses.size() == 0);
    }

    private static IntStream partsOf(String dotted) {
        return Stream.of(dotted.split("\\.")).mapToInt(String::hashCode);
    }

    private void readWord() {
        lastWord = tokens.wordHash();
        identifiers.add(lastWord);
        if (openBodies == 0) {
            readWordOfDeclaration();
        }
        if (tokens.is("new") || ((tokens.is("extends") || tokens.is("implements")) && previous != '?')) {
            clause = tokens.is("new") ? Clause.CREATION : Clause.SUPERTYPES;
            openAngles = 0;
        } else if (clause == Clause.SUPERTYPES && openAngles == 0) {
            supertypeNames.add(tokens.wordHash());
        } else if (clause == Clause.CREATION && openAngles == 0) {
            created = tokens.wordHash();
        }
    }

    private void readWordOfDeclaration() {
        if (tokens.is("package")) {
            packageName = readName();
        } else if (tokens.is("import")) {
            imports.add(readName());
        } else {
            signatureNames.add(tokens.wordHash());
            signatures.word(tokens.wordHash());
            typeBeingDeclared = afterTypeKeyword && typeBeingDeclared == null ? tokens.word() : typeBeingDeclared;
            afterTypeKeyword = previous != '.'
                    && openParentheses.isEmpty()
                    && (tokens.is("class") || tokens.is("interface") || tokens.is("enum") || tokens.is("record"));
        }
    }

    private String readName() {
        StringBuilder name = new StringBuilder();
        for (char token = tokens.next(); token != ';' && token != Tokenizer.END; token = tokens.next()) {
            if (token != Tokenizer.WORD) {
                name.append(token);
            } else if (!tokens.is("static")) {
                identifiers.add(tokens.wordHash());
                name.append(tokens.word());
            }
        }
        return name.toString();
    }

    private void readPunctuation(char token) {
        switch (token) {
            case '<' -> openAngles++;
            case '>' -> openAngles--;
            case '(' -> {
                openParentheses.push(clause == Clause.CREATION ? created : 0);
                clause = clause == Clause.CREATION ? Clause.NONE : clause;
            }
            case ')' -> {
                unbalanced |= openParentheses.isEmpty();
                created = openParentheses.isEmpty() ? 0 : openParentheses.pop();
            }
            case '{' -> openBrace();
            case '}' -> closeBrace();
            case ';' -> endStatement();
            default -> {}
        }
    }

    private boolean isOutsideOfBodies() {
        return openBodies == 0 && openParentheses.isEmpty();
    }

    private void endStatement() {
        clause = Clause.NONE;
        typeBeingDeclared = null;
        if (isOutsideOfBodies()) {
            signatures.endMember(false);
        }
    }

    private void openBrace() {
        if (previous == ')' && created != 0) {
            supertypeNames.add(created);
        }
        if (typeBeingDeclared != null && isOutsideOfBodies()) {
            signatures.openType();
            openTypes.push(openTypes.isEmpty() ? typeBeingDeclared : openTypes.element() + "." + typeBeingDeclared);
            types.add(Strings.shared(openTypes.element()));
            typeBeingDeclared = null;
        } else {
            if (isOutsideOfBodies()) {
                signatures.endMember(true);
            }
            openBodies++;
        }
        clause = Clause.NONE;
    }

    private void closeBrace() {
        if (openBodies > 0) {
            openBodies--;
        } else {
            unbalanced |= openTypes.poll() == null;
            signatures.closeType();
        }
    }
}
