/** A repository's refs, commits, trees and blobs, which go by their full ids. It knows no kind of file. */
@NullMarked
package dev.mergescope.internal.git;

import org.jspecify.annotations.NullMarked;
