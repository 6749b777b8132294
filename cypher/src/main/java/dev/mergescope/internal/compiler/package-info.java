/**
 * The paper's trans_mv for rules. Neo4j finds every match in the union of all versions, with every way to extend it
 * that a condition asks about. A {@link dev.mergescope.internal.compiler.RowPlan} tells Java how to combine their presence.
 */
@NullMarked
package dev.mergescope.internal.compiler;

import org.jspecify.annotations.NullMarked;
