package dev.mergescope.internal.kotlin;

import static dev.mergescope.internal.stubs.StubType.ANY_TYPE;
import static dev.mergescope.internal.text.TokenTree.at;

import dev.mergescope.internal.stubs.StubType;
import dev.mergescope.internal.stubs.StubType.Dispatch;
import dev.mergescope.internal.stubs.StubType.Form;
import dev.mergescope.internal.stubs.StubType.Method;
import dev.mergescope.internal.stubs.StubUnit;
import dev.mergescope.internal.text.TokenTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a Kotlin file's declarations into a stub, by the rules for calling Kotlin from Java. */
public final class KotlinDeclarations {
    private static final Set<String> DECLARING =
            Set.of("class", "interface", "object", "fun", "val", "var", "typealias", "constructor", "init");

    private final StubUnit unit;
    private String facade;
    private boolean sharesFacade;

    /**
     * Where members go.
     *
     * @param type null at the top level
     * @param statics where the static ones go: an object itself, or the class around a companion
     */
    private record Owner(@Nullable StubType type, @Nullable StubType statics) {}

    public KotlinDeclarations(StubUnit unit, String fileName) {
        this.unit = unit;
        this.facade = fileClassOf(fileName);
    }

    static String fileClassOf(String fileName) {
        String stem = fileName.substring(0, fileName.lastIndexOf('.')).replaceAll("[^\\p{L}\\p{N}]", "_");
        return StubType.capitalized((stem.matches("\\p{N}.*") ? "_" : "") + stem + "Kt");
    }

    public void read(List<TokenTree> tokens) {
        KotlinModifiers ofFile = new KotlinModifiers(tokens, 0);
        facade = ofFile.argumentOf("@file:JvmName", facade);
        sharesFacade = ofFile.has("@file:JvmMultifileClass");
        readMembers(tokens, new Owner(null, null));
    }

    private void readMembers(List<TokenTree> tokens, Owner owner) {
        for (int index = 0; index < tokens.size(); ) {
            KotlinModifiers modifiers = new KotlinModifiers(tokens, index);
            int start = modifiers.end();
            if (!startsDeclaration(tokens, index)) {
                index++;
                continue;
            }
            index = start + 1;
            while (index < tokens.size() && !endsDeclaration(tokens, index, start)) {
                index++;
            }
            List<TokenTree> declaration = tokens.subList(start, index);
            switch (declaration.get(0).text()) {
                case "class", "interface", "object" -> readType(declaration, modifiers, owner);
                case "fun" -> readFunction(declaration, modifiers, owner);
                case "val", "var" -> readProperty(declaration, modifiers, owner);
                case "typealias" -> addToPackage(at(declaration, 1), owner);
                case "constructor" -> addConstructors(at(declaration, 1), modifiers, owner.type());
                default -> {}
            }
        }
    }

    /** Not so in {@code A::class}, nor in the expressions {@code object : A} and {@code fun()}. */
    private static boolean startsDeclaration(List<TokenTree> tokens, int index) {
        TokenTree before = at(tokens, index - 1);
        if (!(tokens.get(index).isWord() || tokens.get(index).is("@"))
                || !(tokens.get(index).startsLine() || index == 0 || before.is(";") || before.is("{"))
                || before.is("=")) {
            return false;
        }
        KotlinModifiers modifiers = new KotlinModifiers(tokens, index);
        TokenTree keyword = at(tokens, modifiers.end());
        return DECLARING.contains(keyword.text())
                && (!keyword.is("object")
                        || modifiers.has("companion")
                        || at(tokens, modifiers.end() + 1).isWord());
    }

    /** A primary constructor may start a line of its own. */
    private static boolean endsDeclaration(List<TokenTree> tokens, int index, int start) {
        return startsDeclaration(tokens, index)
                && !(tokens.get(start).is("class")
                        && at(tokens, new KotlinModifiers(tokens, index).end()).is("constructor")
                        && tokens.subList(start, index).stream().noneMatch(token -> token.is("{")));
    }

    private void readType(List<TokenTree> tokens, KotlinModifiers modifiers, Owner outer) {
        boolean named = at(tokens, 1).isWord();
        int line = tokens.get(0).line();
        StubType around = outer.type() == null ? unit.root() : outer.type();
        StubType type =
                around.nested(named ? tokens.get(1).text() : "Companion", line).form(formOf(tokens.get(0), modifiers));
        int index = named ? 2 : 1;
        int afterVariables = TokenTree.afterAngles(tokens, index);
        if (afterVariables > index + 1) {
            type.typeParameters(tokens.subList(index + 1, afterVariables - 1));
        }
        boolean isCompanion = modifiers.has("companion");
        if (tokens.get(0).is("object")) {
            (isCompanion ? around : type).addField(isCompanion ? type.name() : "INSTANCE", type.name(), line);
        }
        Owner owner = new Owner(type, isCompanion ? around : type);
        KotlinModifiers ofConstructor = new KotlinModifiers(tokens, afterVariables);
        index = ofConstructor.end() + (at(tokens, ofConstructor.end()).is("constructor") ? 1 : 0);
        if (at(tokens, index).is("(")) {
            addConstructors(tokens.get(index), ofConstructor, type);
            addPropertiesOf(KotlinParameter.allIn(tokens.get(index++)), modifiers, owner, type);
        }
        if (at(tokens, index).is(":") || modifiers.has("expect") || modifiers.has("actual")) {
            type.inherits();
        }
        List<TokenTree> body = tokens.stream()
                .filter(token -> token.is("{"))
                .reduce((earlier, later) -> later)
                .orElse(TokenTree.NONE)
                .inner();
        if (type.form() == Form.ENUM) {
            addEntries(body, type, line);
        }
        readMembers(body, owner);
    }

