/** Liquibase's changelogs, in XML, YAML, JSON and formatted SQL. */
@NullMarked
package dev.mergescope.internal.keys.liquibase;

import org.jspecify.annotations.NullMarked;
