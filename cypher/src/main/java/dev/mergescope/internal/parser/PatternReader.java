package dev.mergescope.internal.parser;

import dev.mergescope.internal.pattern.GraphPattern;
import dev.mergescope.internal.pattern.Mentions;
import dev.mergescope.internal.pattern.RuleDefinition;
import dev.mergescope.internal.pattern.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.neo4j.cypherdsl.core.AliasedExpression;
import org.neo4j.cypherdsl.core.Asterisk;
import org.neo4j.cypherdsl.core.Match;
import org.neo4j.cypherdsl.core.PatternElement;
import org.neo4j.cypherdsl.core.Return;
import org.neo4j.cypherdsl.core.Statement;
import org.neo4j.cypherdsl.core.SymbolicName;
import org.neo4j.cypherdsl.core.Where;

/** Reads queries and subqueries: MATCH clauses, then at most a RETURN, and unions of those. */
final class PatternReader {
    private final Mentions mentions = new Mentions();

    Mentions mentions() {
        return mentions;
    }

    List<RuleDefinition.Branch> branches(Syntax statement) {
        List<RuleDefinition.Branch> branches = new ArrayList<>();
        for (Syntax query : unionParts(statement)) {
            Names names = new Names();
            branches.add(new RuleDefinition.Branch(query(query, names), names.visible()));
        }
        return branches;
    }

    /** The alternatives within the braces of EXISTS or COUNT. */
    List<GraphPattern> subquery(List<Syntax> body, Names outer) {
        if (body.get(0).node() instanceof Statement) {
            return unionParts(body.get(0)).stream()
                    .map(query -> query(query, outer.nested()))
                    .toList();
        }
        MatchReader match = new MatchReader(this, outer.nested());
        readClause(body, match);
        return List.of(match.pattern());
    }

    private static List<Syntax> unionParts(Syntax statement) {
        if (statement.node() instanceof Statement.UnionQuery || statement.kind().equals("UnionPart")) {
            return statement.children().stream()
                    .flatMap(part -> unionParts(part).stream())
                    .toList();
        }
        return List.of(statement);
    }

    private GraphPattern query(Syntax query, Names names) {
        MatchReader match = new MatchReader(this, names);
        List<Syntax> clauses = query.children();
        for (int i = 0; i < clauses.size(); i++) {
            Syntax clause = clauses.get(i);
            if (clause.node() instanceof Match read && !read.isOptional()) {
                readClause(clause.children(), match);
            } else if (clause.node() instanceof Return && i > 0 && i == clauses.size() - 1) {
                readReturn(clause, names);
            } else if (clause.node() instanceof Return) {
                throw Refusal.near("RETURN must come last, after a MATCH; end each rule with a semicolon", "RETURN");
            } else {
                throw Refusal.byKeyword();
            }
        }
        if (clauses.isEmpty()) {
            throw Refusal.byKeyword();
        }
        return match.pattern();
    }

    private static void readClause(List<Syntax> parts, MatchReader match) {
        List<Syntax> patterns = new ArrayList<>();
        List<Syntax> conditions = new ArrayList<>();
        for (Syntax part : parts) {
            if (part.node() instanceof Where) {
                conditions.add(part.child(0));
            } else if (part.node() instanceof PatternElement) {
                patterns.add(part);
            } else if (part.kind().equals("Pattern")) {
                patterns.addAll(part.children());
            } else {
                throw Refusal.byKeyword();
            }
        }
        match.clause(patterns, conditions);
    }

    /** A finding is the whole match, so RETURN only has to be harmless. Its aliases can be quoted in messages. */
    private void readReturn(Syntax clause, Names names) {
        Syntax body = clause.child(clause.children().size() - 1);
        if (body.children().size() > 1) {
            throw Refusal.byKeyword();
        }
        Map<String, Variable> aliases = new LinkedHashMap<>();
        for (Syntax item : body.child(0).children()) {
            Syntax value = item.node() instanceof AliasedExpression ? item.child(0) : item;
            if (value.node() instanceof SymbolicName name) {
                Variable variable = names.get(name.getValue());
                item.as(AliasedExpression.class).ifPresent(aliased -> aliases.put(aliased.getAlias(), variable));
            } else if (!(value.node() instanceof Asterisk)) {
                new TermReader(names, mentions).term(value);
            }
        }
        aliases.forEach(names::alias);
    }
}