    private static Form formOf(TokenTree keyword, KotlinModifiers modifiers) {
        if (keyword.is("interface") || modifiers.has("annotation")) {
            return keyword.is("interface") ? Form.INTERFACE : Form.ANNOTATION;
        }
        return modifiers.has("enum") ? Form.ENUM : modifiers.has("inner") ? Form.INNER_CLASS : Form.CLASS;
    }

    private static void addEntries(List<TokenTree> body, StubType type, int line) {
        int end = (int) body.stream().takeWhile(token -> !token.is(";")).count();
        for (List<TokenTree> entry : TokenTree.splitAtCommas(body.subList(0, end))) {
            TokenTree name = at(entry, new KotlinModifiers(entry, 0).end());
            type.addConstant(name.text(), name.line());
        }
        type.add(new Method("getEntries", List.of(), ANY_TYPE, Dispatch.STATIC, line));
    }

    private static void addConstructors(TokenTree parentheses, KotlinModifiers modifiers, @Nullable StubType type) {
        List<KotlinParameter> parameters = KotlinParameter.allIn(parentheses);
        if (type != null) {
            KotlinParameter.overloads(parameters, modifiers)
                    .forEach(types -> type.addConstructor(types, parentheses.line()));
            if (parameters.stream().allMatch(KotlinParameter::hasDefault)) {
                type.addConstructor(List.of(), parentheses.line());
            }
        }
    }

    private void addPropertiesOf(
            List<KotlinParameter> parameters, KotlinModifiers ofClass, Owner owner, StubType type) {
        int count = 0;
        for (KotlinParameter parameter : parameters) {
            TokenTree name = parameter.name();
            if (type.form() == Form.ANNOTATION || ofClass.has("@JvmRecord")) {
                type.add(new Method(name.text(), List.of(), ANY_TYPE, Dispatch.INSTANCE, name.line()));
            } else if (!parameter.keyword().isEmpty() && name.isWord()) {
                addProperty(
                        name,
                        parameter.type(),
                        parameter.keyword().equals("var"),
                        List.of(),
                        parameter.modifiers(),
                        owner);
            }
            if (ofClass.has("data")) {
                type.add(
                        new Method("component" + ++count, List.of(), parameter.type(), Dispatch.INSTANCE, name.line()));
            }
        }
        if (count > 0) {
            type.add(new Method(
                    "copy",
                    Collections.nCopies(count, ANY_TYPE),
                    ANY_TYPE,
                    Dispatch.INSTANCE,
                    parameters.get(0).name().line()));
        }
    }

    private void readFunction(List<TokenTree> tokens, KotlinModifiers modifiers, Owner owner) {
        int start = TokenTree.afterAngles(tokens, 1);
        int parentheses = start + 1;
        while (parentheses < tokens.size()
                && !(tokens.get(parentheses).is("(")
                        && tokens.get(parentheses - 1).isWord())) {
            parentheses = Math.max(parentheses + 1, TokenTree.afterAngles(tokens, parentheses));
        }
        if (parentheses >= tokens.size() || modifiers.has("private")) {
            return;
        }
        TokenTree name = tokens.get(parentheses - 1);
        addToPackage(name, owner);
        TokenTree next = at(tokens, parentheses + 1);
        String result = next.is(":") || next.is("=") ? KotlinParameter.typeAfterColon(tokens, parentheses + 1) : "void";
        boolean isAbstract = start == 1 && isAbstract(tokens, modifiers, owner);
        for (List<String> written :
                KotlinParameter.overloads(KotlinParameter.allIn(tokens.get(parentheses)), modifiers)) {
            List<String> types = new ArrayList<>(modifiers.contextTypes());
            types.addAll(parentheses - 1 > start ? List.of(ANY_TYPE) : List.of());
            types.addAll(written);
            add(methodOf(name, types, result, isAbstract, modifiers), modifiers, owner);
        }
    }

    private static boolean isAbstract(List<TokenTree> function, KotlinModifiers modifiers, Owner owner) {
        return modifiers.has("abstract")
                || (owner.type() != null
                        && owner.type().form() == Form.INTERFACE
                        && function.stream().noneMatch(token -> token.is("{") || token.is("=")));
    }

