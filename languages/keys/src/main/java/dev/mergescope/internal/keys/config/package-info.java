/** The keys of YAML, JSON, properties and TOML files. */
@NullMarked
package dev.mergescope.internal.keys.config;

import org.jspecify.annotations.NullMarked;
