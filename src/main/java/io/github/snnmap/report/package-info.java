/** Pages and tables for people, made from stored results. */
@NullMarked
package io.github.snnmap.report;

import org.jspecify.annotations.NullMarked;
