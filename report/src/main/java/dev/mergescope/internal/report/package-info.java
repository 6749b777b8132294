/** Turns the findings of a check into text, JSON, HTML, SARIF or Markdown. */
@NullMarked
package dev.mergescope.internal.report;

import org.jspecify.annotations.NullMarked;
