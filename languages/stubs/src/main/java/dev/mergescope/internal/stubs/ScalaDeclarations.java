package dev.mergescope.internal.stubs;

import static dev.mergescope.internal.stubs.StubType.ANY_ARGUMENTS;
import static dev.mergescope.internal.stubs.StubType.ANY_TYPE;
import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.stubs.StubType.Dispatch;
import dev.mergescope.internal.stubs.StubType.Form;
import dev.mergescope.internal.stubs.StubType.Method;
import dev.mergescope.internal.text.TokenTree;
import java.util.List;
import java.util.Set;

/** Writes a Scala file's declarations into a stub. Members go by name alone, since implicit parameters add to a list. */
public record ScalaDeclarations(StubUnit unit) {
    private static final Set<String> TYPES = Set.of("class", "trait", "object", "enum");
    private static final Set<String> MEMBERS = Set.of("def", "val", "var", "type", "given");

    /**
     * Where members go.
     *
     * @param module for an object, the class of its instance; {@code type} then has static forwarders
     */
    private record Owner(StubType type, StubType module, boolean isObject) {}

    public void read(List<TokenTree> tokens) {
        readMembers(tokens, new Owner(unit.root(), unit.root(), false));
    }

    private void readMembers(List<TokenTree> tokens, Owner owner) {
        for (int index = 0; index < tokens.size(); index++) {
            TokenTree token = tokens.get(index);
            TokenTree name = at(tokens, index + 1);
            boolean declares = name.isWord() && !at(tokens, index - 1).is(".");
            if (token.is("export")) {
                owner.type().inherits();
            } else if (token.is("{") && followsPackageClause(tokens, index)) {
                readMembers(token.inner(), owner);
                return;
            } else if (declares && TYPES.contains(token.text())) {
                index = readType(tokens, index, owner) - 1;
            } else if (declares
                    && MEMBERS.contains(token.text())
                    && owner.type().equals(unit.root())) {
                unit.addPackageMember(name.text(), name.line());
            } else if (declares && MEMBERS.contains(token.text()) && !name.is("this")) {
                addMember(name, !token.is("def"), at(tokens, index - 1).is("override"), owner);
            }
        }
    }

    private static boolean followsPackageClause(List<TokenTree> tokens, int brace) {
        int first = brace - 1;
        while (at(tokens, first - 1).is(".")) {
            first -= 2;
        }
        return at(tokens, first - 1).is("package");
    }

    /** Gives the index after the type. */
    private int readType(List<TokenTree> tokens, int start, Owner outer) {
        TokenTree keyword = tokens.get(start);
        String name = tokens.get(start + 1).text();
        boolean isObject = keyword.is("object");
        // What a package object declares belongs to another package than the stub's.
        StubType around = at(tokens, start - 1).is("package") ? new StubType("", 0) : outer.type();
        StubType type = around.nested(name, keyword.line());
        StubType module = isObject ? around.nested(name + "$", keyword.line()) : type;
        Owner owner = new Owner(type, module, isObject);
        boolean isCase = at(tokens, start - 1).is("case");
        if (isObject) {
            module.addField("MODULE$", name + "$", keyword.line());
        } else if (keyword.is("trait")) {
            type.form(Form.INTERFACE);
        }
        type.addConstructor(ANY_ARGUMENTS, keyword.line());
        if (isCase || keyword.is("enum")) {
            type.inherits();
            around.nested(name + "$", keyword.line()).inherits();
        }
        if (at(tokens, start + 2).is("[")) {
            type.typeParameters(tokens.get(start + 2).inner().stream()
                    .filter(token -> !token.is("<"))
                    .toList());
        }
        return readRestOfType(tokens, start, owner);
    }

    private int readRestOfType(List<TokenTree> tokens, int start, Owner owner) {
        TokenTree keyword = tokens.get(start);
        int index = start + 2;
        for (; index < tokens.size() && !endsHead(tokens, index, keyword); index++) {
            TokenTree token = tokens.get(index);
            if (token.is("extends") || token.is("derives")) {
                owner.type().inherits();
                owner.module().inherits();
            } else if (token.is("(")) {
                addParameters(token.inner(), owner);
            } else if (token.is("{")) {
                readMembers(token.inner(), owner);
                return index + 1;
            } else if (token.is(":") && at(tokens, index + 1).startsLine()) {
                int end = index + 1;
                while (end < tokens.size() && tokens.get(end).indent() > keyword.indent()) {
                    end++;
                }
                readMembers(tokens.subList(index + 1, end), owner);
                return end;
            }
        }
        return index;
    }

    private static boolean endsHead(List<TokenTree> tokens, int index, TokenTree keyword) {
        TokenTree token = tokens.get(index);
        return token.is(";")
                || TYPES.contains(token.text())
                || MEMBERS.contains(token.text())
                || (token.startsLine()
                        && token.indent() <= keyword.indent()
                        && !Set.of("{", "(", "extends", "with").contains(token.text())
                        && !Set.of("extends", "with")
                                .contains(at(tokens, index - 1).text()));
    }

    private static void addParameters(List<TokenTree> tokens, Owner owner) {
        for (int index = 0; index < tokens.size(); index++) {
            if (tokens.get(index).isWord() && at(tokens, index + 1).is(":")) {
                addMember(tokens.get(index), true, false, owner);
            }
        }
    }

    private static void addMember(TokenTree name, boolean isValue, boolean overrides, Owner owner) {
        String capitalized = StubType.capitalized(name.text());
        List<String> names = isValue
                ? List.of(
                        name.text(), name.text() + "_$eq", "get" + capitalized, "is" + capitalized, "set" + capitalized)
                : List.of(name.text().replaceFirst("(?<=.)_$", "_\\$eq"));
        for (String each : names) {
            Method method = new Method(
                    each, ANY_ARGUMENTS, ANY_TYPE, overrides ? Dispatch.OVERRIDE : Dispatch.INSTANCE, name.line());
            owner.module().add(method);
            if (owner.isObject()) {
                owner.type().add(method.with(Dispatch.STATIC));
            }
        }
    }
}
