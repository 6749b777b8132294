package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.pattern.Term;
import dev.mergescope.internal.pattern.TypeTest;
import dev.mergescope.internal.pattern.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.neo4j.cypherdsl.core.FunctionInvocation;
import org.neo4j.cypherdsl.core.Labels;
import org.neo4j.cypherdsl.core.Literal;
import org.neo4j.cypherdsl.core.NodeLabel;
import org.neo4j.cypherdsl.core.Operator;
import org.neo4j.cypherdsl.core.PropertyLookup;
import org.neo4j.cypherdsl.core.SymbolicName;

/** Reads the expressions that Neo4j evaluates: attributes, literals, operators and a fixed list of pure functions. */
final class TermReader {
    /** Each of them doubles the cases that a query has to tell apart. */
    private static final int MAX_OPTIONAL_ATTRIBUTES = 5;

    private static final Set<String> WRAPPERS = Set.of(
            "NestedExpression",
            "ExpressionCondition",
            "BooleanFunctionCondition",
            "ConstantCondition",
            "PatternElementAsExpressionWrapper");

    private final Names names;
    private final Mentions mentions;

    TermReader(Names names, Mentions mentions) {
        this.names = names;
        this.mentions = mentions;
    }

    static Syntax unwrapped(Syntax syntax) {
        boolean wraps = syntax.children().size() == 1
                && (WRAPPERS.contains(syntax.kind()) || syntax.kind().equals("CompoundCondition"));
        return wraps ? unwrapped(syntax.child(0)) : syntax;
    }

    /** The items of a list or the arguments of a call. */
    static List<Syntax> arguments(Syntax syntax) {
        return syntax.children().size() == 1 && syntax.child(0).kind().equals("ExpressionList")
                ? syntax.child(0).children()
                : syntax.children();
    }

    Term term(Syntax syntax) {
        Term term = read(syntax);
        if (term.optionalAttributes().size() > MAX_OPTIONAL_ATTRIBUTES) {
            throw syntax.unsupported("lists and coalesce() may hold at most " + MAX_OPTIONAL_ATTRIBUTES
                    + " attributes in one comparison, so split it with OR");
        }
        return term;
    }

    private Term read(Syntax wrapped) {
        Syntax syntax = unwrapped(wrapped);
        if (syntax.node() instanceof Literal<?> literal) {
            return constant(syntax, literal);
        }
        if (syntax.node() instanceof FunctionInvocation call) {
            return call(call.getFunctionName(), syntax);
        }
        if (syntax.node() instanceof SymbolicName name) {
            names.get(name.getValue());
            throw Refusal.near(
                    "nodes and edges can only be compared with = and <>; use an attribute, as in " + name.getValue()
                            + ".name",
                    "WHERE");
        }
        return switch (syntax.kind()) {
            case "InternalPropertyImpl" -> property(syntax);
            case "ListExpression" -> new Term.ListOf(terms(arguments(syntax)));
            case "Comparison", "Operation" -> operation(syntax);
            case "HasLabelCondition" -> hasType(syntax);
            case "CountExpression" ->
                throw Refusal.near("COUNT { } must be compared with a number, as in COUNT { ... } > 1", "COUNT", "{");
            default ->
                throw syntax.unsupported("use attributes, literals, operators and the functions in docs/rules.md");
        };
    }

    private List<Term> terms(List<Syntax> items) {
        return items.stream().map(this::term).toList();
    }

    private static Term constant(Syntax syntax, Literal<?> literal) {
        if (syntax.kind().equals("NullLiteral")) {
            return new Term.Constant(null);
        }
        Object content = literal.getContent();
        if (content instanceof String
                || content instanceof Boolean
                || content instanceof Long
                || content instanceof Double) {
            return new Term.Constant(content);
        }
        throw syntax.unsupported("write a string, a number or a boolean");
    }

