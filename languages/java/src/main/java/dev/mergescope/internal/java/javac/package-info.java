/** Runs the JDK's own compiler on a few files. It writes nothing, and runs no processor and no plugin. */
@NullMarked
package dev.mergescope.internal.java.javac;

import org.jspecify.annotations.NullMarked;
