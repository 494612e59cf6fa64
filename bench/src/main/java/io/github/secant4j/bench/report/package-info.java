/** Tables, CSV files and HTML pages. */
@NullMarked
package io.github.secant4j.bench.report;

import org.jspecify.annotations.NullMarked;
