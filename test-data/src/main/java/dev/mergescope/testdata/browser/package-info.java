/** Headless Chromium for the tests of pages. A module that uses it declares Selenium itself. */
@NullMarked
package dev.mergescope.testdata.browser;

import org.jspecify.annotations.NullMarked;
