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

/** Writes a Groovy file's declarations into a stub. Members go by name alone, since parameters may have defaults. */
public record GroovyDeclarations(StubUnit unit) {
    private static final Set<String> TYPES = Set.of("class", "interface", "trait", "enum", "record");

    /** Any other annotation may be a transformation that adds members. */
    private static final Set<String> PLAIN_ANNOTATIONS =
            Set.of("Override", "Deprecated", "SuppressWarnings", "CompileStatic", "TypeChecked", "interface");

    public void read(List<TokenTree> tokens) {
        readMembers(tokens, unit.root());
    }

    private void readMembers(List<TokenTree> tokens, StubType owner) {
        boolean isStatic = false;
        boolean annotated = false;
        for (int index = 0; index < tokens.size(); index++) {
            TokenTree token = tokens.get(index);
            TokenTree before = at(tokens, index - 1);
            isStatic = token.is("static") || (isStatic && !token.startsLine());
            if (!token.isWord() || before.is(".")) {
                continue;
            }
            if (TYPES.contains(token.text()) && at(tokens, index + 1).isWord()) {
                index = readType(tokens, index, owner, annotated);
                annotated = false;
            } else if (before.is("@")) {
                annotated |= !PLAIN_ANNOTATIONS.contains(token.text());
            } else if (!owner.equals(unit.root())) {
                addMember(tokens, index, isStatic, owner);
            }
        }
        if (annotated) {
            owner.inherits();
        }
    }

    /** Gives the index of the type's body. */
    private int readType(List<TokenTree> tokens, int start, StubType outer, boolean annotated) {
        TokenTree keyword = tokens.get(start);
        StubType type = outer.nested(tokens.get(start + 1).text(), keyword.line());
        if (keyword.is("interface") || keyword.is("trait")) {
            type.form(at(tokens, start - 1).is("@") ? Form.ANNOTATION : Form.INTERFACE);
        } else if (keyword.is("enum")) {
            type.form(Form.ENUM);
        }
        type.addConstructor(ANY_ARGUMENTS, keyword.line());
        int index = TokenTree.afterAngles(tokens, start + 2);
        if (index > start + 3) {
            type.typeParameters(tokens.subList(start + 3, index - 1));
        }
        if (annotated || !at(tokens, index).is("{")) {
            type.inherits();
        }
        while (index < tokens.size() && !tokens.get(index).is("{")) {
            index++;
        }
        readMembers(at(tokens, index).inner(), type);
        return index;
    }

    /** Takes each word for a member that stands where the name of one can. */
    private static void addMember(List<TokenTree> tokens, int index, boolean isStatic, StubType owner) {
        TokenTree name = tokens.get(index);
        TokenTree next = at(tokens, index + 1);
        Dispatch dispatch = isStatic ? Dispatch.STATIC : Dispatch.INSTANCE;
        if (owner.form() == Form.ENUM && (index == 0 || tokens.get(index - 1).is(","))) {
            owner.addConstant(name.text(), name.line());
        } else if (next.is("(")) {
            owner.add(new Method(name.text(), ANY_ARGUMENTS, ANY_TYPE, dispatch, name.line()));
        } else if (next.startsLine() || next.is("=") || next.is(";") || next.is(",")) {
            owner.addField(name.text(), ANY_TYPE, name.line());
            for (String verb : List.of("get", "is", "set")) {
                owner.add(new Method(
                        verb + StubType.capitalized(name.text()), ANY_ARGUMENTS, ANY_TYPE, dispatch, name.line()));
            }
        }
    }
}
