package dev.mergescope.internal.compiler;

import java.util.Map;

/**
 * One branch of a rule as Cypher over the stored model. The query's columns are laid out as {@code plan} says.
 *
 * @param names for each of the rule's variables, its place among the keys
 */
public record CompiledQuery(String cypher, Map<String, Object> parameters, RowPlan plan, Map<String, Integer> names) {}
