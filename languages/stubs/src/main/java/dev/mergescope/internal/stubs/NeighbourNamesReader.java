package dev.mergescope.internal.stubs;

import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.stubs.NeighbourNames.Use;
import dev.mergescope.internal.text.Dialect;
import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the {@link NeighbourNames} of one file. */
final class NeighbourNamesReader {
    private static final Set<String> DECLARING = Set.of(
            "class", "interface", "trait", "object", "enum", "record", "type", "typealias", "val", "var", "def", "fun");
    private static final Set<String> BEFORE_TYPE =
            Set.of("new", "extends", "implements", "instanceof", "throws", "as", "@");

    private final Dialect language;
    private final List<String> packages = new ArrayList<>();
    private final Set<String> wildcards = new HashSet<>();
    private final Map<String, String> imports = new HashMap<>();
    private final Map<List<Object>, Use> uses = new LinkedHashMap<>();
    private final Set<String> declared = new HashSet<>();
    private boolean declaresElsewhere;

    NeighbourNamesReader(Dialect language) {
        this.language = language;
    }

    NeighbourNames read(List<TokenTree> tokens) {
        readAll(tokens, false);
        return new NeighbourNames(
                packages, wildcards, imports, List.copyOf(uses.values()), declared, declaresElsewhere);
    }

    private void readAll(List<TokenTree> tokens, boolean inEnum) {
        boolean enumFollows = false;
        for (int index = 0; index < tokens.size(); ) {
            TokenTree token = tokens.get(index);
            enumFollows |= token.is("enum");
            if (!token.isWord() || at(tokens, index - 1).is(".")) {
                readAll(token.inner(), enumFollows && token.is("{"));
                enumFollows &= !token.is("{");
                index++;
            } else if (token.is("package")) {
                index = readPackage(tokens, index + 1);
            } else if (token.is("import")) {
                index = readImports(tokens, index + 1);
            } else {
                index = readName(tokens, index, inEnum);
            }
        }
    }

    private int readPackage(List<TokenTree> tokens, int start) {
        if (at(tokens, start).is("object")) {
            declaresElsewhere = true;
            return start;
        }
        List<String> parts = dotted(tokens, start);
        int end = start + Math.max(0, 2 * parts.size() - 1);
        if (!parts.isEmpty() && !declaresElsewhere) {
            packages.add((packages.isEmpty() ? "" : packages.get(packages.size() - 1) + ".") + String.join(".", parts));
        }
        declaresElsewhere |= at(tokens, end).is("{") || at(tokens, end).is(":");
        return end;
    }

    private int readImports(List<TokenTree> tokens, int start) {
        boolean isStatic = language == Dialect.GROOVY && at(tokens, start).is("static");
        int index = start + (isStatic ? 1 : 0);
        List<String> parts = dotted(tokens, index);
        if (parts.isEmpty()) {
            return index;
        }
        int line = at(tokens, index).line();
        index += 2 * parts.size() - 1;
        if (at(tokens, index).is(".")) {
            TokenTree last = at(tokens, index + 1);
            index += 2;
            for (List<TokenTree> selector :
                    last.is("{") ? TokenTree.splitAtCommas(last.inner()) : List.of(List.of(last))) {
                List<String> whole = new ArrayList<>(parts);
                whole.add(selector.get(0).text());
                addImport(
                        whole,
                        selector.get(selector.size() - 1).text(),
                        isStatic,
                        selector.get(0).line());
            }
        } else if (at(tokens, index).is("as")) {
            addImport(parts, at(tokens, index + 1).text(), isStatic, line);
            index += 2;
        } else {
            addImport(parts, parts.get(parts.size() - 1), isStatic, line);
        }
        return at(tokens, index).is(",") ? readImports(tokens, index + 1) : index;
    }

    /** Groovy looks for a static import's member only when the code runs. */
    private void addImport(List<String> written, String alias, boolean isStatic, int line) {
        List<String> parts =
                written.get(0).equals("_root_") && written.size() > 1 ? written.subList(1, written.size()) : written;
        List<String> container = parts.subList(0, parts.size() - 1);
        boolean all = Set.of("*", "_", "given").contains(parts.get(parts.size() - 1));
        if (all) {
            wildcards.add(String.join(".", container));
        } else {
            imports.put(alias, String.join(".", parts));
        }
        addUse(all || isStatic ? container : parts, true, line);
    }

    private int readName(List<TokenTree> tokens, int start, boolean inEnum) {
        List<String> parts = dotted(tokens, start);
        int end = start + 2 * parts.size() - 1;
        TokenTree before = at(tokens, start - 1);
        TokenTree after = at(tokens, end);
        declaresElsewhere |= language == Dialect.SCALA && tokens.get(start).is("export");
        boolean isEnumConstant = inEnum && (start == 0 || before.is(",") || before.is("case"));
        boolean isParameter = after.is(":") && !before.is(":") && !before.is("::");
        if (parts.size() == 1 && (DECLARING.contains(before.text()) || isEnumConstant || isParameter)) {
            declared.add(parts.get(0));
        } else if (language != Dialect.GROOVY || mustBeType(before, after)) {
            for (int count = 1; count <= parts.size(); count++) {
                if (Character.isUpperCase(parts.get(count - 1).charAt(0))) {
                    addUse(parts.subList(0, count), false, tokens.get(start).line());
                    break;
                }
            }
        }
        return end;
    }

    /** To Groovy, an unknown name is an error only where a type must stand. */
    private static boolean mustBeType(TokenTree before, TokenTree after) {
        return BEFORE_TYPE.contains(before.text())
                || (after.isWord() && !after.startsLine() && !BEFORE_TYPE.contains(after.text()) && !after.is("in"));
    }

    private void addUse(List<String> parts, boolean isImport, int line) {
        if (!parts.isEmpty()) {
            uses.putIfAbsent(List.of(parts, isImport), new Use(List.copyOf(parts), isImport, line));
        }
    }

    private static List<String> dotted(List<TokenTree> tokens, int start) {
        List<String> parts = new ArrayList<>();
        for (int index = start; at(tokens, index).isWord(); index += 2) {
            parts.add(tokens.get(index).text());
            if (!at(tokens, index + 1).is(".")) {
                break;
            }
        }
        return parts;
    }
}