    /** An override may box its types, and only a signature that is known in full can be demanded of a subclass. */
    private static Method methodOf(
            TokenTree name, List<String> types, String result, boolean isAbstract, KotlinModifiers modifiers) {
        if (modifiers.has("suspend")) {
            types.replaceAll(type -> type.endsWith("...") ? ANY_TYPE : type);
            types.add(ANY_TYPE);
        }
        Dispatch dispatch = isAbstract && !(types + result).contains(ANY_TYPE) ? Dispatch.ABSTRACT : Dispatch.INSTANCE;
        if (modifiers.has("override")) {
            types.replaceAll(type -> type.endsWith("...") ? type : ANY_TYPE);
            dispatch = Dispatch.OVERRIDE;
        }
        boolean vague = modifiers.has("override") || modifiers.has("suspend");
        return new Method(
                modifiers.argumentOf("@JvmName", name.text()), types, vague ? ANY_TYPE : result, dispatch, name.line());
    }

    private void readProperty(List<TokenTree> tokens, KotlinModifiers modifiers, Owner owner) {
        int start = TokenTree.afterAngles(tokens, 1);
        int name = start;
        for (int next = name; ; ) {
            next = TokenTree.afterAngles(tokens, next + 1);
            next += at(tokens, next).is("?") ? 1 : 0;
            if (!at(tokens, next).is(".")) {
                break;
            }
            name = ++next;
        }
        TokenTree property = at(tokens, name);
        if (!property.isWord()) {
            return;
        }
        // The annotations of a written getter or setter follow the name.
        for (int index = name; index < tokens.size(); index++) {
            KotlinModifiers ofAccessor = new KotlinModifiers(tokens, index);
            if (tokens.get(index).is("@") && (ofAccessor.has("@JvmName") || ofAccessor.has("@JvmStatic"))) {
                String verb = at(tokens, ofAccessor.end()).is("set") ? "set" : "get";
                String accessor = ofAccessor.argumentOf("@JvmName", accessorOf(verb, property.text()));
                Method method =
                        new Method(accessor, StubType.ANY_ARGUMENTS, ANY_TYPE, Dispatch.INSTANCE, property.line());
                add(method, modifiers.has("@JvmStatic") ? modifiers : ofAccessor, owner);
            }
        }
        String type = KotlinParameter.typeAfterColon(tokens, name + 1);
        List<String> receiver = new ArrayList<>(modifiers.contextTypes());
        receiver.addAll(name > start ? List.of(ANY_TYPE) : List.of());
        addProperty(property, type, tokens.get(0).is("var"), receiver, modifiers, owner);
    }

    private void addProperty(
            TokenTree name,
            String written,
            boolean mutable,
            List<String> receiver,
            KotlinModifiers modifiers,
            Owner owner) {
        if (modifiers.has("private")) {
            return;
        }
        addToPackage(name, owner);
        String type = modifiers.has("override") ? ANY_TYPE : written;
        boolean onlyField = modifiers.has("const") || modifiers.has("@JvmField") || modifiers.has("@field:JvmField");
        if (onlyField || modifiers.has("lateinit")) {

            (owner.statics() == null ? facade(name.line()) : owner.statics()).addField(name.text(), type, name.line());
        }
        if (!onlyField) {
            Dispatch dispatch = modifiers.has("override") ? Dispatch.OVERRIDE : Dispatch.INSTANCE;
            String getter = modifiers.argumentOf("@get:JvmName", accessorOf("get", name.text()));
            add(new Method(getter, receiver, type, dispatch, name.line()), modifiers, owner);
            if (mutable) {
                List<String> parameters = new ArrayList<>(receiver);
                parameters.add(type);
                String setter = modifiers.argumentOf("@set:JvmName", accessorOf("set", name.text()));
                add(new Method(setter, parameters, "void", dispatch, name.line()), modifiers, owner);
            }
        }
    }

    static String accessorOf(String verb, String property) {
        if (property.matches("is[^a-z].*")) {
            return verb.equals("get") ? property : verb + property.substring(2);
        }
        return verb + StubType.capitalized(property);
    }

    private void add(Method method, KotlinModifiers modifiers, Owner owner) {
        if (owner.type() == null) {
            facade(method.line()).add(method.with(Dispatch.STATIC));
            return;
        }
        owner.type().add(method);
        if (owner.statics() != null
                && (modifiers.has("@JvmStatic")
                        || modifiers.has("@get:JvmStatic")
                        || modifiers.has("@set:JvmStatic"))) {
            owner.statics().add(method.with(Dispatch.STATIC));
        }
    }

    /** Where several files make one class, none of them tells its members. */
    private StubType facade(int line) {
        StubType type = unit.root().nested(facade, line);
        if (sharesFacade) {
            type.inherits();
        }
        return sharesFacade ? new StubType(facade, line) : type;
    }

    private void addToPackage(TokenTree name, Owner owner) {
        if (owner.type() == null && name.isWord()) {
            unit.addPackageMember(name.text(), name.line());
        }
    }
}