    private Term property(Syntax syntax) {
        if (syntax.children().size() == 2
                && syntax.child(0).node() instanceof SymbolicName owner
                && syntax.child(1).node() instanceof PropertyLookup lookup
                && !lookup.isDynamicLookup()
                && syntax.child(1).child(0).node() instanceof SymbolicName name) {
            Variable variable = names.get(owner.getValue());
            if (variable.isEdge()) {
                throw syntax.unsupported("edges have no attributes, so put the condition on a node");
            }
            return attribute(variable, name.getValue());
        }
        throw syntax.unsupported("name an attribute as variable.name");
    }

    Term attribute(Variable owner, String name) {
        mentions.attributes().add(name);
        return new Term.Attribute(owner, name);
    }

    private Term operation(Syntax syntax) {
        List<Syntax> parts = syntax.children();
        if (parts.size() == 2
                && parts.get(0).node() instanceof Operator sign
                && "+-".contains(sign.getRepresentation())) {
            Term operand = term(parts.get(1));
            return sign.getRepresentation().equals("+") ? operand : negated(operand);
        }
        Optional<Term.Operator> operator = parts.size() == 3
                ? parts.get(1).as(Operator.class).flatMap(found -> Term.Operator.spelled(found.getRepresentation()))
                : Optional.empty();
        Term.Operation operation = new Term.Operation(
                operator.orElseThrow(() -> syntax.unsupported("use it as a condition of its own, joined by AND or OR")),
                List.of(term(parts.get(0)), term(parts.get(2))));
        if (operation.operator() == Term.Operator.MATCHES
                && operation.operands().get(1) instanceof Term.Constant constant
                && constant.value() instanceof String regex) {
            checkRegex(regex);
        }
        return operation;
    }

    private static Term negated(Term operand) {
        if (operand instanceof Term.Constant constant && constant.value() instanceof Long whole) {
            return new Term.Constant(-whole);
        }
        if (operand instanceof Term.Constant constant && constant.value() instanceof Double real) {
            return new Term.Constant(-real);
        }
        return new Term.Operation(Term.Operator.TIMES, List.of(new Term.Constant(-1L), operand));
    }

    private static void checkRegex(String regex) {
        try {
            java.util.regex.Pattern.compile(regex);
        } catch (PatternSyntaxException invalid) {
            throw Refusal.near("invalid regular expression: " + invalid.getDescription() + "; use Java's syntax", "=~");
        }
    }

    private Term call(String name, Syntax syntax) {
        List<Syntax> arguments = arguments(syntax);
        if (name.equalsIgnoreCase("type")
                && arguments.size() == 1
                && arguments.get(0).node() instanceof SymbolicName edge
                && names.get(edge.getValue()).isEdge()) {
            return new Term.TypeOf(names.get(edge.getValue()));
        }
        return new Term.Call(Functions.checked(name, arguments.size()), terms(arguments));
    }

    private Term hasType(Syntax syntax) {
        Variable element =
                names.get(syntax.child(0).as(SymbolicName.class).orElseThrow().getValue());
        return new Term.HasType(
                element, typeTest(syntax.child(1).as(Labels.class).orElseThrow(), element));
    }

    TypeTest typeTest(Labels labels, Variable element) {
        TypeTest test = switch (labels.getType()) {
            case CONJUNCTION ->
                new TypeTest.Both(typeTest(labels.getLhs(), element), typeTest(labels.getRhs(), element));
            case DISJUNCTION ->
                new TypeTest.Either(typeTest(labels.getLhs(), element), typeTest(labels.getRhs(), element));
            case LEAF, COLON_CONJUNCTION -> named(labels, element).reduce(TypeTest.any(), TypeTest::and);
            case COLON_DISJUNCTION ->
                named(labels, element).reduce(TypeTest.Either::new).orElseThrow();
        };
        return labels.isNegated() ? new TypeTest.Except(test) : test;
    }

    private Stream<TypeTest> named(Labels labels, Variable element) {
        return labels.getValue().stream().map(value -> {
            if (!(value.visitable() instanceof NodeLabel label)) {
                throw Refusal.near("a label must be a name", ":");
            }
            (element.isEdge() ? mentions.edgeTypes() : mentions.nodeTypes()).add(label.getValue());
            return new TypeTest.Named(label.getValue());
        });
    }
}
