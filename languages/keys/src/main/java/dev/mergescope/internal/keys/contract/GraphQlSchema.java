package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.syntax.Templates;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FieldDefinition;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.ImplementingTypeDefinition;
import graphql.language.InlineFragment;
import graphql.language.InputValueDefinition;
import graphql.language.NamedNode;
import graphql.language.Node;
import graphql.language.OperationDefinition;
import graphql.language.SDLExtensionDefinition;
import graphql.language.ScalarTypeDefinition;
import graphql.language.SelectionSet;
import graphql.language.TypeDefinition;
import graphql.language.TypeName;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import graphql.schema.idl.TypeUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Lists the names of a GraphQL file with graphql-java, which is loaded only when there is one. */
final class GraphQlSchema {
    private static final Set<String> BUILT_IN = Set.of(
            "Int",
            "Float",
            "String",
            "Boolean",
            "ID",
            "Query",
            "Mutation",
            "Subscription",
            "@deprecated",
            "@include",
            "@skip",
            "@specifiedBy",
            "@oneOf",
            "@defer");

    private final FileNames file = new FileNames();
    private final GraphQlFile all = new GraphQlFile(file, new HashMap<>(), new ArrayList<>(), new ArrayList<>());
    private final Set<String> used = new HashSet<>(BUILT_IN);

    private GraphQlSchema() {}

    static GraphQlFile read(String text) {
        Document document;
        try {
            document = Parser.parse(ParserEnvironment.newParserEnvironment()
                    .document(text)
                    .parserOptions(ParserOptions.getDefaultSdlParserOptions())
                    .build());
        } catch (InvalidSyntaxException e) {
            throw Templates.hasTags(text)
                    ? UnreadableText.template()
                    : UnreadableText.syntax(
                            e.getLocation() == null ? 1 : e.getLocation().getLine(), e.getMessage());
        }
        GraphQlSchema schema = new GraphQlSchema();
        for (Node<?> definition : document.getDefinitions()) {
            if (definition instanceof TypeDefinition<?> type) {
                schema.addType(type);
            } else if (definition instanceof OperationDefinition operation) {
                String root =
                        StringUtils.capitalize(operation.getOperation().name().toLowerCase(Locale.ROOT));
                schema.addSelections(operation.getSelectionSet(), List.of(root));
                schema.define("the operation ", operation);
            } else if (definition instanceof DirectiveDefinition directive) {
                schema.file.add(Role.PROVIDED, "@" + directive.getName(), "@" + directive.getName(), lineOf(directive));
            } else if (definition instanceof FragmentDefinition fragment) {
                schema.define("the fragment ", fragment);
                schema.addSelections(
                        fragment.getSelectionSet(),
                        List.of(String.valueOf(fragment.getTypeCondition().getName())));
            }
            schema.addUses(definition);
        }
        return schema.all;
    }

    /** An operation need not have a name. */
    private void define(String sort, NamedNode<?> definition) {
        if (definition.getName() != null) {
            file.add(Role.UNIQUE, sort + definition.getName(), sort + definition.getName(), lineOf(definition));
        }
    }

    private void addSelections(@Nullable SelectionSet selections, List<String> above) {
        for (Node<?> selection : selections == null ? List.<Node<?>>of() : selections.getSelections()) {
            if (selection instanceof Field field
                    && !field.getName().startsWith("__")
                    && !field.hasDirective("client")) {
                List<String> path = Stream.concat(above.stream(), Stream.of(field.getName()))
                        .toList();
                all.selections().add(new GraphQlFile.Selection(path, "", lineOf(field)));
                field.getArguments()
                        .forEach(argument -> all.selections()
                                .add(new GraphQlFile.Selection(
                                        path, "(" + argument.getName() + ":)", lineOf(argument))));
                addSelections(field.getSelectionSet(), path);
            } else if (selection instanceof InlineFragment fragment) {
                TypeName type = fragment.getTypeCondition();
                addSelections(
                        fragment.getSelectionSet(), type == null ? above : List.of(String.valueOf(type.getName())));
            }
        }
    }

    private void addType(TypeDefinition<?> type) {
        String name = String.valueOf(type.getName());
        if (type instanceof SDLExtensionDefinition) {
            use(name, "the type " + name, type);
        } else {
            // The usual loaders let a scalar be declared again.
            file.add(
                    type instanceof ScalarTypeDefinition ? Role.PROVIDED : Role.UNIQUE,
                    name,
                    "the type " + name,
                    lineOf(type));
        }
        for (Node<?> part : type.getChildren()) {
            if (part instanceof NamedNode<?> member && !(part instanceof TypeName || part instanceof Directive)) {
                String field = name + "." + member.getName();
                file.add(Role.UNIQUE, field, field, lineOf(part));
            }
            if (part instanceof FieldDefinition field) {
                for (InputValueDefinition argument : field.getInputValueDefinitions()) {
                    String key = name + "." + field.getName() + "(" + argument.getName() + ":)";
                    file.add(Role.UNIQUE, key, key, lineOf(argument));
                }
                all.typesOfFields()
                        .put(
                                name + "." + field.getName(),
                                String.valueOf(
                                        TypeUtil.unwrapAll(field.getType()).getName()));
            } else if (part instanceof TypeName other && type instanceof ImplementingTypeDefinition) {
                all.implementations()
                        .add(new GraphQlFile.Implementation(name, String.valueOf(other.getName()), lineOf(part)));
            }
        }
    }

    private void addUses(Node<?> node) {
        if (node instanceof TypeName type) {
            use(String.valueOf(type.getName()), "the type " + type.getName(), node);
        } else if (node instanceof FragmentSpread spread) {
            use("the fragment " + spread.getName(), "the fragment " + spread.getName(), node);
        } else if (node instanceof Directive directive) {
            use("@" + directive.getName(), "@" + directive.getName(), node);
        }
        for (Node<?> child : node.getChildren()) {
            addUses(child);
        }
    }

    private void use(String key, String phrase, Node<?> at) {
        if (used.add(key)) {
            file.add(Role.NEEDED, key, phrase, lineOf(at));
        }
    }

    private static int lineOf(Node<?> node) {
        return node.getSourceLocation() == null ? 1 : node.getSourceLocation().getLine();
    }
}
