/** The three analyses, and the merge of one pair. Neo4j finds the candidates; presence decides where they count. */
@NullMarked
package dev.mergescope.internal.analysis;

import org.jspecify.annotations.NullMarked;
