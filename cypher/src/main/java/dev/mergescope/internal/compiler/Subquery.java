package dev.mergescope.internal.compiler;

import org.neo4j.cypherdsl.core.Statement;

/** A query, and how to read its rows. */
record Subquery(Statement statement, RowPlan plan) {}
